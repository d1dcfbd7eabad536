/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tool knows of a controller. */
#ifndef WIRETEST_CHIP_H
#define WIRETEST_CHIP_H

#include "bus.h"
#include "card.h"

#define ECHO_BYTES	8
#define MAX_DETOURS	2
#define MAX_CELLS	129

/* Stores ECHO_BYTES in the chip's RAM and reads them back. */
typedef void (*echo_fn)(struct bus *bus, const __u8 *sent, __u8 *got);

struct chip {
	const char *name;
	/* The overlay's default size, and one chip's share if a panel may have several. */
	unsigned int width, height;
	unsigned int tile_width, tile_height;
	/* The level of dc for a command, and of a select that is active. */
	bool command_level;
	bool select_level;
	/* What a wrong card looks like on this chip, and the parameter that mends it. */
	const char *hints;

	/* Ends the program if the parameters do not suit the chip. Sets busy_ns. */
	void (*check)(struct setup *setup);
	/* These three work on the chip in bus->chip. This one leaves the display off. */
	void (*prepare)(struct bus *bus);
	void (*show)(struct bus *bus, const struct card *card);
	void (*switch_off)(struct bus *bus);

	/* The bits of the status that are the same whenever the chip is ready. */
	__u8 ready_mask, ready_value;
	__u8 in_reset_bit;
	/* Those that show a state in which it ignores commands, even after a reset. */
	__u8 deaf_bits;
	/* A harmless setting that shows in the status. A reset restores it too. */
	__u8 mode_bit, change_mode, restore_mode;

	/* A run of RAM that one command addresses, and along which the chip counts. */
	unsigned int cells;
	void (*store)(struct bus *bus, unsigned int cell, const __u8 *bytes, unsigned int count);
	void (*fetch)(struct bus *bus, unsigned int cell, __u8 *bytes, unsigned int count);
	/* Echoes with other commands, or none, for when a bad line garbles those of @store. */
	echo_fn detours[MAX_DETOURS];

	/* Optional. Prints the size of the RAM and notes it in @setup. False if it is too small. */
	bool (*measure_ram)(struct bus *bus, struct setup *setup);
};

extern const struct chip t6963c_chip, s6b0723_chip, t6b79_chip, t6b65a_chip, t7932_chip;

/* Helpers for the chips. */

void chip_check_size(const struct setup *setup, unsigned int max_width, unsigned int max_height);
/* Checks the duty against the list @duties, which ends in 0, or picks the smallest that fits. */
void chip_pick_duty(struct setup *setup, const unsigned int *duties, unsigned int lines);
/* Sets busy_ns to @clocks periods and a margin for an oscillator that runs slow. */
void chip_set_busy(struct setup *setup, unsigned int clocks);
void chip_write_run(struct bus *bus, const __u8 *bytes, unsigned int count);
/* Starts with the dummy read that fills the chip's output register. */
void chip_read_run(struct bus *bus, __u8 *bytes, unsigned int count);
/* An echo with no command: once round an address counter that wraps after @cells. */
void chip_echo_round(struct bus *bus, const __u8 *sent, __u8 *got, unsigned int cells);

#endif
