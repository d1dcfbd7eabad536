// SPDX-License-Identifier: GPL-2.0-only
/* Samsung S6B0723 and Sitronix ST7565 */

#include "../chip.h"
#include "../system.h"

#define COLUMN_LOW		0x00
#define COLUMN_HIGH		0x10
#define REGULATOR_RATIO		0x20
#define POWER_CONTROL		0x28
#define START_LINE		0x40
#define CONTRAST		0x81
#define SEGMENT_ORDER		0xa0
#define BIAS			0xa2
#define ALL_DOTS_NORMAL		0xa4
#define ALL_DOTS_ON		0xa5
#define NOT_INVERTED		0xa6
#define DISPLAY_OFF		0xae
#define DISPLAY_ON		0xaf
#define PAGE			0xb0
#define COMMON_ORDER		0xc0
#define SOFT_RESET		0xe2
#define NOP			0xe3
#define ST7565_BOOSTER		0xf8

#define COLUMNS			132
#define ICON_PAGE		8
#define POWER_STAGE_NS		(50 * NS_PER_MS)

/* The denominator of the bias when its command bit is @bit. */
static unsigned int bias_for(unsigned int duty, bool bit)
{
	if (duty == 33)
		return bit ? 5 : 6;
	if (duty == 65)
		return bit ? 7 : 9;
	return bit ? 6 : 8;
}

static void s6b0723_check(struct setup *setup)
{
	static const unsigned int duties[] = { 33, 49, 55, 65, 0 };
	unsigned int usual, other;

	chip_check_size(setup, COLUMNS, 64 + setup->extra_row);
	if (setup->width + setup->col_offset > COLUMNS)
		errx(EXIT_USAGE, "col_offset: with a width of %u it is at most %u", setup->width,
		     COLUMNS - setup->width);
	chip_pick_duty(setup, duties, setup->height + !setup->extra_row);

	usual = bias_for(setup->duty, false);
	other = bias_for(setup->duty, true);
	if (setup->bias != UNSET && setup->bias != usual && setup->bias != other)
		errx(EXIT_USAGE, "bias: a duty of %u has %u or %u", setup->duty, usual, other);
	if (setup->power & (setup->power + 1))
		errx(EXIT_USAGE, "power: %u is not 7, 3, 1 or 0", setup->power);
	if (setup->booster != UNSET && !setup->st7565)
		errx(EXIT_USAGE, "booster needs st7565: on an S6B0723 it is a test command");
}

static void s6b0723_prepare(struct bus *bus)
{
	/* A chip with no reset line may still be waiting for an operand. */
	bus_command(bus, NOP);
	bus_command(bus, SOFT_RESET);
	system_delay(NS_PER_MS);
	bus_command(bus, DISPLAY_OFF);
	bus_command(bus, ALL_DOTS_NORMAL);
}

static void seek(struct bus *bus, unsigned int page, unsigned int column)
{
	bus_command(bus, PAGE | page);
	bus_command(bus, COLUMN_HIGH | column >> 4);
	bus_command(bus, COLUMN_LOW | (column & 0x0f));
}

static void power_up(struct bus *bus)
{
	const struct setup *setup = bus->setup;
	unsigned int stages = 0;

	bus_command(bus, SEGMENT_ORDER | setup->seg_reverse);
	bus_command(bus, COMMON_ORDER | setup->com_reverse << 3);
	bus_command(bus, BIAS | (setup->bias == bias_for(setup->duty, true)));
	if (setup->booster != UNSET) {
		bus_command(bus, ST7565_BOOSTER);
		bus_command(bus, setup->booster == 6 ? 3 : setup->booster == 5);
	}
	bus_command(bus, REGULATOR_RATIO | setup->ratio);
	bus_command(bus, CONTRAST);
	bus_command(bus, setup->contrast);

	/* Converter, regulator, follower: each needs the one before to be steady. */
	for (unsigned int stage = BIT(2); stage; stage >>= 1) {
		if (setup->power & stage) {
			stages |= stage;
			bus_command(bus, POWER_CONTROL | stages);
			system_delay(POWER_STAGE_NS);
		}
	}
}

static void s6b0723_show(struct bus *bus, const struct card *card)
{
	const struct setup *setup = bus->setup;

	power_up(bus);
	/* All of the RAM, so that a wrong offset shows as a gap and not as noise. */
	for (unsigned int page = 0; page <= ICON_PAGE; page++) {
		seek(bus, page, 0);
		for (int column = 0; column < COLUMNS; column++) {
			int x = column - setup->col_offset;

			if (page < ICON_PAGE)
				bus_write(bus, card_column_bits(card, x, page * BITS_PER_BYTE));
			else
				bus_write(bus, card_extra_bits(card, x) >> 7);
		}
	}
	bus_command(bus, START_LINE | setup->start_line);
	bus_command(bus, NOT_INVERTED);
	bus_command(bus, DISPLAY_ON);
}

static void s6b0723_switch_off(struct bus *bus)
{
	/* Together they are power save. The wait lets the glass discharge. */
	bus_command(bus, DISPLAY_OFF);
	bus_command(bus, ALL_DOTS_ON);
	system_delay(2 * POWER_STAGE_NS);
}

static void s6b0723_store(struct bus *bus, unsigned int cell, const __u8 *bytes,
			  unsigned int count)
{
	seek(bus, 0, cell);
	chip_write_run(bus, bytes, count);
}

static void s6b0723_fetch(struct bus *bus, unsigned int cell, __u8 *bytes, unsigned int count)
{
	seek(bus, 0, cell);
	chip_read_run(bus, bytes, count);
}

/* The reset pin clears the address and keeps the RAM. */
static void echo_by_reset(struct bus *bus, const __u8 *sent, __u8 *got)
{
	/* Without one the column runs on, so this counts as a command that was needed. */
	if (!bus->line[SIG_RESET])
		bus_command(bus, SOFT_RESET);
	chip_write_run(bus, sent, ECHO_BYTES);
	if (!bus->line[SIG_RESET])
		bus_command(bus, SOFT_RESET);
	bus_reset(bus);
	chip_read_run(bus, got, ECHO_BYTES);
}

const struct chip s6b0723_chip = {
	.name = "s6b0723",
	.width = 128,
	.height = 64,
	.hints =
	"  triangle at the right, text mirrored      change seg_reverse\n"
	"  triangle at the bottom                    change com_reverse\n"
	"  left side of the frame missing            raise col_offset\n"
	"  right side of the frame missing           lower col_offset\n"
	"  top of the frame across the middle        start_line=32\n"
	"  faint, or all dark                        contrast, ratio, bias\n",

	.check = s6b0723_check,
	.prepare = s6b0723_prepare,
	.show = s6b0723_show,
	.switch_off = s6b0723_switch_off,

	.ready_mask = 0x90,
	.in_reset_bit = 0x10,
	.mode_bit = 0x40,
	.change_mode = SEGMENT_ORDER | 1,
	.restore_mode = SEGMENT_ORDER,
	.cells = 129,
	.store = s6b0723_store,
	.fetch = s6b0723_fetch,
	.detours = { echo_by_reset },
};
