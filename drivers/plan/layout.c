// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the mono frame to a chip's RAM. Cutting a tile repacks one chip's share
 * of the frame, once; placing it gives the RAM for one scroll position.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "compat/compat.h"
#include "plan.h"

/* Eight dots of a row from any @x on, the leftmost in bit 7. */
static u8 dotlcd_dots_at(const u8 *row, unsigned int x)
{
	return get_unaligned_be16(row + x / 8) >> (8 - x % 8);
}

static const u8 *dotlcd_row(const struct dotlcd_panel *panel, unsigned int y)
{
	return panel->frame + y * panel->pitch;
}

/* Bytes of each bank that a window shows. */
unsigned int dotlcd_window_bytes(const struct dotlcd_panel *panel)
{
	return panel->ram.line_bytes * panel->height / panel->ram.banks;
}
EXPORT_SYMBOL_GPL(dotlcd_window_bytes);

/* 0 where the frame is already in the chip's kind of byte. */
unsigned int dotlcd_tile_bytes(const struct dotlcd_panel *panel)
{
	const struct dotlcd_ram *ram = &panel->ram;

	if (ram->layout == DOTLCD_PAGE_RING)
		return DIV_ROUND_UP(panel->unit_height - ram->fixed_row, 8) * panel->unit_width;
	if (ram->layout == DOTLCD_WINDOW && ram->dots_per_byte < 8)
		return ram->line_bytes * panel->height;

	return ram->line_bytes == panel->pitch ? 0 : ram->line_bytes * panel->unit_height;
}

static void dotlcd_cut_narrow_bytes(struct dotlcd_panel *panel)
{
	unsigned int dots = panel->ram.dots_per_byte;
	/* The last byte of a row may reach into the next one. */
	u8 last_mask = 0xff << (panel->ram.line_bytes * dots - panel->width);
	u8 *out = panel->tile;
	unsigned int x, y;

	for (y = 0; y < panel->height; y++) {
		const u8 *row = dotlcd_row(panel, y);

		for (x = 0; x < panel->width; x += dots)
			*out++ = dotlcd_dots_at(row, x) >> (8 - dots);
		out[-1] &= last_mask;
	}
}

static void dotlcd_cut_rows(struct dotlcd_panel *panel, const struct dotlcd_unit *unit)
{
	unsigned int line = panel->ram.line_bytes, y;

	for (y = 0; y < unit->height + panel->ram.fixed_row; y++)
		memcpy_and_pad(panel->tile + y * line, line,
			       dotlcd_row(panel, unit->y + y) + unit->x / 8,
			       DIV_ROUND_UP(unit->width, 8), 0);
}

/* Mirror an 8x8 block, a row to a byte, about its diagonal. */
static u64 dotlcd_transpose(u64 block)
{
	u64 swap;

	swap = (block ^ (block >> 7)) & 0x00aa00aa00aa00aaULL;
	block ^= swap ^ (swap << 7);
	swap = (block ^ (block >> 14)) & 0x0000cccc0000ccccULL;
	block ^= swap ^ (swap << 14);
	swap = (block ^ (block >> 28)) & 0x00000000f0f0f0f0ULL;

	return block ^ swap ^ (swap << 28);
}

static void dotlcd_cut_pages(struct dotlcd_panel *panel, const struct dotlcd_unit *unit)
{
	u8 *out = panel->tile;
	unsigned int x, y, i;

	for (y = 0; y < unit->height; y += 8) {
		unsigned int rows = min(8U, unit->height - y);

		for (x = 0; x < unit->width; x += 8) {
			const u8 *row = dotlcd_row(panel, unit->y + y);
			u64 block = 0;

			for (i = 0; i < rows; i++, row += panel->pitch)
				block |= (u64)dotlcd_dots_at(row, unit->x + x) << (8 * i);

			block = dotlcd_transpose(block);
			for (i = min(8U, unit->width - x); i; i--, block <<= 8)
				*out++ = block >> 56;
		}
	}
}

