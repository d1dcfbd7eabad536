// SPDX-License-Identifier: GPL-2.0-only
/* Comparing RAM images a word at a time. */

#include <linux/export.h>
#include <linux/kernel.h>

#include "compat/compat.h"
#include "plan.h"

/* Each byte of a word counts this many differences at most before they are summed. */
#define DOTLCD_WORDS_PER_SUM	16

static unsigned long dotlcd_xor_word(const u8 *a, const u8 *b)
{
	return get_unaligned((const unsigned long *)a) ^ get_unaligned((const unsigned long *)b);
}

/* 1 in each byte that is not zero. */
static unsigned long dotlcd_mark_bytes(unsigned long word)
{
	const unsigned long low_bits = REPEAT_BYTE(0x7f);

	return ((((word & low_bits) + low_bits) | word) & ~low_bits) >> 7;
}

/* Count the bytes that differ; it may stop once there are @enough. */
unsigned int dotlcd_count_differences(const u8 *a, const u8 *b, unsigned int count,
				      unsigned int enough)
{
	unsigned int differences = 0, i = 0;

	while (count - i >= sizeof(long) && differences < enough) {
		unsigned int words = min_t(u32, (count - i) / sizeof(long), DOTLCD_WORDS_PER_SUM);
		unsigned long marks = 0;

		for (; words; words--, i += sizeof(long))
			marks += dotlcd_mark_bytes(dotlcd_xor_word(a + i, b + i));

		differences += (marks * REPEAT_BYTE(1)) >> (BITS_PER_LONG - BITS_PER_BYTE);
	}

	for (; i < count && differences < enough; i++)
		differences += a[i] != b[i];

	return differences;
}

/**
 * dotlcd_next_difference() - find the next byte that must be written
 * @change: the change
 * @from: index at which to start
 *
 * Return: its index, or &dotlcd_change.count if there is none.
 */
unsigned int dotlcd_next_difference(const struct dotlcd_change *change, unsigned int from)
{
	if (!change->old)
		return from;

	while (from + sizeof(long) <= change->count &&
	       !dotlcd_xor_word(change->old + from, change->new + from))
		from += sizeof(long);

	while (from < change->count && change->old[from] == change->new[from])
		from++;

	return from;
}
EXPORT_SYMBOL_GPL(dotlcd_next_difference);
