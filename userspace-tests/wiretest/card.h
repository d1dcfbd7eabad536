/* SPDX-License-Identifier: GPL-2.0-only */
/* The test card, in the dots of the glass. */
#ifndef WIRETEST_CARD_H
#define WIRETEST_CARD_H

#include "setup.h"

#define CARD_MAX_WIDTH	640
#define CARD_MAX_HEIGHT	320

struct card {
	const struct setup *setup;
	/* The picture's size: that of the glass, after rotation. */
	int width, height;
	bool dot[CARD_MAX_HEIGHT][CARD_MAX_WIDTH];
};

void card_draw(struct card *card, const struct setup *setup);
/* Says what the card should look like, and what it means if it does not. */
void card_explain(const struct setup *setup);
/* Writes a binary PBM, or ends the program with the cause. */
void card_save(const struct card *card, const char *path);

/* Dots beyond the glass are off. The icon or flag row is only in card_extra_bits(). */

/* Eight dots to the right, the first in bit 7. */
__u8 card_row_bits(const struct card *card, int x, int y);
__u8 card_extra_bits(const struct card *card, int x);
/* Eight dots downwards, the first in bit 0. */
__u8 card_column_bits(const struct card *card, int x, int y);

#endif
