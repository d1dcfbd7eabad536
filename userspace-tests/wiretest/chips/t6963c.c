// SPDX-License-Identifier: GPL-2.0-only
/* Toshiba T6963C and RAiO RA6963 */

#include <stdio.h>
#include <string.h>

#include "../chip.h"
#include "../system.h"

#define SET_ADDRESS		0x24
#define SET_GRAPHIC_HOME	0x42
#define SET_GRAPHIC_AREA	0x43
#define MODE_OR			0x80
#define DISPLAY_OFF		0x90
#define DISPLAY_GRAPHIC		0x98
#define AUTO_WRITE		0xb0
#define AUTO_RESET		0xb2
#define WRITE_UP		0xc0
#define READ_UP			0xc1
#define READ_DOWN		0xc3
#define WRITE_HERE		0xc4
#define READ_HERE		0xc5

#define STATUS_READY		0x03
#define STATUS_AUTO		0x0c
#define STATUS_TRIES		8

#define MAX_COLUMNS		80
#define LOWER_HALF		0x8000
#define ADDRESS_SPACE		0x10000
#define SMALLEST_RAM		2048
#define RAM_STEP		1024
#define LINE_END_CLOCKS		256

static unsigned int pitch(const struct setup *setup)
{
	return div_round_up(setup->width, setup->font_width);
}

static unsigned int rows_a_half(const struct setup *setup)
{
	return setup->height >> setup->dual_scan;
}

static unsigned int picture_bytes(const struct setup *setup)
{
	return pitch(setup) * rows_a_half(setup);
}

/* As given, or the least that a panel of this size has. */
static unsigned int ram_bytes(const struct setup *setup)
{
	unsigned int size = SMALLEST_RAM;

	while (size < picture_bytes(setup))
		size *= 2;
	return setup->ram_size == UNSET ? size : setup->ram_size;
}

static void t6963c_check(struct setup *setup)
{
	unsigned int rows = rows_a_half(setup);

	if (setup->height > 128 && setup->height <= 256 && !setup->dual_scan)
		errx(EXIT_USAGE, "height: more than 128 rows need dual_scan");
	chip_check_size(setup, MAX_COLUMNS * setup->font_width, 256);
	if (setup->height % (16 << setup->dual_scan))
		errx(EXIT_USAGE, "height: %u is not a multiple of %u", setup->height,
		     16 << setup->dual_scan);
	if (setup->ram_size < picture_bytes(setup))
		errx(EXIT_USAGE, "ram_size: the picture needs %u bytes", picture_bytes(setup));
	if (setup->dual_scan && setup->ram_size != UNSET && setup->ram_size > LOWER_HALF)
		errx(EXIT_USAGE, "ram_size: with dual_scan a half has at most %u bytes",
		     LOWER_HALF);

	/* The slowest oscillator that gives 60 frames a second at this height. */
	if (setup->clock == UNSET)
		setup->clock = 1966080 / 64 * (rows < 64 ? rows : 64);
	chip_set_busy(setup, 32);
}

static void set_register(struct bus *bus, __u8 command, unsigned int value)
{
	bus_write(bus, value & 0xff);
	bus_write(bus, value >> 8);
	bus_command(bus, command);

	/* At the end of a line the chip holds these commands, and wants a status read after it. */
	system_delay(LINE_END_CLOCKS * NS_PER_S / bus->setup->clock);
	for (int tries = 0; bus->may_read && tries < STATUS_TRIES; tries++) {
		if ((bus_status(bus) & STATUS_READY) == STATUS_READY)
			break;
		system_delay(bus->setup->busy_ns);
	}
}

static void t6963c_switch_off(struct bus *bus)
{
	bus_command(bus, DISPLAY_OFF);
}

static void t6963c_prepare(struct bus *bus)
{
	/*
	 * The datasheet does not say that a reset ends auto mode. But over a bad line this
	 * command can start it, so look first where that is possible.
	 */
	if (!bus->may_read || bus_status(bus) & STATUS_AUTO)
		bus_command(bus, AUTO_RESET);
	t6963c_switch_off(bus);
}

static void draw_half(struct bus *bus, const struct card *card, unsigned int half)
{
	const struct setup *setup = bus->setup;
	unsigned int rows = rows_a_half(setup), font = setup->font_width;
	unsigned int spare = ram_bytes(setup) - picture_bytes(setup);

	set_register(bus, SET_ADDRESS, half * LOWER_HALF);
	bus_command(bus, AUTO_WRITE);
	for (unsigned int y = half * rows; y < (half + 1) * rows; y++) {
		for (unsigned int x = 0; x < setup->width; x += font)
			bus_write(bus, card_row_bits(card, x, y) >> (BITS_PER_BYTE - font));
	}
	/* With a narrower font than was given, the last row shows bytes past the picture. */
	for (unsigned int i = 0; i < MAX_COLUMNS && i < spare; i++)
		bus_write(bus, 0);
	bus_command(bus, AUTO_RESET);
}

