// SPDX-License-Identifier: GPL-2.0-only
#include <assert.h>

#include "bus.h"
#include "chip.h"
#include "system.h"

/* Twice the longest set-up, pulse, hold or access time of any of the chips. */
#define PHASE_NS	1000
#define RESET_PULSE_NS	NS_PER_MS
#define RESET_WAIT_NS	(2 * NS_PER_MS)

static void wait_phase(const struct bus *bus)
{
	system_delay(PHASE_NS + bus->setup->delay_ns);
}

static void check(int result, enum signal signal)
{
	if (result < 0)
		err(EXIT_GPIO, "the line of %s failed", signal_name(signal));
}

void bus_set(struct bus *bus, enum signal signal, bool level)
{
	if (!bus->line[signal] || bus->level[signal] == level)
		return;
	check(gpio_set(bus->line[signal], level), signal);
	bus->level[signal] = level;
}

static void set_active(struct bus *bus, enum signal signal, bool active)
{
	bus_set(bus, signal, setup_level_at_rest(bus->setup, signal) ^ active);
}

void bus_start(struct bus *bus, const struct setup *setup, bool may_read)
{
	bus->setup = setup;
	bus->may_read = may_read;
	for (enum signal signal = 0; signal < SIG_COUNT; signal++)
		bus->level[signal] = setup_level_at_rest(setup, signal);
}

static void select_chip(struct bus *bus, bool active)
{
	unsigned int chip = active ? bus->chip : NO_CHIP;

	for (unsigned int i = 0; i < bus->setup->selects; i++) {
		if (bus->setup->encoded_selects)
			bus_set(bus, SIG_CS0 + i, chip & BIT(i));
		else
			set_active(bus, SIG_CS0 + i, i == chip);
	}
	set_active(bus, SIG_COMMON, active);
}

void bus_deselect(struct bus *bus)
{
	select_chip(bus, false);
}

void bus_release(struct bus *bus)
{
	bus_deselect(bus);
	/* The strobes go last, so that nothing is written while the other lines drift. */
	for (int signal = SIG_COUNT - 1; signal >= 0; signal--) {
		if (bus->line[signal])
			gpio_release(bus->line[signal]);
	}
}

__u8 bus_data_mask(const struct bus *bus)
{
	return bus->setup->four_bit ? 0xf0 : 0xff;
}

static void put_data(struct bus *bus, __u8 word)
{
	if (bus->listening) {
		bus_set(bus, SIG_DIR, false);
		wait_phase(bus);
	}
	for (enum signal signal = SIG_D0; signal < SIG_COUNT; signal++) {
		bool level = word & BIT(signal - SIG_D0);

		if (bus->listening && bus->line[signal]) {
			check(gpio_make_output(bus->line[signal], level), signal);
			bus->level[signal] = level;
		}
		bus_set(bus, signal, level);
	}
	bus->listening = false;
}

void bus_listen(struct bus *bus)
{
	assert(bus->may_read);
	if (bus->listening)
		return;
	/* A line that nobody drives keeps its charge, which must not pass for an answer. */
	put_data(bus, 0);
	for (enum signal signal = SIG_D0; signal < SIG_COUNT; signal++) {
		if (bus->line[signal])
			check(gpio_make_input(bus->line[signal]), signal);
	}
	bus->listening = true;
	bus_set(bus, SIG_DIR, true);
}

static __u8 get_data(struct bus *bus)
{
	__u8 word = 0;

	for (enum signal signal = SIG_D0; signal < SIG_COUNT; signal++) {
		int level = bus->line[signal] ? gpio_get(bus->line[signal]) : 0;

		check(level, signal);
		word |= level << (signal - SIG_D0);
	}
	return word;
}

void bus_exchange(struct bus *bus, enum signal first, enum signal second)
{
	struct gpio_line *line = bus->line[first];
	bool first_level, second_level;

	/* Whatever the control lines now mean to the chip, the host is not driving against it. */
	bus_listen(bus);
	bus_deselect(bus);
	first_level = bus->level[first];
	second_level = bus->level[second];
	bus->line[first] = bus->line[second];
	bus->line[second] = line;
	bus->level[first] = second_level;
	bus->level[second] = first_level;
	if (first < SIG_D0) {
		bus_set(bus, first, first_level);
		bus_set(bus, second, second_level);
	}
}

