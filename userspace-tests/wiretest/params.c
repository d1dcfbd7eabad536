// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip.h"
#include "params.h"

/* Leaves room for "dtparam=label=" in a line of config.txt. */
#define MAX_TEXT	64

#define T6963C		BIT(0)
#define S6B_SPI		BIT(1)
#define S6B_8080	BIT(2)
#define S6B_6800	BIT(3)
#define T6B79		BIT(4)
#define T6B65A		BIT(5)
#define T7932_6800	BIT(6)
#define T7932_8080	BIT(7)

#define S6B		(S6B_SPI | S6B_8080 | S6B_6800)
#define T7932		(T7932_6800 | T7932_8080)
#define ANY_8080	(T6963C | S6B_8080 | T7932_8080)
#define ANY_6800	(S6B_6800 | T7932_6800)
#define PARALLEL	(ANY_8080 | ANY_6800 | T6B79 | T6B65A)
#define ALL		(PARALLEL | S6B_SPI)

static const struct overlay overlays[] = {
	{ "t6963c", &t6963c_chip, BUS_8080, T6963C },
	{ "s6b0723", &s6b0723_chip, BUS_SPI, S6B_SPI },
	{ "s6b0723-8080", &s6b0723_chip, BUS_8080, S6B_8080 },
	{ "s6b0723-6800", &s6b0723_chip, BUS_6800, S6B_6800 },
	{ "t6b79", &t6b79_chip, BUS_CE, T6B79 },
	{ "t6b65a", &t6b65a_chip, BUS_CE, T6B65A },
	{ "t7932", &t7932_chip, BUS_6800, T7932_6800 },
	{ "t7932-8080", &t7932_chip, BUS_8080, T7932_8080 },
};

enum param_kind {
	PARAM_NUMBER,
	PARAM_FLAG,	/* takes on or off too */
	PARAM_SWITCH,	/* takes no value, and stores @initial */
	PARAM_PRESET,	/* a switch that stands for other parameters */
	PARAM_TEXT,
	PARAM_BYTES,
};

struct param {
	const char *name;
	unsigned int overlays;
	enum param_kind kind;
	size_t field;
	unsigned int initial, min, max;
	const char *words;
};

#define AT(member)	.field = offsetof(struct setup, member)
#define NUMBER(member, low, high, unset) \
	.kind = PARAM_NUMBER, AT(member), .min = (low), .max = (high), .initial = (unset)
#define FLAG(member)		.kind = PARAM_FLAG, AT(member)
#define SWITCH(member, value)	.kind = PARAM_SWITCH, AT(member), .initial = (value)
#define PRESET(member, text) \
	.kind = PARAM_PRESET, AT(member), .initial = 1, .words = (text)
#define MODULE(text)		PRESET(driver_only, text)

