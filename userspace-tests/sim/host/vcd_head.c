// SPDX-License-Identifier: GPL-2.0-only
/* A VCD file's time scale and channels, and which pin each channel is. */
#include <ctype.h>

#include "vcd.h"

#define FEMTOSECONDS_PER_NS	1000000

int vcd_section(struct vcd *vcd, struct sim_word keyword, struct sim_word *body)
{
	struct sim_word word;

	body->at = vcd->rest.at;
	while (sim_word_next(&vcd->rest, &word)) {
		if (sim_word_is(word, "$end")) {
			body->length = word.at - body->at;
			return 0;
		}
	}
	return source_refuse(vcd->source, keyword.at, "%s has no $end", SIM_WORD(keyword));
}

/* Copies the words without the blanks between them. */
static void join(struct sim_word words, char *buffer, size_t size)
{
	struct sim_text text = sim_text_in(buffer, size);
	struct sim_word word;

	while (sim_word_next(&words, &word))
		sim_print(&text, "%.*s", (int)(word.length < size ? word.length : size), word.at);
}

static int read_time_scale(struct vcd *vcd, struct sim_word keyword, struct sim_word body)
{
	static const char * const units[] = { "fs", "ps", "ns", "us", "ms", "s" };
	struct sim_word digits;
	u64 femtoseconds = 1;
	const char *unit;
	char scale[32];
	unsigned int i;
	u32 count;

	join(body, scale, sizeof(scale));
	digits = (struct sim_word){ scale, strspn(scale, "0123456789") };
	unit = scale + digits.length;
	if (!strcmp(unit, "\xc2\xb5s") || !strcmp(unit, "\xce\xbcs"))
		unit = "us";
	for (i = 0; i < ARRAY_SIZE(units) && !sim_word_is(sim_word_of(unit), units[i]); i++)
		femtoseconds *= 1000;
	if (i == ARRAY_SIZE(units) || !sim_word_number(digits, &count) || !count ||
	    __builtin_mul_overflow(femtoseconds, count, &vcd->multiplier))
		return source_refuse(vcd->source, keyword.at,
				     "time scale \"%s\": expected a whole number and s, ms, us, ns, ps or fs",
				     scale);

	vcd->divisor = FEMTOSECONDS_PER_NS;
	while (vcd->divisor > 1 && vcd->multiplier % 10 == 0) {
		vcd->multiplier /= 10;
		vcd->divisor /= 10;
	}
	return 0;
}

static int read_channel(struct vcd *vcd, struct sim_word keyword, struct sim_word body)
{
	struct channel channel = { 0 };
	struct sim_word type, width;

	sim_word_next(&body, &type);
	sim_word_next(&body, &width);
	sim_word_next(&body, &channel.id);
	join(body, channel.name, sizeof(channel.name));
	if (!sim_word_number(width, &channel.width) || !channel.name[0])
		return source_refuse(vcd->source, keyword.at,
				     "expected $var TYPE WIDTH CODE NAME $end");
	/* A vector's name may end in its range of bits. */
	if (channel.width > 1)
		channel.name[strcspn(channel.name, "[")] = '\0';

	vcd->channels = resize(vcd->channels, (vcd->count + 1) * sizeof(channel));
	vcd->channels[vcd->count++] = channel;
	return 0;
}

int vcd_read_head(struct vcd *vcd)
{
	struct sim_word keyword, body;

	while (sim_word_next(&vcd->rest, &keyword)) {
		/* Such as the line that sigrok-cli puts first, "META samplerate: ...". */
		if (keyword.at[0] != '$' && !vcd->count) {
			sim_word_split(&vcd->rest, "\n", &body);
			continue;
		}
		if (keyword.at[0] != '$')
			return source_refuse(vcd->source, keyword.at,
					     "\"%s\" comes before $enddefinitions",
					     SIM_WORD(keyword));
		if (vcd_section(vcd, keyword, &body))
			return -EINVAL;
		if (sim_word_is(keyword, "$enddefinitions"))
			return 0;
		if (sim_word_is(keyword, "$timescale") && read_time_scale(vcd, keyword, body))
			return -EINVAL;
		if (sim_word_is(keyword, "$var") && read_channel(vcd, keyword, body))
			return -EINVAL;
	}
	return source_refuse(vcd->source, NULL, "no $enddefinitions: not a whole VCD file");
}

/* Names are compared by their letters and digits alone, so "/WR" is wr and "C/D" is cd. */
static bool same_name(struct sim_word a, const char *b)
{
	const char *at = a.at, *end = a.at + a.length;

	for (;; at++, b++) {
		while (at < end && isascii(*at) && !isalnum(*at))
			at++;
		while (*b && isascii(*b) && !isalnum(*b))
			b++;
		if (at == end || !*b)
			return at == end && !*b;
		if (tolower((unsigned char)*at) != tolower((unsigned char)*b))
			return false;
	}
}

