// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pins.h"
#include "system.h"

static struct gpio_line_info describe(const struct controller *controller, unsigned int offset)
{
	struct gpio_line_info info;

	if (gpio_describe(controller->chip, offset, &info))
		err(EXIT_GPIO, "%s line %u", controller->info.name, offset);
	return info;
}

/* Follows an error message, to show what could have been typed. */
static void list_lines_and_exit(const struct pins *pins)
{
	fprintf(stderr, "These lines exist:\n");
	for (unsigned int i = 0; i < pins->controller_count; i++) {
		const struct controller *controller = &pins->controllers[i];
		int column = fprintf(stderr, "  %s (%s), lines 0 to %u:", controller->info.name,
				     controller->info.label, controller->info.lines - 1);

		for (unsigned int offset = 0; offset < controller->info.lines; offset++) {
			struct gpio_line_info info = describe(controller, offset);

			if (!info.name[0] || !strcmp(info.name, "NC") || !strcmp(info.name, "-"))
				continue;
			if (column + strlen(info.name) > 74)
				column = fprintf(stderr, "\n   ");
			column += fprintf(stderr, " %u=%s", offset, info.name);
		}
		fprintf(stderr, "\n");
	}
	exit(EXIT_GPIO);
}

static const struct controller *find_controller(const struct pins *pins, const char *name,
						size_t length)
{
	char wanted[2 * GPIO_NAME_SIZE];
	const char *plain = wanted;

	snprintf(wanted, sizeof(wanted), "%.*s", (int)length, name);
	if (!strncmp(wanted, "/dev/", strlen("/dev/")))
		plain += strlen("/dev/");
	for (unsigned int i = 0; i < pins->controller_count; i++) {
		const struct gpio_chip_info *info = &pins->controllers[i].info;

		if (!strcmp(plain, info->name) || !strcmp(plain, info->label))
			return &pins->controllers[i];
	}
	warnx("no GPIO chip has the name or label \"%s\"", wanted);
	list_lines_and_exit(pins);
	return NULL;
}

static bool names_match(const char *typed, const char *actual)
{
	char typed_pin[GPIO_NAME_SIZE], actual_pin[GPIO_NAME_SIZE];

	if (board_bone_header_pin(typed, typed_pin, sizeof(typed_pin)) &&
	    board_bone_header_pin(actual, actual_pin, sizeof(actual_pin)))
		return !strcmp(typed_pin, actual_pin);
	return !strcasecmp(typed, actual);
}

/* Returns how many lines have the name, and puts the last of them in @pin. */
static unsigned int find_by_name(const struct pins *pins, const char *name, struct pin *pin)
{
	unsigned int found = 0;

	for (unsigned int i = 0; i < pins->controller_count; i++) {
		const struct controller *controller = &pins->controllers[i];

		for (unsigned int offset = 0; offset < controller->info.lines; offset++) {
			if (names_match(name, describe(controller, offset).name)) {
				pin->controller = controller;
				pin->offset = offset;
				found++;
			}
		}
	}
	return found;
}

void pins_open(struct pins *pins, const char *gpiochip)
{
	const char *path;
	struct pin pin;

	while (pins->controller_count < MAX_GPIO_CHIPS &&
	       (path = system_gpio_device(pins->controller_count))) {
		struct controller *controller = &pins->controllers[pins->controller_count++];

		controller->chip = gpio_open(path, &controller->info);
		if (!controller->chip && errno == EACCES)
			errx(EXIT_GPIO, "%s: permission denied; use sudo, or join the group gpio",
			     path);
		if (!controller->chip)
			err(EXIT_GPIO, "%s", path);
		if (board_is_pi_header(controller->info.label))
			pins->numbered = controller;
	}
	if (!pins->controller_count)
		errx(EXIT_GPIO, "this machine has no /dev/gpiochip*; --dry-run needs none");

	if (gpiochip)
		pins->numbered = find_controller(pins, gpiochip, strlen(gpiochip));
	if (pins->board != BOARD_UNKNOWN)
		return;
	if (pins->numbered && board_is_pi_header(pins->numbered->info.label))
		pins->board = BOARD_RASPBERRY_PI;
	else if (find_by_name(pins, "P8_12", &pin))
		pins->board = BOARD_BEAGLEBONE;
}

static void locate(const struct pins *pins, const char *signal, const char *text, struct pin *pin)
{
	const char *colon = strrchr(text, ':');
	unsigned int found;

	if (parse_number(text, &pin->offset)) {
		pin->controller = pins->numbered;
		if (!pin->controller) {
			warnx("%s: line %s of which GPIO chip? Give --gpiochip, or %s_pin=NAME",
			      signal, text, signal);
			list_lines_and_exit(pins);
		}
	} else if (colon && parse_number(colon + 1, &pin->offset)) {
		pin->controller = find_controller(pins, text, colon - text);
	} else {
		found = find_by_name(pins, text, pin);
		if (found > 1)
			warnx("%s: %u lines are called \"%s\"; give GPIOCHIP:OFFSET", signal, found,
			      text);
		else if (!found)
			warnx("%s: no line is called \"%s\"", signal, text);
		if (found != 1)
			list_lines_and_exit(pins);
	}
	if (pin->offset >= pin->controller->info.lines) {
		warnx("%s: %s has no line %u", signal, pin->controller->info.name, pin->offset);
		list_lines_and_exit(pins);
	}
}

