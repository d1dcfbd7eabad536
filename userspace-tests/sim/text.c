// SPDX-License-Identifier: GPL-2.0-only
#include "text.h"

struct sim_word sim_word_of(const char *string)
{
	return (struct sim_word){ string, strlen(string) };
}

struct sim_quote sim_word_quote(struct sim_word word)
{
	struct sim_quote quote = { "" };
	size_t room = sizeof(quote.string) - 1;

	memcpy(quote.string, word.at, word.length < room ? word.length : room);
	return quote;
}

static void skip(struct sim_word *word, size_t count)
{
	word->at += count;
	word->length -= count;
}

static bool is_blank(char c)
{
	return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

/* Takes the next blank-separated word off @line. */
bool sim_word_next(struct sim_word *line, struct sim_word *word)
{
	while (line->length && is_blank(*line->at))
		skip(line, 1);
	word->at = line->at;
	while (line->length && !is_blank(*line->at))
		skip(line, 1);
	word->length = line->at - word->at;
	return word->length;
}

/* Moves what precedes @separator to @head. Without one it moves all, and returns false. */
bool sim_word_split(struct sim_word *rest, const char *separator, struct sim_word *head)
{
	size_t length = strlen(separator);

	*head = *rest;
	for (; rest->length; skip(rest, 1)) {
		if (rest->length >= length && !memcmp(rest->at, separator, length)) {
			head->length -= rest->length;
			skip(rest, length);
			return true;
		}
	}
	return false;
}

static char lower(char c)
{
	return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

/* Ignores case. */
bool sim_word_is(struct sim_word word, const char *string)
{
	size_t i;

	for (i = 0; i < word.length; i++)
		if (!string[i] || lower(word.at[i]) != lower(string[i]))
			return false;
	return !string[i];
}

/* Decimal, or hexadecimal after 0x. */
bool sim_word_number(struct sim_word word, u32 *value)
{
	unsigned int base = 10;
	u64 sum = 0;

	if (word.length > 2 && word.at[0] == '0' && lower(word.at[1]) == 'x') {
		base = 16;
		skip(&word, 2);
	}
	if (!word.length)
		return false;
	for (; word.length; skip(&word, 1)) {
		char c = lower(*word.at);

		if (c >= '0' && c <= '9')
			sum = sum * base + (c - '0');
		else if (base == 16 && c >= 'a' && c <= 'f')
			sum = sum * base + (c - 'a' + 10);
		else
			return false;
		if (sum >> 32)
			return false;
	}
	*value = sum;
	return true;
}

struct sim_text sim_text_in(char *buffer, size_t size)
{
	if (size)
		buffer[0] = '\0';
	return (struct sim_text){ buffer, size, 0 };
}

void sim_vprint(struct sim_text *text, const char *format, va_list args)
{
	size_t room = text->size - text->length;
	size_t wanted;

	if (!room)
		return;
	wanted = vsnprintf(text->buffer + text->length, room, format, args);
	text->length += wanted < room ? wanted : room - 1;
}

void sim_print(struct sim_text *text, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	sim_vprint(text, format, args);
	va_end(args);
}

/* Replaces the text with the cause of a refusal. Returns -EINVAL. */
int sim_refuse(struct sim_text *error, const char *format, ...)
{
	va_list args;

	error->length = 0;
	va_start(args, format);
	sim_vprint(error, format, args);
	va_end(args);
	return -EINVAL;
}
