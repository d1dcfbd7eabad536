// SPDX-License-Identifier: GPL-2.0-only
/* What DKMS installs in place of the DRM front end on a kernel that it does not build for. */

#include <linux/module.h>

static int __init dotlcd_no_drm_init(void)
{
	pr_err("dotlcd: the DRM front end did not build for this kernel; use fbdev\n");
	return -ENODEV;
}
module_init(dotlcd_no_drm_init);

MODULE_DESCRIPTION("Notice that the dotlcd DRM front end did not build");
MODULE_LICENSE("GPL");
