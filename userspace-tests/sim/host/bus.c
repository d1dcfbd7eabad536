// SPDX-License-Identifier: GPL-2.0-only
/* A .bus file lists write cycles, "SELECT DC BYTE", which are played here on the board's pins. */
#include <ctype.h>

#include "replay.h"

#define FIELDS	3

struct player {
	const struct sim_spec *spec;
	struct sim_board *board;
	u64 line, levels;
};

static void set(struct player *player, u64 pins, u64 levels)
{
	player->levels = (player->levels & ~pins) | (levels & pins);
	sim_board_set_pins(player->board, player->line, player->levels, ~0ULL);
}

static void pulse(struct player *player, u64 pins)
{
	set(player, pins, ~player->levels);
	set(player, pins, ~player->levels);
}

static void shift_out(struct player *player, u8 byte)
{
	int bit;

	for (bit = 7; bit >= 0; bit--) {
		set(player, SIM_PIN(MOSI), byte & BIT(bit) ? ~0ULL : 0);
		pulse(player, SIM_PIN(SCLK));
	}
}

static void strobe(struct player *player, u8 data)
{
	set(player, SIM_DATA_PINS, data);
	pulse(player, player->spec->bus == SIM_BUS_8080 ? SIM_PIN(WR) : SIM_PIN(E));
}

static void write_cycle(struct player *player, u64 lines, bool dc, u8 byte)
{
	const struct sim_spec *spec = player->spec;

	set(player, SIM_PIN(DC) | SIM_DATA_PINS, (dc ? SIM_PIN(DC) : 0) | byte);
	set(player, SIM_SELECT_PINS, spec->idle ^ lines << SIM_PIN_CS0);
	if (spec->bus == SIM_BUS_SPI) {
		shift_out(player, byte);
	} else if (spec->bus != SIM_BUS_CE) {
		strobe(player, byte);
		if (spec->bits == 4)
			strobe(player, byte << 4);
	}
	set(player, SIM_SELECT_PINS, spec->idle);
}

/* With or without 0x before it or h after it. */
static bool read_hex(struct sim_word word, u32 *value)
{
	char digits[16] = "0x";

	if (word.length > 2 && word.at[0] == '0' && tolower((unsigned char)word.at[1]) == 'x')
		return sim_word_number(word, value);
	if (tolower((unsigned char)word.at[word.length - 1]) == 'h')
		word.length--;
	if (word.length + 3 > sizeof(digits))
		return false;
	memcpy(digits + 2, word.at, word.length);
	return sim_word_number(sim_word_of(digits), value);
}

/* Returns how many words precede any comment, and keeps the first few. */
static unsigned int split_fields(struct sim_word line, struct sim_word *fields)
{
	struct sim_word before_hash, rest, word;
	unsigned int count = 0;

	sim_word_split(&line, "#", &before_hash);
	sim_word_split(&before_hash, "//", &rest);
	for (; sim_word_next(&rest, &word); count++)
		if (count < FIELDS)
			fields[count] = word;
	return count;
}

static int play_line(struct source *source, struct player *player, struct sim_word line)
{
	static const char * const names[FIELDS] = { "SELECT", "DC", "BYTE" };
	const u32 most[FIELDS] = { BIT(player->spec->chips) - 1, 1, 0xff };
	struct sim_word fields[FIELDS];
	unsigned int i, count = split_fields(line, fields);
	u32 values[FIELDS];

	if (!count || (count == FIELDS && sim_word_is(fields[0], names[0]) &&
		       sim_word_is(fields[1], names[1])))
		return 0;
	if (count != FIELDS)
		return source_refuse(source, line.at,
				     "expected SELECT DC BYTE, found %u fields; a comment starts with #",
				     count);
	for (i = 0; i < FIELDS; i++) {
		if (!read_hex(fields[i], &values[i]))
			return source_refuse(source, line.at, "%s \"%s\" is not hexadecimal",
					     names[i], SIM_WORD(fields[i]));
		if (values[i] > most[i])
			return source_refuse(source, line.at, "%s is %x, but at most %x%s",
					     names[i], values[i], most[i],
					     i ? "" : " with this panel's chips");
	}
	write_cycle(player, values[0], values[1], values[2]);
	return 0;
}

int bus_replay(struct source *source, struct sim_spec spec, struct sim_board *board)
{
	struct player player = { &spec, board, 0, spec.idle };
	struct sim_word rest = source_words(source), line;
	size_t i;

	/* The file names chips, not select lines, and holds neither times nor a reset pulse. */
	spec.timing = 0;
	spec.codes.count = 0;
	spec.selects = spec.chips;
	spec.wired = (spec.required & ~SIM_SELECT_PINS) | (BIT_ULL(spec.chips) - 1) << SIM_PIN_CS0;
	sim_board_build(board, &spec);

	/* As a spreadsheet saves it. */
	for (i = 0; i < source->size; i++)
		if (strchr(",;\"", source->data[i]))
			source->data[i] = ' ';

	while (rest.length) {
		sim_word_split(&rest, "\n", &line);
		player.line++;
		if (play_line(source, &player, line))
			return -EINVAL;
	}
	if (!sim_board_counters(board)->writes)
		return source_refuse(source, NULL, "the file holds no write cycle");
	return 0;
}