static u64 pins_named(struct sim_word name, const struct sim_spec *spec)
{
	static const struct {
		const char *name;
		enum sim_pin pin;
	} aliases[] = {
		{ "cd", SIM_PIN_DC }, { "di", SIM_PIN_DC }, { "rs", SIM_PIN_DC },
		{ "a0", SIM_PIN_DC }, { "cs", SIM_PIN_CS0 }, { "ce", SIM_PIN_CS0 },
		{ "rst", SIM_PIN_RESET }, { "sck", SIM_PIN_SCLK }, { "enable", SIM_PIN_E },
		{ "halt", SIM_PIN_STANDBY }, { "stb", SIM_PIN_STANDBY },
	};
	unsigned int i;
	char other[8];

	if (same_name(name, "data") || same_name(name, "d") || same_name(name, "db"))
		return spec->data_pins;
	/* The T6B datasheets call their direction pin /WR. */
	if (spec->bus == SIM_BUS_CE && same_name(name, "wr"))
		return SIM_PIN(RW);
	for (i = 0; i < SIM_PIN_COUNT; i++) {
		snprintf(other, sizeof(other), "db%u", i);
		if (same_name(name, sim_pin_name(i)) || (i < 8 && same_name(name, other)))
			return BIT_ULL(i);
	}
	for (i = 0; i < ARRAY_SIZE(aliases); i++)
		if (same_name(name, aliases[i].name))
			return BIT_ULL(aliases[i].pin);
	return 0;
}

static int assign(struct vcd *vcd, struct channel *channel, u64 pins)
{
	const struct channel *other;

	for (other = vcd->channels; other < vcd->channels + vcd->count; other++) {
		bool same_signal = other->id.length == channel->id.length &&
				   !memcmp(other->id.at, channel->id.at, other->id.length);

		if ((other->pins & pins) && !same_signal)
			return source_refuse(vcd->source, channel->id.at,
					     "channels %s and %s are both pin %s", other->name,
					     channel->name,
					     sim_pin_name(__ffs64(other->pins & pins)));
	}
	if (pins && channel->width != (u32)__builtin_popcountll(pins))
		return source_refuse(vcd->source, channel->id.at,
				     "channel %s has %u bits, but stands for %d pins",
				     channel->name, channel->width, __builtin_popcountll(pins));
	channel->pins |= pins;
	channel->mapped = true;
	return 0;
}

static void list_channels(struct vcd *vcd)
{
	struct source *source = vcd->source;
	struct sim_text text = { source->error, sizeof(source->error), strlen(source->error) };
	size_t i;

	sim_print(&text, "; the channels are");
	for (i = 0; i < vcd->count; i++)
		sim_print(&text, " %s", vcd->channels[i].name);
}

/* Applies one CHANNEL=PIN. */
static int map_channel(struct vcd *vcd, struct sim_word pair, const struct sim_spec *spec)
{
	struct sim_word name, pin = pair;
	size_t i;
	u64 pins;

	if (!sim_word_split(&pin, "=", &name))
		return source_refuse(vcd->source, NULL, "--map %s: expected CHANNEL=PIN",
				     SIM_WORD(pair));
	pins = pins_named(pin, spec) & (spec->required | spec->optional);
	if (!pins && !same_name(pin, "none"))
		return source_refuse(vcd->source, NULL, "--map %s: this panel has no such pin",
				     SIM_WORD(pair));
	for (i = 0; i < vcd->count; i++)
		if (same_name(name, vcd->channels[i].name))
			return assign(vcd, &vcd->channels[i], pins);

	source_refuse(vcd->source, NULL, "--map %s: no such channel", SIM_WORD(pair));
	list_channels(vcd);
	return -EINVAL;
}

static u64 assigned_pins(const struct vcd *vcd)
{
	u64 pins = 0;
	size_t i;

	for (i = 0; i < vcd->count; i++)
		pins |= vcd->channels[i].pins;
	return pins;
}

/* Gives the pins that are still free to the channels named after them. */
static int assign_by_name(struct vcd *vcd, const struct sim_spec *spec, bool aliases)
{
	u64 available = (spec->required | spec->optional) & ~assigned_pins(vcd);
	size_t i;

	for (i = 0; i < vcd->count; i++) {
		struct channel *channel = &vcd->channels[i];
		struct sim_word name = sim_word_of(channel->name);
		u64 pins = pins_named(name, spec);

		if (channel->mapped || !pins || (pins & ~available))
			continue;
		if ((aliases || same_name(name, sim_pin_name(__ffs64(pins)))) &&
		    assign(vcd, channel, pins))
			return -EINVAL;
	}
	return 0;
}

static int check_missing(struct vcd *vcd, u64 missing)
{
	char names[SIM_PIN_COUNT * 8];
	struct sim_text text = sim_text_in(names, sizeof(names));

	if (!missing)
		return 0;
	for (; missing; missing &= missing - 1)
		sim_print(&text, " %s", sim_pin_name(__ffs64(missing)));
	source_refuse(vcd->source, NULL, "no channel for%s: name one with --map CHANNEL=PIN",
		      names);
	list_channels(vcd);
	return -EINVAL;
}

int vcd_assign_pins(struct vcd *vcd, const char *map, const struct sim_spec *spec)
{
	struct sim_word rest = sim_word_of(map), pair;

	while (rest.length) {
		sim_word_split(&rest, ",", &pair);
		if (pair.length && map_channel(vcd, pair, spec))
			return -EINVAL;
	}

	if (assign_by_name(vcd, spec, false) || assign_by_name(vcd, spec, true))
		return -EINVAL;
	return check_missing(vcd, spec->required & ~assigned_pins(vcd));
}
