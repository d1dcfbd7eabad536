/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WIRETEST_UTIL_H
#define WIRETEST_UTIL_H

#include <err.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

#define BITS_PER_BYTE		8
#define BIT(n)			(1U << (n))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#define NS_PER_US	1000ULL
#define NS_PER_MS	1000000ULL
#define NS_PER_S	1000000000ULL

enum exit_status {
	EXIT_WIRING = 1,
	EXIT_USAGE = 2,
	EXIT_GPIO = 3,
};

static inline unsigned int div_round_up(unsigned int value, unsigned int divisor)
{
	return (value + divisor - 1) / divisor;
}

/* Decimal, or hexadecimal after 0x. False unless all of @text is one 32-bit number. */
bool parse_number(const char *text, unsigned int *value);

/* Adds to the string in @text, cutting what does not fit. */
[[gnu::format(printf, 3, 4)]] void append(char *text, size_t size, const char *format, ...);

#endif
