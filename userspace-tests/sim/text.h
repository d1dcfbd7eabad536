/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading words from a line and printing into a bounded buffer. */
#ifndef SIM_TEXT_H
#define SIM_TEXT_H

#include "port.h"

/* A piece of a longer string. */
struct sim_word {
	const char *at;
	size_t length;
};

struct sim_quote {
	char string[48];
};

/* A word as a string that lasts one statement, cut so that the rest of a message still fits. */
#define SIM_WORD(word)	(sim_word_quote(word).string)

struct sim_text {
	char *buffer;
	size_t size, length;
};

struct sim_quote sim_word_quote(struct sim_word word);
struct sim_word sim_word_of(const char *string);
bool sim_word_next(struct sim_word *line, struct sim_word *word);
bool sim_word_split(struct sim_word *rest, const char *separator, struct sim_word *head);
bool sim_word_is(struct sim_word word, const char *string);
bool sim_word_number(struct sim_word word, u32 *value);

struct sim_text sim_text_in(char *buffer, size_t size);
__printf(2, 0) void sim_vprint(struct sim_text *text, const char *format, va_list args);
__printf(2, 3) void sim_print(struct sim_text *text, const char *format, ...);
__printf(2, 3) int sim_refuse(struct sim_text *error, const char *format, ...);

#endif
