// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "overlay.h"

/* The firmware of a Raspberry Pi drops the rest of a line without a word. */
#define MAX_LINE	98

/* Prints words with @separator between them, and @wrap where a line is full. */
struct writer {
	const char *separator, *wrap;
	size_t column, limit;
};

static void put_word(struct writer *writer, const char *word)
{
	if (writer->column + strlen(writer->separator) + strlen(word) > writer->limit) {
		printf("%s%s", writer->wrap, word);
		writer->column = strlen(strchr(writer->wrap, '\n') + 1) + strlen(word);
	} else {
		writer->column += printf("%s%s", writer->separator, word);
	}
}

static bool is_spi_pin(const struct setup *setup, enum signal signal)
{
	return setup->overlay->bus == BUS_SPI &&
	       (signal == SIG_SCLK || signal == SIG_MOSI || signal == SIG_CS0);
}

static bool has_parameter(const struct setup *setup, const struct pins *pins, enum signal signal)
{
	if (pins->board == BOARD_BEAGLEBONE || is_spi_pin(setup, signal))
		return pins->pin[signal].is_default;
	return pins->pin[signal].on_board[0];
}

static void print_inexpressible(const struct setup *setup, const struct pins *pins)
{
	bool first = true;

	for (enum signal signal = 0; signal < SIG_COUNT; signal++) {
		if (!setup->wired[signal] || has_parameter(setup, pins, signal))
			continue;
		if (first)
			printf("\nNo parameter gives these pins. Edit the overlay's source:\n");
		printf("  %-11s%s\n", signal_name(signal), pins->pin[signal].description);
		first = false;
	}
}

static bool is_bone_only(const char *word)
{
	size_t length = strcspn(word, "=");

	return !strncmp(word, "dir", length) || !strncmp(word, "common", length);
}

static bool pi_needs_pin(const struct setup *setup, const struct pins *pins, enum signal signal)
{
	if (!setup->wired[signal] || is_spi_pin(setup, signal) ||
	    !has_parameter(setup, pins, signal))
		return false;
	if (signal == SIG_COMMON && !setup->model100)
		return true;
	if (signal == setup_read_line(setup) && !setup->read)
		return true;
	return !pins->pin[signal].is_default;
}

static void print_for_pi(const struct setup *setup, const struct pins *pins)
{
	struct writer writer = { .separator = ",", .wrap = "\ndtparam=", .limit = MAX_LINE };
	char word[2 * GPIO_NAME_SIZE];

	if (pins->board == BOARD_RASPBERRY_PI)
		printf("\nAdd to /boot/firmware/config.txt, and reboot:\n");
	else
		printf("\nThis board has no overlay. As a guide, a Raspberry Pi would take:\n");
	writer.column = printf("dtoverlay=dotlcd-%s", setup->overlay->name);
	for (unsigned int i = 0; i < setup->word_count; i++) {
		if (!is_bone_only(setup->words[i]))
			put_word(&writer, setup->words[i]);
	}
	for (enum signal signal = 0; signal < SIG_COUNT; signal++) {
		snprintf(word, sizeof(word), "%s_pin=%s", signal_name(signal),
			 pins->pin[signal].on_board);
		if (pi_needs_pin(setup, pins, signal))
			put_word(&writer, word);
	}
	printf("\n");
}

static void print_for_beaglebone(const struct setup *setup)
{
	struct writer writer = { .separator = " ", .wrap = " \\\n    ", .limit = MAX_LINE - 2 };
	const char *words[MAX_WORDS + 3];
	char name[32] = "BB-DOTLCD-";
	unsigned int count = 0;

	for (const char *c = setup->overlay->name; *c; c++)
		append(name, sizeof(name), "%c", toupper(*c));
	append(name, sizeof(name), "-00A0");

	for (unsigned int i = 0; i < setup->word_count; i++) {
		/* It goes with a pin that only an edited overlay has. */
		if (strncmp(setup->words[i], "row_init=", strlen("row_init=")))
			words[count++] = setup->words[i];
	}
	if (setup->wired[setup_read_line(setup)] && !setup->read)
		words[count++] = "read";
	if (setup->wired[SIG_DIR] && !setup->dir)
		words[count++] = "dir";
	if (setup->wired[SIG_COMMON] && !setup->common)
		words[count++] = "common";

	if (count) {
		printf("\nMake an overlay with these parameters:\n");
		writer.column = printf("sudo dotlcd-overlay %s", name);
		for (unsigned int i = 0; i < count; i++)
			put_word(&writer, words[i]);
		put_word(&writer, "-o /lib/firmware/dotlcd.dtbo");
		printf("\n");
	}
	printf("\nAdd to /boot/uEnv.txt, and reboot:\n"
	       "enable_uboot_overlays=1\n"
	       "uboot_overlay_addr4=/lib/firmware/%s.dtbo\n", count ? "dotlcd" : name);
}

void overlay_print(const struct setup *setup, const struct pins *pins)
{
	print_inexpressible(setup, pins);
	if (pins->board == BOARD_BEAGLEBONE)
		print_for_beaglebone(setup);
	else
		print_for_pi(setup, pins);
}
