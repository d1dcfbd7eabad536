/* SPDX-License-Identifier: GPL-2.0-only */
/* What /dev/fbN needs on these panels, whether it is native or DRM's emulation. */
#ifndef DOTLCD_HOOKS_H
#define DOTLCD_HOOKS_H

#include <linux/fb.h>

struct dotlcd;

/**
 * struct dotlcd_fb_hooks - a layer over a framebuffer's operations
 * @ops: what the framebuffer core calls
 * @inner: the operations that it had
 * @inner_work: its deferred I/O
 * @damage_work: optional; work that passes its damage on to the core
 * @written: optional; told of the bytes that a write() has changed
 * @lcd: the panel; like this structure, it must last as long as the framebuffer
 */
struct dotlcd_fb_hooks {
	struct fb_ops ops;
	const struct fb_ops *inner;
	work_func_t inner_work;
	struct work_struct *damage_work;
	void (*written)(struct fb_info *info, size_t start, size_t end);
	struct dotlcd *lcd;
};

static inline const struct dotlcd_fb_hooks *dotlcd_hooks_of(const struct fb_info *info)
{
	return container_of(info->fbops, struct dotlcd_fb_hooks, ops);
}

void dotlcd_fb_hook(struct dotlcd_fb_hooks *hooks, struct fb_info *info);

/* fsync.c */
void dotlcd_fb_drain(struct fb_info *info);
void dotlcd_fsync_init(struct dotlcd_fb_hooks *hooks, struct fb_info *info);
void dotlcd_fsync_expect(struct fb_info *info);
void dotlcd_fsync_adopt(struct fb_info *info);

#endif
