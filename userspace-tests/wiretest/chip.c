// SPDX-License-Identifier: GPL-2.0-only
#include "chip.h"

void chip_check_size(const struct setup *setup, unsigned int max_width, unsigned int max_height)
{
	const char *name = setup->overlay->chip->name;

	if (setup->width > max_width)
		errx(EXIT_USAGE, "width: %u is more than the %u that this %s allows", setup->width,
		     max_width, name);
	if (setup->height > max_height)
		errx(EXIT_USAGE, "height: %u is more than the %u that this %s allows",
		     setup->height, max_height, name);
}

void chip_pick_duty(struct setup *setup, const unsigned int *duties, unsigned int lines)
{
	char fitting[32] = "";

	for (; *duties; duties++) {
		if (*duties < lines)
			continue;
		if (setup->duty == UNSET || setup->duty == *duties) {
			setup->duty = *duties;
			return;
		}
		append(fitting, sizeof(fitting), " %u", *duties);
	}
	errx(EXIT_USAGE, "duty: %u does not suit a height of %u; these do:%s", setup->duty,
	     setup->height, fitting);
}

void chip_set_busy(struct setup *setup, unsigned int clocks)
{
	setup->busy_ns = clocks * NS_PER_S * 5 / 4 / setup->clock;
}

void chip_write_run(struct bus *bus, const __u8 *bytes, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		bus_write(bus, bytes[i]);
}

void chip_read_run(struct bus *bus, __u8 *bytes, unsigned int count)
{
	bus_read(bus);
	for (unsigned int i = 0; i < count; i++)
		bytes[i] = bus_read(bus);
}

void chip_echo_round(struct bus *bus, const __u8 *sent, __u8 *got, unsigned int cells)
{
	for (unsigned int i = 0; i < cells; i++)
		bus_write(bus, sent[i % ECHO_BYTES]);
	chip_read_run(bus, got, ECHO_BYTES);
}