void dotlcd_cut_tile(struct dotlcd_panel *panel, const struct dotlcd_unit *unit)
{
	if (panel->tile == panel->frame)
		return;

	if (panel->ram.layout == DOTLCD_PAGE_RING)
		dotlcd_cut_pages(panel, unit);
	else if (panel->ram.layout == DOTLCD_ROW_RING)
		dotlcd_cut_rows(panel, unit);
	else
		dotlcd_cut_narrow_bytes(panel);
}

static void dotlcd_place_rows(struct dotlcd_panel *panel, const struct dotlcd_unit *unit,
			      unsigned int origin)
{
	const struct dotlcd_ram *ram = &panel->ram;
	unsigned int line = ram->line_bytes, all = unit->height * line;
	unsigned int before_wrap = min(all, (ram->ring_rows - origin) * line);

	memcpy(panel->scratch + origin * line, panel->tile, before_wrap);
	memcpy(panel->scratch, panel->tile + before_wrap, all - before_wrap);
	if (ram->fixed_row)
		memcpy(panel->scratch + ram->ring_rows * line, panel->tile + all, line);
}

/*
 * Copy the bits of @mask in each byte of @page, from bytes of @tile moved up by
 * @left bits and down by @right. The mask also drops what a neighbouring byte
 * shifts in, which is what lets this work a word at a time.
 */
static void dotlcd_merge_page(u8 *page, const u8 *tile, unsigned int count, u8 mask,
			      unsigned int left, unsigned int right)
{
	unsigned long masks = REPEAT_BYTE(1) * mask;
	unsigned int i = 0;

	for (; i + sizeof(long) <= count; i += sizeof(long)) {
		unsigned long bits = get_unaligned((const unsigned long *)(tile + i));
		unsigned long *word = (unsigned long *)(page + i);

		put_unaligned((get_unaligned(word) & ~masks) | ((bits << left >> right) & masks),
			      word);
	}

	for (; i < count; i++)
		page[i] = (page[i] & ~mask) | ((tile[i] << left >> right) & mask);
}

static void dotlcd_place_pages(struct dotlcd_panel *panel, const struct dotlcd_unit *unit,
			       unsigned int origin)
{
	const struct dotlcd_ram *ram = &panel->ram;
	u8 *columns = panel->scratch + ram->first_column;
	unsigned int pages = ram->ring_rows / 8;
	unsigned int shift = origin % 8;
	const u8 *tile = panel->tile;
	unsigned int x, y;

	/* Unless the origin is a multiple of 8, a page of the tile lies across two of RAM. */
	for (y = 0; y < unit->height; y += 8, tile += unit->width) {
		unsigned int mask = GENMASK(min(8U, unit->height - y) - 1, 0) << shift;
		unsigned int page = (origin + y) / 8;

		dotlcd_merge_page(columns + page % pages * ram->line_bytes, tile, unit->width,
				  mask & 0xff, shift, 0);
		if (mask >> 8)
			dotlcd_merge_page(columns + (page + 1) % pages * ram->line_bytes, tile,
					  unit->width, mask >> 8, 0, 8 - shift);
	}

	if (ram->fixed_row) {
		const u8 *row = dotlcd_row(panel, unit->y + unit->height);

		columns += pages * ram->line_bytes;
		for (x = 0; x < unit->width; x++)
			columns[x] = dotlcd_dots_at(row, unit->x + x) >> 7;
	}
}

/*
 * Say what must change in one bank for the tile to show from @origin. RAM that
 * the glass does not show keeps its contents. The result lasts until the next call.
 */
void dotlcd_place_tile(struct dotlcd_panel *panel, const struct dotlcd_unit *unit,
		       unsigned int origin, unsigned int bank, struct dotlcd_change *change)
{
	const struct dotlcd_ram *ram = &panel->ram;

	change->bank = bank;

	if (ram->layout == DOTLCD_WINDOW) {
		change->first = origin;
		change->count = dotlcd_window_bytes(panel);
		change->old = unit->mirror + bank * ram->size + origin;
		change->new = panel->tile + bank * change->count;
		return;
	}

	change->first = 0;
	change->count = ram->size;
	change->old = unit->mirror;
	change->new = memcpy(panel->scratch, unit->mirror, ram->size);

	if (ram->layout == DOTLCD_PAGE_RING)
		dotlcd_place_pages(panel, unit, origin);
	else
		dotlcd_place_rows(panel, unit, origin);
}
