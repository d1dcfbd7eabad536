// SPDX-License-Identifier: GPL-2.0-only
/* Toshiba T7932 and Hitachi HD44102 */

#include "../chip.h"

#define DISPLAY_OFF	0x38
#define DISPLAY_ON	0x39
#define COUNT_DOWN	0x3a
#define COUNT_UP	0x3b
#define START_AT_PAGE_0	0x3e
#define PAGE_SHIFT	6

#define COLUMNS		50
#define PAGES		4
#define ROWS		(PAGES * BITS_PER_BYTE)

static void t7932_check(struct setup *setup)
{
	/* Hitachi's figure; Toshiba's is 2. */
	chip_set_busy(setup, 3);
}

static void t7932_switch_off(struct bus *bus)
{
	bus_command(bus, DISPLAY_OFF);
}

static void t7932_prepare(struct bus *bus)
{
	if (bus->may_read && bus->setup->four_bit)
		bus_status(bus);
	t7932_switch_off(bus);
	bus_command(bus, COUNT_UP);
}

static void t7932_show(struct bus *bus, const struct card *card)
{
	unsigned int left = bus->chip % bus->setup->chips_across * COLUMNS;
	unsigned int top = bus->chip / bus->setup->chips_across * ROWS;

	for (unsigned int page = 0; page < PAGES; page++) {
		bus_command(bus, page << PAGE_SHIFT);
		for (unsigned int x = left; x < left + COLUMNS; x++)
			bus_write(bus, card_column_bits(card, x, top + page * BITS_PER_BYTE));
	}
	bus_command(bus, START_AT_PAGE_0);
	bus_command(bus, DISPLAY_ON);
}

static void t7932_store(struct bus *bus, unsigned int cell, const __u8 *bytes, unsigned int count)
{
	bus_command(bus, cell);
	chip_write_run(bus, bytes, count);
}

static void t7932_fetch(struct bus *bus, unsigned int cell, __u8 *bytes, unsigned int count)
{
	bus_command(bus, cell);
	chip_read_run(bus, bytes, count);
}

static void t7932_echo_round(struct bus *bus, const __u8 *sent, __u8 *got)
{
	chip_echo_round(bus, sent, got, COLUMNS);
}

const struct chip t7932_chip = {
	.name = "t7932",
	.width = 150,
	.height = 32,
	.tile_width = COLUMNS,
	.tile_height = ROWS,
	.select_level = true,
	.hints =
	"  triangle at the bottom right              rotate=180\n"
	"  blank, or all dark                        the contrast voltage; common enable\n",

	.check = t7932_check,
	.prepare = t7932_prepare,
	.show = t7932_show,
	.switch_off = t7932_switch_off,

	.ready_mask = 0x90,
	.in_reset_bit = 0x10,
	.mode_bit = 0x40,
	.change_mode = COUNT_DOWN,
	.restore_mode = COUNT_UP,
	.cells = COLUMNS,
	.store = t7932_store,
	.fetch = t7932_fetch,
	.detours = { t7932_echo_round },
};
