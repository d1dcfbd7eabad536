/* SPDX-License-Identifier: GPL-2.0-only */
/* Which GPIO line each signal is on: the boards' defaults, and finding and claiming lines. */
#ifndef WIRETEST_PINS_H
#define WIRETEST_PINS_H

#include "board.h"
#include "gpio.h"

#define MAX_GPIO_CHIPS	32

struct controller {
	struct gpio_chip *chip;
	struct gpio_chip_info info;
};

struct pin {
	const struct controller *controller;	/* NULL in a dry run */
	unsigned int offset;
	/* The board's own name for it, as in an overlay; empty if it has none. */
	char on_board[GPIO_NAME_SIZE];
	char description[4 * GPIO_NAME_SIZE];
	bool is_default;
};

struct pins {
	enum board board;
	struct controller controllers[MAX_GPIO_CHIPS];
	unsigned int controller_count;
	/* The chip whose lines go by a bare number. */
	const struct controller *numbered;
	struct pin pin[SIG_COUNT];
};

/* These end the program with the cause if they fail. */

/* Opens the GPIO chips, and recognises the board unless @pins names one. @gpiochip is optional. */
void pins_open(struct pins *pins, const char *gpiochip);
/* Places each wired signal. Without pins_open() it goes by the board's names alone. */
void pins_find(struct pins *pins, const struct setup *setup);
/* Claims all lines at their levels of rest. If one is busy, none is touched. */
void pins_claim(const struct pins *pins, const struct setup *setup, struct gpio_line **lines);

void pins_print(const struct pins *pins, const struct setup *setup);
void pins_close(struct pins *pins);

#endif