static const struct param params[] = {
	{ "width", ALL, NUMBER(width, 8, 640, UNSET) },
	{ "height", ALL, NUMBER(height, 8, 320, UNSET) },
	{ "rotate", ALL, NUMBER(rotate, 0, 270, 0) },
	{ "invert", ALL, FLAG(invert) },
	{ "dither", ALL, FLAG(driver_only) },
	{ "no_scroll", ALL, FLAG(driver_only) },
	{ "drm", ALL, FLAG(drm) },
	{ "bpp", ALL, NUMBER(bpp, 1, 32, 32) },
	{ "refresh_ms", ALL, NUMBER(refresh_ms, 0, 3600000, 0) },
	{ "label", ALL, .kind = PARAM_TEXT },
	{ "node", PARALLEL, .kind = PARAM_TEXT },
	{ "no_reset", ALL, SWITCH(no_reset, 1) },

	{ "delay_ns", PARALLEL, NUMBER(delay_ns, 0, 100000, 0) },
	{ "read", PARALLEL, FLAG(read) },
	{ "dir", PARALLEL, FLAG(dir) },
	{ "no_cs", T6963C | S6B_8080 | S6B_6800, SWITCH(no_cs, 1) },

	{ "clock", T6963C, NUMBER(clock, 400000, 5500000, UNSET) },
	{ "font_width", T6963C, NUMBER(font_width, 5, 8, 8) },
	{ "dual_scan", T6963C, FLAG(dual_scan) },
	{ "ram_size", T6963C, NUMBER(ram_size, 1024, 65536, UNSET) },
	{ "ra6963", T6963C, MODULE("") },
	{ "cfag24064a", T6963C, MODULE("width=240,height=64") },
	{ "dg12864", T6963C, MODULE("width=128,height=64,ram_size=8192") },
	{ "lm24014h", T6963C, MODULE("width=240,height=64,ram_size=8192") },
	{ "nhd-160128wg", T6963C, MODULE("width=160,height=128") },
	{ "nhd-240128wg", T6963C, MODULE("width=240,height=128") },
	{ "wg240128b", T6963C, MODULE("width=240,height=128") },

	{ "contrast", S6B | T6B79, NUMBER(contrast, 0, 63, 32) },
	{ "duty", S6B | T6B79 | T6B65A, NUMBER(duty, 16, 65, UNSET) },
	{ "bias", S6B, NUMBER(bias, 5, 9, UNSET) },
	{ "ratio", S6B, NUMBER(ratio, 0, 7, 4) },
	{ "power", S6B, NUMBER(power, 0, 7, 7) },
	{ "seg_reverse", S6B, FLAG(seg_reverse) },
	{ "com_reverse", S6B, FLAG(com_reverse) },
	{ "col_offset", S6B, NUMBER(col_offset, 0, 131, 0) },
	{ "start_line", S6B, NUMBER(start_line, 0, 63, 0) },
	{ "icon_row", S6B, FLAG(extra_row) },
	{ "booster", S6B, NUMBER(booster, 2, 6, UNSET) },
	{ "speed", S6B_SPI, NUMBER(speed, 1000, UINT_MAX, 4000000) },
	{ "max_sclk", S6B_SPI, NUMBER(max_sclk, 1000, 20000000, 4000000) },
	{ "ce1", S6B_SPI, SWITCH(ce1, 1) },
	{ "mode3", S6B_SPI, FLAG(mode3) },
	{ "st7565", S6B, PRESET(st7565, "") },
	{ "adafruit-st7565", S6B,
	  PRESET(st7565, "com_reverse,col_offset=1,start_line=32,bias=7,ratio=6,contrast=24") },
	{ "dogl128", S6B, PRESET(st7565, "seg_reverse,ratio=7,contrast=16") },
	{ "dogm128", S6B, PRESET(st7565, "seg_reverse,ratio=7,contrast=22") },
	{ "dogm132", S6B, PRESET(st7565, "seg_reverse,width=132,height=32,ratio=3,contrast=31") },
	{ "erc12864", S6B, PRESET(st7565, "com_reverse,ratio=7,contrast=5") },
	{ "nhd-c12832", S6B,
	  PRESET(st7565, "seg_reverse,height=32,col_offset=4,ratio=3,contrast=10") },
	{ "nhd-c12864", S6B, PRESET(st7565, "seg_reverse,col_offset=4,ratio=5,contrast=42") },
	{ "gfx-hat", S6B_SPI,
	  PRESET(gfx_hat, "st7565,com_reverse,bias=7,ratio=3,contrast=58,speed=1000000") },

	{ "clock", T6B79, NUMBER(clock, 20000, 500000, 26880) },
	{ "opamp_strength", T6B79, NUMBER(opamp_strength, 0, 3, 1) },
	{ "opamp_boost", T6B79, NUMBER(opamp_boost, 0, 3, 1) },
	{ "ti80", T6B79, MODULE("duty=48,clock=430100") },

	{ "clock", T6B65A, NUMBER(clock, 10000, 250000, 10000) },
	{ "flag_row", T6B65A, FLAG(extra_row) },
	{ "lsb_first", T6B65A, FLAG(lsb_first) },
	{ "row_init", T6B65A, .kind = PARAM_BYTES },
	{ "chips1", T6B65A | T7932, SWITCH(selects, 1) },
	{ "chips2", T6B65A | T7932, SWITCH(selects, 2) },
	{ "chips3", T6B65A | T7932, SWITCH(selects, 3) },

	{ "chips4", T7932, SWITCH(selects, 4) },
	{ "chips5", T7932, SWITCH(selects, 5) },
	{ "chips6", T7932, SWITCH(selects, 6) },
	{ "chips7", T7932, SWITCH(selects, 7) },
	{ "chips8", T7932, SWITCH(selects, 8) },
	{ "chips9", T7932, SWITCH(selects, 9) },
	{ "chips10", T7932, SWITCH(selects, 10) },
	{ "clock", T7932, NUMBER(clock, 25000, 300000, 25000) },
	{ "four_bit", T7932, FLAG(four_bit) },
	{ "common", T7932, FLAG(common) },
	{ "hd44102", T7932_6800, MODULE("") },
	{ "lm234", T7932_6800, PRESET(encoded_selects, "width=100,height=64,chips3") },
	{ "model100", T7932_6800, PRESET(model100, "width=240,height=64,chips10,common") },
};

