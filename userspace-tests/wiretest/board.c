// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip.h"
#include "board.h"

struct default_pins {
	const char *parallel[SIG_COUNT];
	const char *spi[SIG_COUNT];
	const char *high_selects[MAX_CHIPS];
};

static const struct default_pins raspberry_pi = {
	.parallel = {
		[SIG_D0] = "20", "21", "22", "23", "24", "25", "26", "27",
		[SIG_DC] = "17", [SIG_RESET] = "6", [SIG_COMMON] = "16",
		[SIG_WR] = "4", [SIG_RD] = "5", [SIG_ENABLE] = "12", [SIG_RW] = "16",
		[SIG_CS0] = "7", "8", "5",
	},
	.spi = {
		[SIG_SCLK] = "11", [SIG_MOSI] = "10", [SIG_CS0] = "8",
		[SIG_DC] = "25", [SIG_RESET] = "24",
	},
	.high_selects = { "18", "19", "13", "7", "8", "9", "10", "11", "5", "4" },
};

static const struct default_pins beaglebone = {
	.parallel = {
		[SIG_D0] = "P8_12", "P8_11", "P8_16", "P8_15", "P9_15", "P9_23", "P9_14", "P9_16",
		[SIG_DC] = "P9_12", [SIG_RESET] = "P8_08",
		[SIG_DIR] = "P9_27", [SIG_COMMON] = "P9_21",
		[SIG_WR] = "P8_26", [SIG_RD] = "P8_07", [SIG_ENABLE] = "P8_18", [SIG_RW] = "P8_17",
		[SIG_CS0] = "P8_10", "P8_09", "P9_11",
	},
	.spi = {
		[SIG_SCLK] = "P9_22", [SIG_MOSI] = "P9_18", [SIG_CS0] = "P9_17",
		[SIG_DC] = "P9_12", [SIG_RESET] = "P9_23",
	},
	.high_selects = {
		"P8_14", "P8_13", "P8_19", "P8_10", "P8_09", "P9_11", "P9_13", "P9_22", "P8_07",
		"P8_26",
	},
};

bool board_is_pi_header(const char *label)
{
	return !strcmp(label, "pinctrl-bcm2835") || !strcmp(label, "pinctrl-bcm2711") ||
	       !strcmp(label, "pinctrl-rp1");
}

unsigned int board_pi_header_pin(unsigned int gpio)
{
	static const __u8 positions[] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return gpio < ARRAY_SIZE(positions) ? positions[gpio] : 0;
}

bool board_bone_header_pin(const char *name, char *plain, size_t size)
{
	unsigned long position;
	char *end;

	if (strncasecmp(name, "P8", 2) && strncasecmp(name, "P9", 2))
		return false;
	if ((name[2] != '_' && name[2] != '.') || !isdigit((__u8)name[3]))
		return false;
	position = strtoul(name + 3, &end, 10);
	/* Some header pins reach two lines. The overlays use the one called A. */
	if (toupper((__u8)*end) == 'A')
		end++;
	if (position < 1 || position > 46 || (*end && *end != ' '))
		return false;
	snprintf(plain, size, "P%c_%02lu", name[1], position);
	return true;
}

static const char *pi_module_pin(const struct setup *setup, enum signal signal)
{
	if (setup->ce1 && signal == SIG_CS0)
		return "7";
	if (setup->gfx_hat && signal == SIG_DC)
		return "6";
	if (setup->gfx_hat && signal == SIG_RESET)
		return "5";
	if (setup->model100 && signal == SIG_RW)
		return "2";
	return NULL;
}

const char *board_default_pin(enum board board, const struct setup *setup, enum signal signal)
{
	const struct default_pins *pins = board == BOARD_BEAGLEBONE ? &beaglebone : &raspberry_pi;
	unsigned int select = signal - SIG_CS0;

	if (pins == &raspberry_pi && pi_module_pin(setup, signal))
		return pi_module_pin(setup, signal);
	if (setup->overlay->bus == BUS_SPI)
		return pins->spi[signal];
	if (!setup->overlay->chip->select_level || select >= MAX_CHIPS)
		return pins->parallel[signal];
	/* The last two selects borrow the pins of the bus that is not in use. */
	if (setup->overlay->bus == BUS_8080 && select >= 8)
		return pins->parallel[select == 8 ? SIG_RW : SIG_ENABLE];
	return pins->high_selects[select];
}
