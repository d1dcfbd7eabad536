// SPDX-License-Identifier: GPL-2.0-only
/* dotlcd-wiretest: checks the wiring of a panel before any driver is loaded. */

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "chip.h"
#include "diagnose.h"
#include "overlay.h"
#include "system.h"

/* Long enough for a digital meter to settle. */
#define TOGGLE_SECONDS		2
#define UNATTENDED_SECONDS	10
#define START_UP_NS		(100 * NS_PER_MS)

struct options {
	const char *toggle, *gpiochip, *card_file;
	enum board board;
	unsigned int seconds;
	bool safe_to_read, keep, dry_run;
};

static const char usage[] =
	"Usage: dotlcd-wiretest [OPTION...] CHIP [PARAMETER[=VALUE]...]\n"
	"Draws a test card on a panel, then prints the overlay line for it.\n"
	"\n"
	"CHIP        t6963c, s6b0723 (SPI), s6b0723-8080, s6b0723-6800, t6b79, t6b65a,\n"
	"            t7932 (6800), t7932-8080; ra6963, st7565, hd44102; or a preset\n"
	"PARAMETER   those of the chip's overlay, such as width=240 dc_pin=17 read.\n"
	"            A pin is a number, a line's name (P8_12) or GPIOCHIP:OFFSET\n"
	"\n"
	"  -t, --toggle SIGNAL    switch one line (d0, dc, wr, cs0...) for a meter\n"
	"      --safe-to-read     find bad lines by reading. You confirm that the panel\n"
	"                         cannot drive more than 3.3 V into the board\n"
	"  -s, --seconds N        stop after N seconds, not when Enter is pressed\n"
	"  -k, --keep             leave the display on at the end\n"
	"  -n, --dry-run          only print the wiring and the overlay line\n"
	"      --save-card FILE   save what the glass should show, as PBM\n"
	"  -b, --board BOARD      raspberrypi or beaglebone, if it is not recognised\n"
	"  -g, --gpiochip NAME    name or label of the GPIO chip that numbers refer to\n"
	"  -h, --help\n"
	"\n"
	"Example: dotlcd-wiretest t6963c width=240 height=64 font_width=6\n";

static enum board parse_board(const char *name)
{
	if (!strcmp(name, "raspberrypi") || !strcmp(name, "pi"))
		return BOARD_RASPBERRY_PI;
	if (!strcmp(name, "beaglebone"))
		return BOARD_BEAGLEBONE;
	errx(EXIT_USAGE, "--board: \"%s\" is neither raspberrypi nor beaglebone", name);
}

static void parse_options(struct options *options, int argc, char **argv)
{
	static const struct option known[] = {
		{ "toggle", required_argument, NULL, 't' },
		{ "safe-to-read", no_argument, NULL, 'R' },
		{ "seconds", required_argument, NULL, 's' },
		{ "keep", no_argument, NULL, 'k' },
		{ "dry-run", no_argument, NULL, 'n' },
		{ "save-card", required_argument, NULL, 'C' },
		{ "board", required_argument, NULL, 'b' },
		{ "gpiochip", required_argument, NULL, 'g' },
		{ "help", no_argument, NULL, 'h' },
		{ }
	};
	int option;

	while ((option = getopt_long(argc, argv, "t:s:knb:g:h", known, NULL)) != -1) {
		switch (option) {
		case 't':
			options->toggle = optarg;
			break;
		case 'R':
			/* getopt takes any abbreviation, and this one can cost a board. */
			if (strcmp(argv[optind - 1], "--safe-to-read"))
				errx(EXIT_USAGE, "--safe-to-read must be spelt out");
			options->safe_to_read = true;
			break;
		case 's':
			if (!parse_number(optarg, &options->seconds) || options->seconds == UNSET)
				errx(EXIT_USAGE, "--seconds: \"%s\" is not a whole number", optarg);
			break;
		case 'k':
			options->keep = true;
			break;
		case 'n':
			options->dry_run = true;
			break;
		case 'C':
			options->card_file = optarg;
			break;
		case 'b':
			options->board = parse_board(optarg);
			break;
		case 'g':
			options->gpiochip = optarg;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_USAGE, "see --help");
		}
	}
	if (options->seconds == UNSET && !isatty(STDIN_FILENO))
		options->seconds = UNATTENDED_SECONDS;
}

static void check_reading(const struct options *options, const struct setup *setup)
{
	if (!options->safe_to_read)
		return;
	if (setup->overlay->bus == BUS_SPI)
		errx(EXIT_USAGE, "--safe-to-read: nothing can be read over SPI");
	if (!setup->wired[setup_read_line(setup)])
		errx(EXIT_USAGE, "--safe-to-read needs the read line: add read, or %s_pin=PIN",
		     signal_name(setup_read_line(setup)));
}

/* Whether this line alone can make the panel, or its level shifter, drive the data lines. */
static bool turns_bus_round(const struct setup *setup, enum signal signal)
{
	return signal == SIG_DIR || (signal == SIG_RD && setup->no_cs);
}

