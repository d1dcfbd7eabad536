/* SPDX-License-Identifier: GPL-2.0-only */
/* Bus cycles, slow enough for every chip. A failed GPIO call ends the program. */
#ifndef WIRETEST_BUS_H
#define WIRETEST_BUS_H

#include "gpio.h"
#include "setup.h"

#define NO_CHIP		(~0U)
#define BYTE_VALUES	256

struct bus {
	const struct setup *setup;
	struct gpio_line *line[SIG_COUNT];
	bool level[SIG_COUNT];
	/* The user has vouched for the voltages. Without this, no line becomes an input. */
	bool may_read;
	bool listening;
	/* The chip that cycles go to, or NO_CHIP. */
	unsigned int chip;

	/* The words on the data lines so far, as evidence for a diagnosis. */
	bool seen_in_read[BYTE_VALUES];
	bool sent_as_command[BYTE_VALUES];
};

/* Takes over the claimed lines in @bus, which are at rest. */
void bus_start(struct bus *bus, const struct setup *setup, bool may_read);
void bus_release(struct bus *bus);

void bus_set(struct bus *bus, enum signal signal, bool level);
void bus_deselect(struct bus *bus);
/* Makes the data lines inputs, until the next write. */
void bus_listen(struct bus *bus);
/* From now on, works as if the wires of these two signals were swapped. Undoes itself. */
void bus_exchange(struct bus *bus, enum signal first, enum signal second);
/* Pulses the reset line, if there is one. */
void bus_reset(struct bus *bus);

void bus_command(struct bus *bus, __u8 command);
void bus_write(struct bus *bus, __u8 data);
void bus_row_command(struct bus *bus, __u8 command);
__u8 bus_status(struct bus *bus);
__u8 bus_read(struct bus *bus);

/* The data lines in use. */
__u8 bus_data_mask(const struct bus *bus);

#endif
