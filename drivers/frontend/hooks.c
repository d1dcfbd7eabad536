// SPDX-License-Identifier: GPL-2.0-only
/* Console colours that stay readable in black and white, and the calls that fsync needs. */

#include <linux/export.h>
#include <linux/mm.h>

#include "core/dotlcd.h"
#include "hooks.h"

#define DOTLCD_CONSOLE_COLORS	16

/* How long changes through mmap are collected. */
#define DOTLCD_MMAP_DELAY_MS	10

static unsigned int dotlcd_brightness(const struct fb_info *info, u32 color)
{
	const struct fb_cmap *cmap = &info->cmap;

	if (color >= cmap->len)
		return 0;

	return dotlcd_luminance(cmap->red[color] >> 8, cmap->green[color] >> 8,
				cmap->blue[color] >> 8);
}

/* The console's brightest colour, or its darkest. */
static u32 dotlcd_extreme_color(const struct fb_info *info, bool bright)
{
	u32 color, best = 0;

	if (info->fix.visual == FB_VISUAL_STATIC_PSEUDOCOLOR)
		return bright ? 0xff : 0;

	for (color = 1; color < DOTLCD_CONSOLE_COLORS; color++) {
		int gain = dotlcd_brightness(info, color) - dotlcd_brightness(info, best);

		if (bright ? gain > 0 : gain < 0)
			best = color;
	}

	return best;
}

static bool dotlcd_is_bright(const struct fb_info *info, u32 color)
{
	return dotlcd_brightness(info, color) >= 0x80;
}

/*
 * The drawing helpers trust their caller, but fbcon keeps its old size on a
 * screen that is lower than its font. After an oops, locks may be held for ever.
 */
static bool dotlcd_may_draw(const struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	return !oops_in_progress && (u64)x + width <= info->var.xres_virtual &&
	       (u64)y + height <= info->var.yres_virtual;
}

/* sys_imageblit() may misplace all rows but the first unless lines are whole 32-bit words. */
static void dotlcd_blit(struct fb_info *info, const struct fb_image *image)
{
	u32 pitch = image->depth == 1 ? DIV_ROUND_UP(image->width, BITS_PER_BYTE) : image->width;
	struct fb_image band = *image;

	if (info->fix.line_length % sizeof(u32))
		band.height = 1;

	for (; band.dy < image->dy + image->height; band.dy += band.height, band.data += pitch)
		dotlcd_hooks_of(info)->inner->fb_imageblit(info, &band);
}

/*
 * By luminance alone, blue on black or yellow on white would vanish. Here both
 * colours of a glyph are known, so the brighter becomes white and the other black.
 */
static void dotlcd_hook_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image mono = *image;

	if (!dotlcd_may_draw(info, image->dx, image->dy, image->width, image->height))
		return;

	if (image->depth == 1 && info->var.bits_per_pixel > 1) {
		int lead = dotlcd_brightness(info, image->fg_color) -
			   dotlcd_brightness(info, image->bg_color);
		bool paper = lead ? lead < 0 : dotlcd_is_bright(info, image->bg_color);

		mono.bg_color = dotlcd_extreme_color(info, paper);
		mono.fg_color = lead ? dotlcd_extreme_color(info, !paper) : mono.bg_color;
	}

	dotlcd_blit(info, &mono);
	dotlcd_fsync_expect(info);
}

static void dotlcd_hook_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect mono = *rect;

	if (!dotlcd_may_draw(info, rect->dx, rect->dy, rect->width, rect->height))
		return;

	if (info->var.bits_per_pixel > 1)
		mono.color = dotlcd_extreme_color(info, dotlcd_is_bright(info, rect->color));

	dotlcd_hooks_of(info)->inner->fb_fillrect(info, &mono);
	dotlcd_fsync_expect(info);
}

static void dotlcd_hook_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (!dotlcd_may_draw(info, area->sx, area->sy, area->width, area->height) ||
	    !dotlcd_may_draw(info, area->dx, area->dy, area->width, area->height))
		return;

	dotlcd_hooks_of(info)->inner->fb_copyarea(info, area);
	dotlcd_fsync_expect(info);
}

static ssize_t dotlcd_hook_write(struct fb_info *info, const char __user *buf, size_t count,
				 loff_t *position)
{
	const struct dotlcd_fb_hooks *hooks = dotlcd_hooks_of(info);
	loff_t start = *position;
	ssize_t ret;

	/* The helpers keep the position in a long, where a wild one could wrap. */
	if (start > info->fix.smem_len)
		return -EFBIG;

	dotlcd_fsync_adopt(info);
	ret = hooks->inner->fb_write(info, buf, count, position);
	if (ret <= 0)
		return ret;

	if (hooks->written)
		hooks->written(info, start, start + ret);
	dotlcd_fsync_expect(info);

	return ret;
}

static int dotlcd_hook_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	unsigned long pages = PFN_UP(info->fix.smem_len);

	/* Deferred I/O would map it, and kill the program when it gets there. */
	if (vma->vm_pgoff > pages || vma_pages(vma) > pages - vma->vm_pgoff)
		return -EINVAL;

	dotlcd_fsync_adopt(info);

	return dotlcd_hooks_of(info)->inner->fb_mmap(info, vma);
}

/**
 * dotlcd_fb_hook() - put the hooks over a framebuffer
 * @hooks: with &dotlcd_fb_hooks.lcd, and any of its optional fields, set
 * @info: the framebuffer, with deferred I/O set up
 */
void dotlcd_fb_hook(struct dotlcd_fb_hooks *hooks, struct fb_info *info)
{
	hooks->inner = info->fbops;
	hooks->ops = *info->fbops;
	hooks->ops.fb_imageblit = dotlcd_hook_imageblit;
	hooks->ops.fb_fillrect = dotlcd_hook_fillrect;
	hooks->ops.fb_copyarea = dotlcd_hook_copyarea;
	hooks->ops.fb_write = dotlcd_hook_write;
	hooks->ops.fb_mmap = dotlcd_hook_mmap;

	/* An emulated framebuffer is already in use: its users must see all of the above. */
	smp_store_release(&info->fbops, &hooks->ops);

	info->fbdefio->delay = msecs_to_jiffies(DOTLCD_MMAP_DELAY_MS);
	dotlcd_fsync_init(hooks, info);
}
EXPORT_SYMBOL_GPL(dotlcd_fb_hook);