static unsigned int overlays_with_pin(enum signal signal)
{
	switch (signal) {
	case SIG_WR:
	case SIG_RD:
		return ANY_8080;
	case SIG_ENABLE:
		return ANY_6800;
	case SIG_RW:
		return ANY_6800 | T6B79 | T6B65A;
	case SIG_CS0:
	case SIG_DC:
	case SIG_RESET:
	case SIG_BACKLIGHT:
		return ALL;
	case SIG_ROW_SELECT:
		return T6B65A;
	case SIG_STANDBY:
		return T6B79 | T6B65A;
	case SIG_HALT:
		return T6963C;
	case SIG_SCLK:
	case SIG_MOSI:
		return S6B_SPI;
	default:
		if (signal == SIG_DIR || signal >= SIG_D0)
			return PARALLEL;
		return signal < SIG_CS0 + 3 ? T6B65A | T7932 : T7932;
	}
}

static bool is_named(const char *text, size_t length, const char *name)
{
	return strlen(name) == length && !strncasecmp(text, name, length);
}

static const struct param *find_param(const struct overlay *overlay, const char *name,
				      size_t length)
{
	for (const struct param *param = params; param < params + ARRAY_SIZE(params); param++) {
		if (param->overlays & overlay->bit && is_named(name, length, param->name))
			return param;
	}
	return NULL;
}

const struct overlay *params_find_overlay(const char *name, const char **preset)
{
	static const char * const suffixes[] = {
		[BUS_8080] = "-8080", [BUS_6800] = "-6800", [BUS_CE] = "", [BUS_SPI] = "-spi",
	};
	char known[512] = "";

	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++) {
		const char *suffix = strrchr(name, '-');
		size_t length = strlen(name);
		const struct param *param;

		if (suffix && !strcasecmp(suffix, suffixes[overlays[i].bus]))
			length = suffix - name;
		param = find_param(&overlays[i], name, length);
		*preset = param && param->kind == PARAM_PRESET ? param->name : NULL;
		if (*preset || is_named(name, length, overlays[i].chip->name))
			return &overlays[i];
		append(known, sizeof(known), " %s", overlays[i].name);
	}
	append(known, sizeof(known), "\nRelatives and modules:");
	for (const struct param *param = params; param < params + ARRAY_SIZE(params); param++) {
		if (param->kind == PARAM_PRESET)
			append(known, sizeof(known), " %s", param->name);
	}
	errx(EXIT_USAGE, "unknown chip \"%s\"\nChips:%s", name, known);
}

static unsigned int *field_of(struct setup *setup, const struct param *param)
{
	return (unsigned int *)((char *)setup + param->field);
}

void params_set_defaults(struct setup *setup)
{
	for (const struct param *param = params; param < params + ARRAY_SIZE(params); param++) {
		if (param->overlays & setup->overlay->bit && param->kind == PARAM_NUMBER)
			*field_of(setup, param) = param->initial;
	}
	setup->width = setup->overlay->chip->width;
	setup->height = setup->overlay->chip->height;
}

static void reject_unknown(const struct overlay *overlay, const char *word, int length)
{
	char known[1024] = "";

	for (const struct param *param = params; param < params + ARRAY_SIZE(params); param++) {
		if (param->overlays & overlay->bit)
			append(known, sizeof(known), " %s", param->name);
	}
	append(known, sizeof(known), "\nPins:");
	for (enum signal signal = 0; signal < SIG_COUNT; signal++) {
		if (overlays_with_pin(signal) & overlay->bit)
			append(known, sizeof(known), " %s_pin", signal_name(signal));
	}
	errx(EXIT_USAGE, "%s has no parameter \"%.*s\"\nParameters:%s", overlay->name, length, word,
	     known);
}

static void apply_pin(struct setup *setup, const char *word, size_t length, const char *value)
{
	enum signal signal = signal_by_name(word, length - strlen("_pin"));

	if (signal == SIG_COUNT || !(overlays_with_pin(signal) & setup->overlay->bit))
		reject_unknown(setup->overlay, word, length);
	if (!value || !*value)
		errx(EXIT_USAGE, "%s_pin needs a pin: a number, a line's name or GPIOCHIP:OFFSET",
		     signal_name(signal));
	free(setup->pin[signal]);
	setup->pin[signal] = strdup(value);
	if (!setup->pin[signal])
		err(EXIT_USAGE, "%s", word);
}

