/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel as the user describes it, in the words of the overlays. */
#ifndef WIRETEST_SETUP_H
#define WIRETEST_SETUP_H

#include "util.h"

#define MAX_CHIPS	10
#define MAX_WORDS	96
#define MAX_ROW_INIT	32
#define UNSET		(~0U)

/* Lines are claimed in this order, so that strobes are at rest before anything else moves. */
enum signal {
	SIG_WR,
	SIG_RD,
	SIG_ENABLE,
	SIG_RW,
	SIG_CS0,
	SIG_ROW_SELECT = SIG_CS0 + MAX_CHIPS,
	SIG_COMMON,
	SIG_DIR,
	SIG_RESET,
	SIG_STANDBY,
	SIG_HALT,
	SIG_BACKLIGHT,
	SIG_SCLK,
	SIG_MOSI,
	SIG_DC,
	SIG_D0,
	SIG_COUNT = SIG_D0 + BITS_PER_BYTE
};

enum bus_kind {
	BUS_8080,
	BUS_6800,
	BUS_CE,		/* a direction level, with the chip's select as the strobe */
	BUS_SPI,
};

struct chip;

struct overlay {
	const char *name;	/* what follows "dotlcd-" */
	const struct chip *chip;
	enum bus_kind bus;
	unsigned int bit;	/* in the tables of parameters */
};

struct setup {
	const struct overlay *overlay;

	/* The parameters as typed, but for pins. */
	char *words[MAX_WORDS];
	unsigned int word_count;
	/* Each pin as typed; NULL for the default. */
	char *pin[SIG_COUNT];
	bool wired[SIG_COUNT];

	/* The values of the parameters; flags are 0 or 1. */
	unsigned int width, height, rotate, invert, delay_ns, clock, contrast, duty;
	unsigned int read, dir, common, no_reset, no_cs, selects, encoded_selects, four_bit;
	unsigned int font_width, dual_scan, ram_size;
	unsigned int bias, ratio, power, seg_reverse, com_reverse, col_offset, start_line;
	unsigned int st7565, booster, speed, max_sclk, ce1, mode3, gfx_hat, model100;
	unsigned int extra_row, lsb_first, opamp_strength, opamp_boost;
	unsigned int bpp, drm, refresh_ms, driver_only;
	__u8 row_init[MAX_ROW_INIT];
	unsigned int row_init_length;

	/* Worked out from those. */
	unsigned int chips, chips_across;
	unsigned int busy_ns;
};

const char *signal_name(enum signal signal);
/* SIG_COUNT if the first @length characters of @name are no signal. */
enum signal signal_by_name(const char *name, size_t length);

/* Reads "CHIP [PARAMETER...]", or ends the program with the cause. */
void setup_parse(struct setup *setup, int count, char **arguments);
void setup_add_word(struct setup *setup, const char *word);
bool setup_has_word(const struct setup *setup, const char *name);
/* rd or rw. */
enum signal setup_read_line(const struct setup *setup);
bool setup_level_at_rest(const struct setup *setup, enum signal signal);

#endif