static enum signal parse_toggle(const struct options *options, const struct setup *setup)
{
	enum signal wanted = signal_by_name(options->toggle, strlen(options->toggle));
	char known[256] = "";

	if (wanted == SIG_COUNT || !setup->wired[wanted]) {
		for (enum signal signal = 0; signal < SIG_COUNT; signal++) {
			if (setup->wired[signal])
				append(known, sizeof(known), " %s", signal_name(signal));
		}
		errx(EXIT_USAGE, "--toggle: this panel has no \"%s\"; its signals are:%s",
		     options->toggle, known);
	}
	if (turns_bus_round(setup, wanted) && !options->safe_to_read)
		errx(EXIT_USAGE,
		     "--toggle: %s makes the panel drive the bus; it needs --safe-to-read",
		     signal_name(wanted));
	return wanted;
}

static void say_how_to_stop(const struct options *options)
{
	if (options->seconds == UNSET)
		printf("Press Enter to finish.\n");
	else if (options->seconds)
		printf("Finishing in %u s.\n", options->seconds);
}

static void toggle(struct bus *bus, const struct pins *pins, const struct options *options,
		   enum signal signal)
{
	unsigned int left = options->seconds;

	if (turns_bus_round(bus->setup, signal))
		bus_listen(bus);
	printf("\nMeasure %s (%s) at the panel, against its ground.\n"
	       "No other pin should follow it.\n",
	       signal_name(signal), pins->pin[signal].description);
	say_how_to_stop(options);
	while (left) {
		unsigned int step = left < TOGGLE_SECONDS ? left : TOGGLE_SECONDS;

		bus_set(bus, signal, !bus->level[signal]);
		printf("%s is %s\n", signal_name(signal), bus->level[signal] ? "high" : "low");
		if (system_wait_for_user(step * NS_PER_S))
			break;
		left -= step;
	}
	bus_set(bus, signal, setup_level_at_rest(bus->setup, signal));
}

static bool test_panel(struct bus *bus, struct setup *setup, const struct card *card,
		       const struct options *options)
{
	const struct chip *chip = setup->overlay->chip;

	system_delay(START_UP_NS);
	if (bus->may_read) {
		if (!diagnose(bus) || (chip->measure_ram && !chip->measure_ram(bus, setup)))
			return false;
	} else if (setup->wired[setup_read_line(setup)]) {
		printf("\nNothing is read without --safe-to-read. The driver will read, as %s is\n"
		       "wired: a 5 V panel then needs a level shifter.\n",
		       signal_name(setup_read_line(setup)));
	}

	bus_reset(bus);
	system_delay(START_UP_NS);
	for (bus->chip = 0; bus->chip < setup->chips; bus->chip++) {
		chip->prepare(bus);
		chip->show(bus, card);
	}
	bus_deselect(bus);
	card_explain(setup);

	/* Released lines float, and reset or a strobe may then wipe the card. So hold them. */
	say_how_to_stop(options);
	system_wait_for_user(options->seconds == UNSET ? WAIT_FOR_EVER :
			     options->seconds * NS_PER_S);
	for (bus->chip = 0; !options->keep && bus->chip < setup->chips; bus->chip++)
		chip->switch_off(bus);
	return true;
}

int main(int argc, char **argv)
{
	static struct setup setup;
	static struct card card;
	static struct pins pins;
	static struct bus bus;
	struct options options = { .seconds = UNSET };
	enum signal toggled = SIG_COUNT;
	bool sound = true;

	parse_options(&options, argc, argv);
	setup_parse(&setup, argc - optind, argv + optind);
	check_reading(&options, &setup);
	if (options.toggle)
		toggled = parse_toggle(&options, &setup);

	pins.board = options.board;
	if (!options.dry_run || options.gpiochip ||
	    (options.board == BOARD_UNKNOWN && system_gpio_device(0)))
		pins_open(&pins, options.gpiochip);
	if (options.dry_run && pins.board == BOARD_UNKNOWN && !pins.numbered) {
		pins_close(&pins);
		pins.board = BOARD_RASPBERRY_PI;
	}
	pins_find(&pins, &setup);

	card_draw(&card, &setup);
	if (options.card_file)
		card_save(&card, options.card_file);
	pins_print(&pins, &setup);
	fflush(stdout);

	if (!options.dry_run) {
		pins_claim(&pins, &setup, bus.line);
		bus_start(&bus, &setup, options.safe_to_read);
		system_defer_signals();
		if (options.toggle)
			toggle(&bus, &pins, &options, toggled);
		else
			sound = test_panel(&bus, &setup, &card, &options);
		bus_release(&bus);
	}
	if (sound && !options.toggle)
		overlay_print(&setup, &pins);
	pins_close(&pins);
	return sound ? EXIT_SUCCESS : EXIT_WIRING;
}
