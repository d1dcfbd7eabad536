// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip.h"
#include "params.h"

/* The overlays of chips that come in rows start with this many selects. */
#define DEFAULT_SELECTS	3

static const char * const signal_names[SIG_COUNT] = {
	[SIG_WR] = "wr", [SIG_RD] = "rd", [SIG_ENABLE] = "enable", [SIG_RW] = "rw",
	[SIG_CS0] = "cs0", "cs1", "cs2", "cs3", "cs4", "cs5", "cs6", "cs7", "cs8", "cs9",
	[SIG_ROW_SELECT] = "row_select", [SIG_COMMON] = "common", [SIG_DIR] = "dir",
	[SIG_RESET] = "reset", [SIG_STANDBY] = "standby", [SIG_HALT] = "halt",
	[SIG_BACKLIGHT] = "backlight", [SIG_SCLK] = "sclk", [SIG_MOSI] = "mosi", [SIG_DC] = "dc",
	[SIG_D0] = "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7",
};

const char *signal_name(enum signal signal)
{
	return signal_names[signal];
}

enum signal signal_by_name(const char *name, size_t length)
{
	for (enum signal signal = 0; signal < SIG_COUNT; signal++) {
		const char *known = signal_names[signal];

		if (strlen(known) == length && !strncasecmp(name, known, length))
			return signal;
	}
	return SIG_COUNT;
}

enum signal setup_read_line(const struct setup *setup)
{
	return setup->overlay->bus == BUS_8080 ? SIG_RD : SIG_RW;
}

bool setup_level_at_rest(const struct setup *setup, enum signal signal)
{
	switch (signal) {
	case SIG_WR:
	case SIG_RD:
	case SIG_ROW_SELECT:
	case SIG_RESET:
	case SIG_STANDBY:
	case SIG_HALT:
	case SIG_BACKLIGHT:
		return true;
	case SIG_SCLK:
		return setup->mode3;
	default:
		if (signal < SIG_CS0 || signal >= SIG_CS0 + MAX_CHIPS)
			return false;
		/* With encoded selects, the code of all ones selects no chip. */
		return !setup->overlay->chip->select_level || setup->encoded_selects;
	}
}

static unsigned int find_word(const struct setup *setup, const char *word)
{
	size_t length = strcspn(word, "=");
	unsigned int i;

	for (i = 0; i < setup->word_count; i++) {
		const char *kept = setup->words[i];

		if (strcspn(kept, "=") == length && !strncmp(kept, word, length))
			break;
	}
	return i;
}

bool setup_has_word(const struct setup *setup, const char *name)
{
	return find_word(setup, name) < setup->word_count;
}

/* The last value of a parameter counts, as in an overlay. So words never outnumber parameters. */
void setup_add_word(struct setup *setup, const char *word)
{
	unsigned int old = find_word(setup, word);

	if (old < setup->word_count) {
		free(setup->words[old]);
		setup->word_count--;
		memmove(&setup->words[old], &setup->words[old + 1],
			(setup->word_count - old) * sizeof(*setup->words));
	}
	setup->words[setup->word_count] = strdup(word);
	if (!setup->words[setup->word_count++])
		err(EXIT_USAGE, "%s", word);
}

static const char *skip_prefix(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? text : text + strlen(prefix);
}

static void take_word(struct setup *setup, const char *word)
{
	const char *preset;

	if (setup->overlay) {
		params_apply(setup, skip_prefix(word, "dtparam="));
		return;
	}
	word = skip_prefix(skip_prefix(word, "dtoverlay="), "dotlcd-");
	setup->overlay = params_find_overlay(word, &preset);
	params_set_defaults(setup);
	if (preset)
		params_apply(setup, preset);
}

static void check_shared_values(const struct setup *setup)
{
	if (setup->rotate % 90)
		errx(EXIT_USAGE, "rotate: %u is not 0, 90, 180 or 270", setup->rotate);
	if (setup->bpp != 1 && setup->bpp != 8 && setup->bpp != 16 && setup->bpp != 32)
		errx(EXIT_USAGE, "bpp: %u is not 1, 8, 16 or 32", setup->bpp);
	if (setup->drm && setup->bpp < 16)
		errx(EXIT_USAGE, "bpp: with drm it is 16 or 32");
	if (setup->refresh_ms && setup->refresh_ms < 20)
		errx(EXIT_USAGE, "refresh_ms: %u is neither 0 nor at least 20", setup->refresh_ms);
}

