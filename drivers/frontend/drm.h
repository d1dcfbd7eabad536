/* SPDX-License-Identifier: GPL-2.0-only */
/* What the DRM driver and its emulated framebuffer share. */
#ifndef DOTLCD_DRM_H
#define DOTLCD_DRM_H

#include <linux/iosys-map.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_fourcc.h>

#include "hooks.h"

struct dotlcd_drm {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct dotlcd *lcd;
	struct dotlcd_fb_hooks hooks;
	struct fb_info *emulated;
	struct drm_framebuffer *emulated_fb;
	struct iosys_map emulated_map[DRM_FORMAT_MAX_PLANES];
};

static inline struct dotlcd_drm *to_dotlcd_drm(struct drm_device *drm)
{
	return container_of(drm, struct dotlcd_drm, drm);
}

/* drm-fbdev.c */
int dotlcd_drm_emulate_fbdev(struct dotlcd_drm *card);
void dotlcd_drm_drain(struct dotlcd *lcd);

#endif
