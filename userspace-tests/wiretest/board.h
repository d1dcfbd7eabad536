/* SPDX-License-Identifier: GPL-2.0-only */
/* The boards that have overlays. */
#ifndef WIRETEST_BOARD_H
#define WIRETEST_BOARD_H

#include "setup.h"

enum board {
	BOARD_UNKNOWN,
	BOARD_RASPBERRY_PI,
	BOARD_BEAGLEBONE,
};

/* Whether a GPIO chip with this label serves the header of a Raspberry Pi. */
bool board_is_pi_header(const char *label);
/* Where a BCM number is on the 40-pin header; 0 if nowhere. */
unsigned int board_pi_header_pin(unsigned int gpio);

/* Makes P8_07 of a BeagleBone's "P8_7 [timer4]", "p8.07" or "P8_7A". False for other names. */
bool board_bone_header_pin(const char *name, char *plain, size_t size);

/* The overlay's pin for a signal, as a user would type it; NULL if it has none. */
const char *board_default_pin(enum board board, const struct setup *setup, enum signal signal);

#endif