static void count_chips(struct setup *setup)
{
	const struct chip *chip = setup->overlay->chip;
	char word[16];

	setup->chips_across = 1;
	setup->chips = 1;
	if (!chip->tile_width) {
		setup->selects = !setup->no_cs;
		return;
	}

	setup->chips_across = div_round_up(setup->width, chip->tile_width);
	setup->chips = setup->chips_across * div_round_up(setup->height, chip->tile_height);
	if (setup->chips > MAX_CHIPS)
		errx(EXIT_USAGE, "width, height: %ux%u takes %u chips; the overlays end at %d",
		     setup->width, setup->height, setup->chips, MAX_CHIPS);
	if (setup->encoded_selects) {
		if (setup->chips != 4 || setup->selects != 3)
			errx(EXIT_USAGE, "lm234 has four chips on three selects");
	} else if (setup->selects) {
		if (setup->selects != setup->chips)
			errx(EXIT_USAGE, "chips%u does not fit %ux%u, which takes chips%u",
			     setup->selects, setup->width, setup->height, setup->chips);
	} else {
		setup->selects = setup->chips;
		snprintf(word, sizeof(word), "chips%u", setup->chips);
		if (setup->chips != DEFAULT_SELECTS)
			setup_add_word(setup, word);
	}
}

static void list_signals(struct setup *setup)
{
	static const enum signal on_request[] = {
		SIG_RD, SIG_RW, SIG_ROW_SELECT, SIG_COMMON, SIG_DIR, SIG_STANDBY, SIG_HALT,
		SIG_BACKLIGHT,
	};
	enum bus_kind bus = setup->overlay->bus;
	bool *wired = setup->wired;

	for (size_t i = 0; i < ARRAY_SIZE(on_request); i++)
		wired[on_request[i]] = setup->pin[on_request[i]];
	wired[setup_read_line(setup)] |= setup->read;
	wired[SIG_DIR] |= setup->dir;
	wired[SIG_COMMON] |= setup->common;
	wired[SIG_DC] = true;
	wired[SIG_RESET] = !setup->no_reset;
	wired[SIG_WR] = bus == BUS_8080;
	wired[SIG_ENABLE] = bus == BUS_6800;
	wired[SIG_SCLK] = bus == BUS_SPI;
	wired[SIG_MOSI] = bus == BUS_SPI;
	for (unsigned int i = 0; i < setup->selects; i++)
		wired[SIG_CS0 + i] = true;
	for (unsigned int i = setup->four_bit ? 4 : 0; i < BITS_PER_BYTE; i++)
		wired[SIG_D0 + i] = bus != BUS_SPI;

	for (enum signal signal = 0; signal < SIG_COUNT; signal++) {
		if (setup->pin[signal] && !wired[signal])
			errx(EXIT_USAGE, "%s_pin: the other parameters leave this panel without %s",
			     signal_name(signal), signal_name(signal));
	}
	if (wired[SIG_DIR] && !wired[setup_read_line(setup)])
		errx(EXIT_USAGE, "dir needs the read line: add read");
	if (wired[SIG_ROW_SELECT] != !!setup->row_init_length)
		errx(EXIT_USAGE, "row_select_pin and row_init go together");
}

void setup_parse(struct setup *setup, int count, char **arguments)
{
	static const char separators[] = ", \t\r\n";
	char *rest;

	for (int i = 0; i < count; i++) {
		for (char *word = strtok_r(arguments[i], separators, &rest); word;
		     word = strtok_r(NULL, separators, &rest))
			take_word(setup, word);
	}
	if (!setup->overlay)
		errx(EXIT_USAGE, "name a chip, as in \"dotlcd-wiretest t6963c\"; see --help");

	check_shared_values(setup);
	setup->overlay->chip->check(setup);
	count_chips(setup);
	list_signals(setup);
}
