/* SPDX-License-Identifier: GPL-2.0-only */
/* What the head of a VCD file says. */
#ifndef SIM_VCD_H
#define SIM_VCD_H

#include "replay.h"

struct channel {
	struct sim_word id;	/* its code in the value changes */
	char name[64];
	u32 width;
	u64 pins;		/* those it stands for: none, one, or a run of data pins */
	bool mapped;		/* that is settled */
};

struct vcd {
	struct source *source;
	struct sim_word rest;		/* not yet read */
	u64 multiplier, divisor;	/* from the file's times to ns; 0 without a time scale */
	struct channel *channels;	/* from malloc() */
	size_t count;
};

/* Takes the words up to the $end of the section that @keyword opened. */
int vcd_section(struct vcd *vcd, struct sim_word keyword, struct sim_word *body);
int vcd_read_head(struct vcd *vcd);
int vcd_assign_pins(struct vcd *vcd, const char *map, const struct sim_spec *spec);

#endif