static void t6963c_show(struct bus *bus, const struct card *card)
{
	bus_command(bus, MODE_OR);
	set_register(bus, SET_GRAPHIC_HOME, 0);
	set_register(bus, SET_GRAPHIC_AREA, pitch(bus->setup));
	for (unsigned int half = 0; half <= bus->setup->dual_scan; half++)
		draw_half(bus, card, half);
	bus_command(bus, DISPLAY_GRAPHIC);
}

static void write_with(struct bus *bus, __u8 command, __u8 byte)
{
	bus_write(bus, byte);
	bus_command(bus, command);
}

static __u8 read_with(struct bus *bus, __u8 command)
{
	bus_command(bus, command);
	return bus_read(bus);
}

static void t6963c_store(struct bus *bus, unsigned int cell, const __u8 *bytes, unsigned int count)
{
	set_register(bus, SET_ADDRESS, cell);
	for (unsigned int i = 0; i < count; i++)
		write_with(bus, WRITE_UP, bytes[i]);
}

static void t6963c_fetch(struct bus *bus, unsigned int cell, __u8 *bytes, unsigned int count)
{
	set_register(bus, SET_ADDRESS, cell);
	for (unsigned int i = 0; i < count; i++)
		bytes[i] = read_with(bus, READ_UP);
}

static void echo_in_place(struct bus *bus, const __u8 *sent, __u8 *got)
{
	for (unsigned int i = 0; i < ECHO_BYTES; i++) {
		write_with(bus, WRITE_HERE, sent[i]);
		/* A spare operand, so that the data register no longer holds the answer. */
		bus_write(bus, ~sent[i]);
		got[i] = read_with(bus, READ_HERE);
	}
}

static void echo_backwards(struct bus *bus, const __u8 *sent, __u8 *got)
{
	for (unsigned int i = 0; i < ECHO_BYTES; i++)
		write_with(bus, WRITE_UP, sent[i]);
	read_with(bus, READ_DOWN);
	for (int i = ECHO_BYTES - 1; i >= 0; i--)
		got[i] = read_with(bus, READ_DOWN);
}

/*
 * Whether there is RAM at @address that is not a second view of a lower one. That would be
 * the address without its lowest bit, since RAM repeats where an address line is not decoded.
 */
static bool has_own_ram(struct bus *bus, unsigned int address)
{
	static const __u8 tag[] = { 0x5a, 0xc3 }, other_tag[] = { 0xa5, 0x3c };
	__u8 got[sizeof(tag)];

	t6963c_store(bus, address, tag, sizeof(tag));
	t6963c_store(bus, address & (address - 1), other_tag, sizeof(other_tag));
	t6963c_fetch(bus, address, got, sizeof(got));
	return !memcmp(got, tag, sizeof(tag));
}

static bool t6963c_measure_ram(struct bus *bus, struct setup *setup)
{
	unsigned int limit = setup->dual_scan ? LOWER_HALF : ADDRESS_SPACE, size = RAM_STEP;
	bool second_ram;
	char word[32];

	while (size < limit && has_own_ram(bus, size))
		size += RAM_STEP;
	second_ram = size <= LOWER_HALF && has_own_ram(bus, LOWER_HALF);

	printf("RAM: %u bytes%s.\n", size, setup->dual_scan ? " in each half" : "");
	if (second_ram && !setup->dual_scan)
		printf("A second RAM at 0x8000 suggests that this panel needs dual_scan.\n");
	if (!second_ram && setup->dual_scan) {
		printf("Fault: there is no RAM for a lower half at 0x8000. Leave out dual_scan.\n");
		return false;
	}
	if (size < picture_bytes(setup)) {
		printf("Fault: the picture needs %u bytes. Check width and height.\n",
		       picture_bytes(setup));
		return false;
	}
	snprintf(word, sizeof(word), "ram_size=%u", size);
	if (size != setup->ram_size)
		setup_add_word(setup, word);
	setup->ram_size = size;
	return true;
}

const struct chip t6963c_chip = {
	.name = "t6963c",
	.width = 240,
	.height = 128,
	.command_level = true,
	.hints =
	"  squeezed, and starts again at the right   FS is high: font_width=6\n"
	"  stretched, and the frame is dashed        FS is low: font_width=8\n"
	"  noise or a copy in the lower half         dual_scan, or another height\n"
	"  blank, or all dark                        the contrast voltage\n",

	.check = t6963c_check,
	.prepare = t6963c_prepare,
	.show = t6963c_show,
	.switch_off = t6963c_switch_off,

	.ready_mask = STATUS_READY,
	.ready_value = STATUS_READY,
	.deaf_bits = STATUS_AUTO,
	.cells = 129,
	.store = t6963c_store,
	.fetch = t6963c_fetch,
	.detours = { echo_in_place, echo_backwards },
	.measure_ram = t6963c_measure_ram,
};
