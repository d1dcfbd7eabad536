// SPDX-License-Identifier: GPL-2.0-only
/*
 * A frame on the outermost dots shows an offset; a triangle and text, a mirror; a diagonal and
 * a circle, a wrong font strap or bit order; a number on each chip, the order of the selects.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip.h"

#define TRIANGLE	8
#define GLYPH_WIDTH	3
#define GLYPH_HEIGHT	5
#define GLYPH_PITCH	(GLYPH_WIDTH + 1)
#define NUMBER_SCALE	2

/* The digits and x. Each octal digit is a row. */
static const __u16 glyphs[] = {
	075557, 026227, 071747, 071317, 055711, 074717, 074757, 071122, 075757, 075717, 005250,
};

struct point {
	int x, y;
};

/* With 90 degrees, the picture's top is at the right edge of the glass. */
static struct point turn(struct point p, unsigned int degrees, int width, int height)
{
	switch (degrees) {
	case 90:
		return (struct point){ height - 1 - p.y, p.x };
	case 180:
		return (struct point){ width - 1 - p.x, height - 1 - p.y };
	case 270:
		return (struct point){ p.y, width - 1 - p.x };
	default:
		return p;
	}
}

static void plot(struct card *card, int x, int y, bool on)
{
	struct point p = turn((struct point){ x, y }, card->setup->rotate, card->width,
			      card->height);

	if (x >= 0 && x < card->width && y >= 0 && y < card->height)
		card->dot[p.y][p.x] = on ^ card->setup->invert;
}

static void fill(struct card *card, int left, int top, int width, int height, bool on)
{
	for (int y = top; y < top + height; y++) {
		for (int x = left; x < left + width; x++)
			plot(card, x, y, on);
	}
}

static void draw_text(struct card *card, int left, int top, int scale, const char *text)
{
	fill(card, left - scale, top - scale, (strlen(text) * GLYPH_PITCH + 1) * scale,
	     (GLYPH_HEIGHT + 2) * scale, false);
	for (; *text; text++, left += GLYPH_PITCH * scale) {
		__u16 glyph = glyphs[*text == 'x' ? 10 : *text - '0'];

		for (int i = 0; i < GLYPH_WIDTH * GLYPH_HEIGHT; i++)
			fill(card, left + i % GLYPH_WIDTH * scale, top + i / GLYPH_WIDTH * scale,
			     scale, scale, glyph & BIT(GLYPH_WIDTH * GLYPH_HEIGHT - 1 - i));
	}
}

static void draw_diagonal(struct card *card)
{
	int steps = card->width > card->height ? card->width : card->height;

	for (int i = 0; i < steps; i++)
		plot(card, i * card->width / steps, i * card->height / steps, true);
}

/* In half dots, since the centre may lie between two. */
static void draw_circle(struct card *card)
{
	int radius = (card->width < card->height ? card->width : card->height) - 7;

	for (int y = 0; y < card->height; y++) {
		for (int x = 0; x < card->width; x++) {
			int dx = 2 * x + 1 - card->width, dy = 2 * y + 1 - card->height;

			if (abs(dx * dx + dy * dy - radius * radius) < 2 * radius)
				plot(card, x, y, true);
		}
	}
}

static int middle_of_tile(int index, int tile, int total)
{
	int end = (index + 1) * tile;

	return (index * tile + (end < total ? end : total)) / 2;
}

static void draw_chip_numbers(struct card *card)
{
	const struct setup *setup = card->setup;
	const struct chip *chip = setup->overlay->chip;

	for (unsigned int i = 0; i < setup->chips; i++) {
		struct point on_glass = {
			middle_of_tile(i % setup->chips_across, chip->tile_width, setup->width),
			middle_of_tile(i / setup->chips_across, chip->tile_height, setup->height),
		};
		struct point p = turn(on_glass, (360 - setup->rotate) % 360, setup->width,
				      setup->height);
		char number[] = { '0' + i, '\0' };

		draw_text(card, p.x - GLYPH_WIDTH * NUMBER_SCALE / 2,
			  p.y - GLYPH_HEIGHT * NUMBER_SCALE / 2, NUMBER_SCALE, number);
	}
}

void card_draw(struct card *card, const struct setup *setup)
{
	char size[24];

	card->setup = setup;
	card->width = setup->rotate % 180 ? setup->height : setup->width;
	card->height = setup->rotate % 180 ? setup->width : setup->height;
	snprintf(size, sizeof(size), "%dx%d", card->width, card->height);

	fill(card, 0, 0, card->width, card->height, false);
	draw_diagonal(card);
	draw_circle(card);
	if (card->width >= 128 && card->height >= 64 && setup->chips == 1)
		draw_text(card, 4, card->height - 2 * GLYPH_HEIGHT - 4, 2, size);
	else
		draw_text(card, 3, card->height - GLYPH_HEIGHT - 3, 1, size);
	if (setup->chips > 1)
		draw_chip_numbers(card);
	for (int y = 0; y < TRIANGLE; y++)
		fill(card, 0, y, TRIANGLE - y, 1, true);
	fill(card, 0, 0, card->width, 1, true);
	fill(card, 0, card->height - 1, card->width, 1, true);
	fill(card, 0, 0, 1, card->height, true);
	fill(card, card->width - 1, 0, 1, card->height, true);
}

void card_explain(const struct setup *setup)
{
	printf("\nThe glass should show a frame on its outermost dots, a triangle at the top\n"
	       "left, the size at the bottom left, a smooth diagonal and a circle.\n");
	if (setup->chips > 1)
		printf("Each chip shows its number: 0 to %u, row by row.\n", setup->chips - 1);
	printf("If not%s:\n%s", setup->rotate ? " (try without rotate first)" : "",
	       setup->overlay->chip->hints);
	if (setup->chips > 1)
		printf("  numbers out of order                      a chip that shows N is on csN\n"
		       "  a number missing, or there twice          a select is open or shorted\n");
	printf("  noise, stripes or nothing                 check each line with --toggle\n");
}

static bool dot_at(const struct card *card, int x, int y)
{
	return x >= 0 && x < (int)card->setup->width && card->dot[y][x];
}

static __u8 eight_across(const struct card *card, int x, int y)
{
	__u8 bits = 0;

	for (int i = 0; i < BITS_PER_BYTE; i++)
		bits = bits << 1 | dot_at(card, x + i, y);
	return bits;
}

static int main_rows(const struct card *card)
{
	return card->setup->height - card->setup->extra_row;
}

__u8 card_row_bits(const struct card *card, int x, int y)
{
	return y < main_rows(card) ? eight_across(card, x, y) : 0;
}

__u8 card_extra_bits(const struct card *card, int x)
{
	return card->setup->extra_row ? eight_across(card, x, main_rows(card)) : 0;
}

__u8 card_column_bits(const struct card *card, int x, int y)
{
	__u8 bits = 0;

	for (int i = 0; i < BITS_PER_BYTE && y + i < main_rows(card); i++)
		bits |= dot_at(card, x, y + i) << i;
	return bits;
}

void card_save(const struct card *card, const char *path)
{
	const struct setup *setup = card->setup;
	FILE *file = fopen(path, "wb");

	if (!file)
		err(EXIT_USAGE, "--save-card: %s", path);
	fprintf(file, "P4\n%u %u\n", setup->width, setup->height);
	for (unsigned int y = 0; y < setup->height; y++) {
		for (unsigned int x = 0; x < setup->width; x += BITS_PER_BYTE)
			fputc(eight_across(card, x, y), file);
	}
	if (ferror(file) | fclose(file))
		err(EXIT_USAGE, "--save-card: %s", path);
}