static bool parse_flag(const char *name, const char *value)
{
	static const char * const spellings[] = {
		"0", "1", "off", "on", "no", "yes", "false", "true",
	};

	for (size_t i = 0; value && i < ARRAY_SIZE(spellings); i++) {
		if (!strcmp(value, spellings[i]))
			return i % 2;
	}
	if (value)
		errx(EXIT_USAGE, "%s: \"%s\" is neither on nor off", name, value);
	return true;
}

static void parse_bytes(struct setup *setup, const char *text)
{
	setup->row_init_length = 0;
	do {
		char digits[3] = { 0 };

		if (setup->row_init_length == MAX_ROW_INIT || !isxdigit((__u8)text[0]) ||
		    !isxdigit((__u8)text[1]))
			errx(EXIT_USAGE, "row_init takes 1 to %d hexadecimal bytes, as in 01:2f",
			     MAX_ROW_INIT);
		memcpy(digits, text, 2);
		setup->row_init[setup->row_init_length++] = strtoul(digits, NULL, 16);
		text += text[2] == ':' ? 3 : 2;
	} while (*text);
}

static void check_text(const char *name, const char *text)
{
	size_t length = 0;

	while (isalnum((__u8)text[length]) || (text[length] && strchr("-_.@", text[length])))
		length++;
	if (!length || length > MAX_TEXT || text[length])
		errx(EXIT_USAGE, "%s takes 1 to %d letters, digits and -_.@", name, MAX_TEXT);
}

static const struct param *apply_value(struct setup *setup, const char *word);

static void apply_preset(struct setup *setup, const char *words)
{
	char copy[128], *rest;

	snprintf(copy, sizeof(copy), "%s", words);
	for (char *word = strtok_r(copy, ",", &rest); word; word = strtok_r(NULL, ",", &rest))
		apply_value(setup, word);
}

static const struct param *apply_value(struct setup *setup, const char *word)
{
	size_t length = strcspn(word, "=");
	const char *value = word[length] ? word + length + 1 : NULL;
	const struct param *param = find_param(setup->overlay, word, length);
	unsigned int *field;

	if (!param)
		reject_unknown(setup->overlay, word, length);
	field = field_of(setup, param);

	switch (param->kind) {
	case PARAM_NUMBER:
		if (!value || !parse_number(value, field) || *field < param->min ||
		    *field > param->max)
			errx(EXIT_USAGE, "%s: \"%s\" is not a number from %u to %u", param->name,
			     value ?: "", param->min, param->max);
		break;
	case PARAM_FLAG:
		*field = parse_flag(param->name, value);
		break;
	case PARAM_SWITCH:
	case PARAM_PRESET:
		if (value)
			errx(EXIT_USAGE, "%s takes no value", param->name);
		*field = param->initial;
		apply_preset(setup, param->words ?: "");
		break;
	case PARAM_TEXT:
		check_text(param->name, value ?: "");
		break;
	case PARAM_BYTES:
		parse_bytes(setup, value ?: "");
		break;
	}
	return param;
}

void params_apply(struct setup *setup, const char *word)
{
	size_t length = strcspn(word, "=");
	const char *value = word[length] ? word + length + 1 : NULL;
	const struct param *param;
	char plain[128] = "";

	if (length > strlen("_pin") && !strncasecmp(word + length - strlen("_pin"), "_pin", 4)) {
		apply_pin(setup, word, length, value);
		return;
	}

	/* Keep the word in a form that any overlay loader reads the same way: 064 is not octal. */
	param = apply_value(setup, word);
	append(plain, sizeof(plain), "%s", param->name);
	if (param->kind == PARAM_NUMBER) {
		append(plain, sizeof(plain), "=%u", *field_of(setup, param));
	} else if (param->kind == PARAM_FLAG) {
		append(plain, sizeof(plain), "%s", *field_of(setup, param) ? "" : "=off");
	} else if (param->kind == PARAM_TEXT) {
		append(plain, sizeof(plain), "=%s", value);
	} else if (param->kind == PARAM_BYTES) {
		for (unsigned int i = 0; i < setup->row_init_length; i++)
			append(plain, sizeof(plain), "%s%02x", i ? "" : "=", setup->row_init[i]);
	}
	setup_add_word(setup, plain);
}