void bus_reset(struct bus *bus)
{
	if (!bus->line[SIG_RESET])
		return;
	bus_deselect(bus);
	set_active(bus, SIG_RESET, true);
	system_delay(RESET_PULSE_NS);
	set_active(bus, SIG_RESET, false);
	system_delay(RESET_WAIT_NS);
}

static void set_strobe(struct bus *bus, bool reading, bool active)
{
	if (bus->setup->overlay->bus == BUS_CE)
		select_chip(bus, active);
	else if (bus->setup->overlay->bus == BUS_6800)
		set_active(bus, SIG_ENABLE, active);
	else
		set_active(bus, reading ? SIG_RD : SIG_WR, active);
}

static __u8 parallel_cycle(struct bus *bus, bool reading)
{
	__u8 word = 0;

	bus_set(bus, SIG_RW, reading);
	/* It stays selected, or the edges of the select could stand in for a stuck strobe. */
	if (bus->setup->overlay->bus != BUS_CE)
		select_chip(bus, true);
	wait_phase(bus);
	set_strobe(bus, reading, true);
	wait_phase(bus);
	if (reading)
		word = get_data(bus);
	set_strobe(bus, reading, false);
	wait_phase(bus);
	bus_set(bus, SIG_RW, false);
	return word;
}

static void spi_byte(struct bus *bus, __u8 byte)
{
	const struct setup *setup = bus->setup;
	unsigned int hz = setup->speed < setup->max_sclk ? setup->speed : setup->max_sclk;
	unsigned int half_period = NS_PER_S / 2 / hz;

	if (half_period < PHASE_NS / 2)
		half_period = PHASE_NS / 2;
	select_chip(bus, true);
	system_delay(half_period);
	for (int bit = BITS_PER_BYTE - 1; bit >= 0; bit--) {
		bus_set(bus, SIG_SCLK, false);
		bus_set(bus, SIG_MOSI, byte & BIT(bit));
		system_delay(half_period);
		bus_set(bus, SIG_SCLK, true);
		system_delay(half_period);
	}
	set_active(bus, SIG_SCLK, false);
	bus_deselect(bus);
}

static void set_dc(struct bus *bus, bool command)
{
	bus_set(bus, SIG_DC, command == bus->setup->overlay->chip->command_level);
}

static void write_word(struct bus *bus, bool command, __u8 word)
{
	bus->sent_as_command[word] |= command;
	put_data(bus, word);
	parallel_cycle(bus, false);
}

static void write_byte(struct bus *bus, bool command, __u8 byte)
{
	set_dc(bus, command);
	if (bus->setup->overlay->bus == BUS_SPI) {
		spi_byte(bus, byte);
		return;
	}
	write_word(bus, command, byte & bus_data_mask(bus));
	if (bus->setup->four_bit)
		write_word(bus, command, byte << 4);
	/* The busy flag cannot be trusted on wiring that is under test. */
	system_delay(bus->setup->busy_ns);
}

void bus_command(struct bus *bus, __u8 command)
{
	write_byte(bus, true, command);
}

void bus_write(struct bus *bus, __u8 data)
{
	write_byte(bus, false, data);
}

void bus_row_command(struct bus *bus, __u8 command)
{
	set_dc(bus, true);
	put_data(bus, command);
	wait_phase(bus);
	set_active(bus, SIG_ROW_SELECT, true);
	wait_phase(bus);
	set_active(bus, SIG_ROW_SELECT, false);
	system_delay(bus->setup->busy_ns);
}

static __u8 read_word(struct bus *bus, bool status)
{
	__u8 word;

	bus_listen(bus);
	set_dc(bus, status);
	word = parallel_cycle(bus, true);
	bus->seen_in_read[word] = true;
	return word;
}

/* One strobe on a 4-bit bus too, where it also puts the chip back before the first nibble. */
__u8 bus_status(struct bus *bus)
{
	return read_word(bus, true);
}

__u8 bus_read(struct bus *bus)
{
	__u8 byte = read_word(bus, false);

	if (bus->setup->four_bit)
		byte |= read_word(bus, false) >> 4;
	system_delay(bus->setup->busy_ns);
	return byte;
}