static void name_pi_pin(struct pin *pin)
{
	unsigned int position = board_pi_header_pin(pin->offset);

	snprintf(pin->on_board, sizeof(pin->on_board), "%u", pin->offset);
	append(pin->description, sizeof(pin->description), "GPIO%u", pin->offset);
	if (position)
		append(pin->description, sizeof(pin->description), ", header pin %u", position);
}

static void name_line(const struct pins *pins, struct pin *pin)
{
	const struct controller *controller = pin->controller;
	struct gpio_line_info info = describe(controller, pin->offset);

	if (pins->board == BOARD_RASPBERRY_PI && controller == pins->numbered) {
		name_pi_pin(pin);
		return;
	}
	if (pins->board == BOARD_BEAGLEBONE)
		board_bone_header_pin(info.name, pin->on_board, sizeof(pin->on_board));
	else if (controller == pins->numbered)
		snprintf(pin->on_board, sizeof(pin->on_board), "%u", pin->offset);

	if (info.name[0])
		append(pin->description, sizeof(pin->description), "%s, ",
		       pins->board == BOARD_BEAGLEBONE && pin->on_board[0] ?
		       pin->on_board : info.name);
	append(pin->description, sizeof(pin->description), "%s line %u", controller->info.name,
	       pin->offset);
}

static void name_without_hardware(enum board board, const char *signal, const char *text,
				  struct pin *pin)
{
	if (board == BOARD_BEAGLEBONE) {
		if (!board_bone_header_pin(text, pin->on_board, sizeof(pin->on_board)))
			errx(EXIT_USAGE, "%s_pin: \"%s\" is not a header pin such as P8_12", signal,
			     text);
		append(pin->description, sizeof(pin->description), "%s", pin->on_board);
		return;
	}
	if (!parse_number(strncasecmp(text, "GPIO", 4) ? text : text + 4, &pin->offset) ||
	    !board_pi_header_pin(pin->offset))
		errx(EXIT_USAGE, "%s_pin: \"%s\" is not a GPIO number from 0 to 27", signal, text);
	name_pi_pin(pin);
}

void pins_find(struct pins *pins, const struct setup *setup)
{
	static const char * const pi_only[] = { "node", "ce1", "gfx-hat" };

	for (size_t i = 0; pins->board == BOARD_BEAGLEBONE && i < ARRAY_SIZE(pi_only); i++) {
		if (setup_has_word(setup, pi_only[i]))
			errx(EXIT_USAGE, "%s is for the Raspberry Pi only", pi_only[i]);
	}

	for (enum signal signal = 0; signal < SIG_COUNT; signal++) {
		const char *standard = board_default_pin(pins->board, setup, signal);
		const char *text = setup->pin[signal] ?: standard;
		const char *name = signal_name(signal);
		struct pin *pin = &pins->pin[signal];

		if (!setup->wired[signal])
			continue;
		if (!text)
			errx(EXIT_USAGE, "%s has no default pin on this board: give %s_pin", name,
			     name);
		if (pins->controller_count) {
			locate(pins, name, text, pin);
			name_line(pins, pin);
		} else {
			name_without_hardware(pins->board, name, text, pin);
		}
		pin->is_default = standard && !strcmp(standard, pin->on_board);

		for (enum signal other = 0; other < signal; other++) {
			if (!strcmp(pins->pin[other].description, pin->description))
				errx(EXIT_USAGE, "%s and %s are both on %s", signal_name(other),
				     name, pin->description);
		}
	}
}

static bool report_if_busy(const struct pin *pin, enum signal signal)
{
	struct gpio_line_info info = describe(pin->controller, pin->offset);

	if (info.used && info.holder[0])
		warnx("%s (%s) is held by \"%s\"", signal_name(signal), pin->description,
		      info.holder);
	else if (info.used)
		warnx("%s (%s) is held by the kernel, for another function of the pin",
		      signal_name(signal), pin->description);
	return info.used;
}

void pins_claim(const struct pins *pins, const struct setup *setup, struct gpio_line **lines)
{
	bool busy = false;

	for (enum signal signal = 0; signal < SIG_COUNT; signal++) {
		if (setup->wired[signal])
			busy |= report_if_busy(&pins->pin[signal], signal);
	}
	if (busy)
		errx(EXIT_GPIO, "no line was touched.\n"
		     "Holders such as \"data\", \"dc\" or \"spi0 CS0\" are drivers: boot without\n"
		     "the panel's overlay and without dtparam=spi=on. Otherwise stop the program.");

	for (enum signal signal = 0; signal < SIG_COUNT; signal++) {
		const struct pin *pin = &pins->pin[signal];

		if (!setup->wired[signal])
			continue;
		lines[signal] = gpio_claim(pin->controller->chip, pin->offset,
					   setup_level_at_rest(setup, signal));
		if (!lines[signal])
			err(EXIT_GPIO, "cannot claim %s (%s)", signal_name(signal),
			    pin->description);
	}
}

void pins_print(const struct pins *pins, const struct setup *setup)
{
	printf("%s, %ux%u, wired as:\n", setup->overlay->name, setup->width, setup->height);
	for (enum signal signal = 0; signal < SIG_COUNT; signal++) {
		if (setup->wired[signal])
			printf("  %-11s%s\n", signal_name(signal), pins->pin[signal].description);
	}
}

void pins_close(struct pins *pins)
{
	while (pins->controller_count)
		gpio_close(pins->controllers[--pins->controller_count].chip);
}
