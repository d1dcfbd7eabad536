// SPDX-License-Identifier: GPL-2.0-only
/* Toshiba T6B79 and T6B65A. Their X is the row and their Y the byte within it. */

#include "../chip.h"

#define DISPLAY_OFF		0x02
#define DISPLAY_ON		0x03
#define COUNT_X_UP		0x05
#define COUNT_Y_DOWN		0x06
#define COUNT_Y_UP		0x07
#define SET_START_LINE		0x40
#define SET_X			0x80

/* Beyond those, the same opcode means different things to the two chips. */
#define T6B79_8_BIT_WORDS	0x01
#define T6B79_OPAMP_BOOST	0x08
#define T6B79_OPAMP_STRENGTH	0x10
#define T6B79_SET_Y		0x20
#define T6B79_CONTRAST		0xc0
#define T6B79_ROWS		48
#define T6B79_PAGES		8

#define T6B65A_SET_Y		0xc0
#define T6B65A_SET_FLAG_Y	0xd0
#define T6B65A_ROWS		64
#define T6B65A_PAGES		10
#define T6B65A_WIDTH		(T6B65A_PAGES * BITS_PER_BYTE)

#define STATUS_UP		0x01
#define STATUS_RESET		0x10

static void seek(struct bus *bus, unsigned int page, unsigned int row)
{
	bool is_t6b79 = bus->setup->overlay->chip == &t6b79_chip;

	bus_command(bus, (is_t6b79 ? T6B79_SET_Y : T6B65A_SET_Y) | page);
	bus_command(bus, COUNT_X_UP);
	bus_command(bus, SET_X | row);
}

static __u8 in_bit_order(const struct setup *setup, __u8 bits)
{
	__u8 reversed = 0;

	for (unsigned int i = 0; i < BITS_PER_BYTE; i++)
		reversed = reversed << 1 | (bits >> i & 1);
	return setup->lsb_first ? reversed : bits;
}

static void draw(struct bus *bus, const struct card *card, unsigned int pages, unsigned int rows)
{
	for (unsigned int page = 0; page < pages; page++) {
		unsigned int x = (bus->chip * pages + page) * BITS_PER_BYTE;

		seek(bus, page, 0);
		for (unsigned int y = 0; y < rows; y++)
			bus_write(bus, in_bit_order(bus->setup, card_row_bits(card, x, y)));
	}
	bus_command(bus, SET_START_LINE);
}

static void t6b_switch_off(struct bus *bus)
{
	bus_command(bus, DISPLAY_OFF);
}

static void t6b_store(struct bus *bus, unsigned int cell, const __u8 *bytes, unsigned int count)
{
	seek(bus, 0, cell);
	chip_write_run(bus, bytes, count);
}

static void t6b_fetch(struct bus *bus, unsigned int cell, __u8 *bytes, unsigned int count)
{
	seek(bus, 0, cell);
	chip_read_run(bus, bytes, count);
}

static void t6b79_check(struct setup *setup)
{
	static const unsigned int duties[] = { 16, 32, 48, 0 };

	chip_check_size(setup, T6B79_PAGES * BITS_PER_BYTE, T6B79_ROWS);
	chip_pick_duty(setup, duties, setup->height);
	if (!setup->opamp_strength && !setup->opamp_boost)
		errx(EXIT_USAGE, "opamp_strength and opamp_boost must not both be 0");
	chip_set_busy(setup, 4);
}

static void t6b79_prepare(struct bus *bus)
{
	t6b_switch_off(bus);
	bus_command(bus, T6B79_8_BIT_WORDS);
}

static void t6b79_show(struct bus *bus, const struct card *card)
{
	const struct setup *setup = bus->setup;
	__u8 strength = T6B79_OPAMP_STRENGTH | setup->opamp_strength;
	__u8 boost = T6B79_OPAMP_BOOST | setup->opamp_boost;

	/* The one that is not 0 goes first, since both at 0 is forbidden. */
	bus_command(bus, setup->opamp_strength ? strength : boost);
	bus_command(bus, setup->opamp_strength ? boost : strength);
	bus_command(bus, T6B79_CONTRAST | setup->contrast);
	draw(bus, card, T6B79_PAGES, T6B79_ROWS);
	bus_command(bus, DISPLAY_ON);
}

static void t6b79_echo_round(struct bus *bus, const __u8 *sent, __u8 *got)
{
	chip_echo_round(bus, sent, got, T6B79_PAGES);
}

const struct chip t6b79_chip = {
	.name = "t6b79",
	.width = 64,
	.height = 48,
	.hints =
	"  triangle at the bottom right              rotate=180\n"
	"  bottom of the frame missing               height: the duty straps give fewer rows\n"
	"  faint, or all dark                        contrast\n",

	.check = t6b79_check,
	.prepare = t6b79_prepare,
	.show = t6b79_show,
	.switch_off = t6b_switch_off,

	.ready_mask = 0x9c,
	.in_reset_bit = STATUS_RESET,
	.mode_bit = STATUS_UP,
	.change_mode = COUNT_Y_DOWN,
	.restore_mode = COUNT_Y_UP,
	.cells = T6B79_ROWS,
	.store = t6b_store,
	.fetch = t6b_fetch,
	.detours = { t6b79_echo_round },
};

static void t6b65a_check(struct setup *setup)
{
	static const unsigned int duties[] = { 33, 49, 65, 0 };

	chip_check_size(setup, 3 * T6B65A_WIDTH, T6B65A_ROWS + setup->extra_row);
	chip_pick_duty(setup, duties, setup->height + !setup->extra_row);
	chip_set_busy(setup, 2);
}

static void t6b65a_prepare(struct bus *bus)
{
	/* The row driver makes the clock of all the chips. */
	for (unsigned int i = 0; !bus->chip && i < bus->setup->row_init_length; i++)
		bus_row_command(bus, bus->setup->row_init[i]);
	t6b_switch_off(bus);
}

static void t6b65a_show(struct bus *bus, const struct card *card)
{
	draw(bus, card, T6B65A_PAGES, T6B65A_ROWS);
	bus_command(bus, COUNT_Y_UP);
	bus_command(bus, T6B65A_SET_FLAG_Y);
	for (unsigned int x = 0; x < T6B65A_WIDTH; x += BITS_PER_BYTE) {
		__u8 flags = card_extra_bits(card, bus->chip * T6B65A_WIDTH + x);

		bus_write(bus, in_bit_order(bus->setup, flags));
	}
	bus_command(bus, T6B65A_SET_Y);
	bus_command(bus, DISPLAY_ON);
}

static void t6b65a_echo_round(struct bus *bus, const __u8 *sent, __u8 *got)
{
	chip_echo_round(bus, sent, got, T6B65A_PAGES * T6B65A_ROWS);
}

const struct chip t6b65a_chip = {
	.name = "t6b65a",
	.width = 240,
	.height = 64,
	.tile_width = T6B65A_WIDTH,
	.tile_height = T6B65A_ROWS + 1,
	.hints =
	"  every eight columns mirrored              change lsb_first\n"
	"  blank                                     the row driver: standby, row_init, supply\n",

	.check = t6b65a_check,
	.prepare = t6b65a_prepare,
	.show = t6b65a_show,
	.switch_off = t6b_switch_off,

	.ready_mask = 0xd8,
	.in_reset_bit = STATUS_RESET,
	.mode_bit = STATUS_UP,
	.change_mode = COUNT_Y_DOWN,
	.restore_mode = COUNT_Y_UP,
	.cells = T6B65A_ROWS,
	.store = t6b_store,
	.fetch = t6b_fetch,
	.detours = { t6b65a_echo_round },
};
