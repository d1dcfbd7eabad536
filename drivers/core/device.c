// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life: probe, suspend, shutdown and removal. */

#include <linux/device.h>
#include <linux/kmod.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "dotlcd.h"
#include "driver.h"
#include "plan/plan.h"

#define DOTLCD_DEFAULT_CONTRAST		32
#define DOTLCD_DEFAULT_REFRESH_MS	10000
#define DOTLCD_MAX_MM			10000

void *dotlcd_zalloc(struct dotlcd_panel *panel, size_t size)
{
	container_of(panel, struct dotlcd, panel)->counters.memory += size;

	return devm_kzalloc(panel->dev, size, GFP_KERNEL);
}

static void dotlcd_free(struct kref *ref)
{
	struct dotlcd *lcd = container_of(ref, struct dotlcd, ref);

	mutex_destroy(&lcd->lock);
	kfree(lcd);
}

/**
 * dotlcd_get() - keep a panel's structure for a front end that outlives the device
 * @lcd: the panel
 */
void dotlcd_get(struct dotlcd *lcd)
{
	kref_get(&lcd->ref);
}
EXPORT_SYMBOL_GPL(dotlcd_get);

/**
 * dotlcd_put_ref() - undo dotlcd_get()
 * @lcd: the panel
 */
void dotlcd_put_ref(struct dotlcd *lcd)
{
	kref_put(&lcd->ref, dotlcd_free);
}
EXPORT_SYMBOL_GPL(dotlcd_put_ref);

static void dotlcd_release(void *data)
{
	struct dotlcd *lcd = data;

	if (lcd->queue)
		destroy_workqueue(lcd->queue);
	kfree(lcd->panel.ram.reserved_image);
	dotlcd_put_ref(lcd);
}

static struct dotlcd *dotlcd_create(struct device *dev)
{
	struct dotlcd *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);

	if (!lcd)
		return NULL;

	kref_init(&lcd->ref);
	mutex_init(&lcd->lock);
	spin_lock_init(&lcd->request_lock);
	init_waitqueue_head(&lcd->done_wait);
	INIT_DELAYED_WORK(&lcd->work, dotlcd_work);
	lcd->panel.dev = dev;
	lcd->counters.memory = sizeof(*lcd);

	return devm_add_action_or_reset(dev, dotlcd_release, lcd) ? NULL : lcd;
}

static void dotlcd_get_settings(struct dotlcd_panel *panel)
{
	struct dotlcd_settings *settings = &panel->settings;

	settings->invert = dotlcd_get_flag(panel, "dotlcd,invert");
	settings->dither = dotlcd_get_flag(panel, "dotlcd,dither");
	settings->scroll = !dotlcd_get_flag(panel, "dotlcd,no-scroll");

	if (!panel->chip->has_contrast)
		dotlcd_forbid(panel, "dotlcd,contrast", "the chip has no contrast control");
	settings->contrast = dotlcd_get_range(panel, "dotlcd,contrast", 0, DOTLCD_MAX_CONTRAST,
					      DOTLCD_DEFAULT_CONTRAST);

	settings->refresh_ms = dotlcd_get_range(panel, "dotlcd,refresh-ms", 0,
						DOTLCD_MAX_REFRESH_MS, DOTLCD_DEFAULT_REFRESH_MS);
	if (settings->refresh_ms && settings->refresh_ms < DOTLCD_MIN_REFRESH_MS)
		dotlcd_reject(panel, "dotlcd,refresh-ms", "%u is neither 0 nor at least %u",
			      settings->refresh_ms, DOTLCD_MIN_REFRESH_MS);
}

static void dotlcd_get_picture(struct dotlcd *lcd, bool drm)
{
	static const u32 rotations[] = { 0, 90, 180, 270 };
	static const u32 depths[] = { 32, 16, 8, 1 };
	struct dotlcd_panel *panel = &lcd->panel;

	/* The kernel's fbdev emulation offers only the first two. */
	lcd->depth = dotlcd_get_choice(panel, "dotlcd,bits-per-pixel", depths,
				       drm ? 2 : ARRAY_SIZE(depths), 32);
	lcd->rotation = dotlcd_get_choice(panel, "rotation", rotations, ARRAY_SIZE(rotations), 0);
	lcd->width = panel->width;
	lcd->height = panel->height;
	lcd->width_mm = dotlcd_get_range(panel, "width-mm", 0, DOTLCD_MAX_MM, 0);
	lcd->height_mm = dotlcd_get_range(panel, "height-mm", 0, DOTLCD_MAX_MM, 0);

	if (lcd->rotation % 180) {
		swap(lcd->width, lcd->height);
		swap(lcd->width_mm, lcd->height_mm);
	}
}

static void dotlcd_put_drm(void *unused)
{
	symbol_put(dotlcd_drm_register);
}

/* Found at run time, so that a panel on fbdev loads no DRM module. */
static int dotlcd_register_drm(struct dotlcd *lcd)
{
	int (*register_drm)(struct dotlcd *lcd);
	int ret;

	register_drm = try_then_request_module(symbol_get(dotlcd_drm_register), "dotlcd-drm");
	if (!register_drm) {
		dotlcd_reject(&lcd->panel, "dotlcd,drm", "the dotlcd-drm module cannot be loaded");
		return -ENODEV;
	}

	ret = devm_add_action_or_reset(lcd->panel.dev, dotlcd_put_drm, NULL);

	return ret ?: register_drm(lcd);
}

static int dotlcd_register_fbdev(struct dotlcd *lcd)
{
	if (IS_ENABLED(CONFIG_DOTLCD_FBDEV))
		return dotlcd_fbdev_register(lcd);

	dotlcd_reject(&lcd->panel, "dotlcd,drm", "missing, and the fbdev front end is not built");

	return -ENODEV;
}

static void dotlcd_remove(void *lcd)
{
	dotlcd_stop(lcd, true);
}

static int dotlcd_probe(struct device *dev, bool serial)
{
	struct dotlcd_panel *panel;
	struct dotlcd *lcd;
	bool drm;
	int ret;

	lcd = dotlcd_create(dev);
	if (!lcd)
		return -ENOMEM;

	panel = &lcd->panel;
	panel->serial = serial;
	panel->chip = device_get_match_data(dev);
	if (!panel->chip)
		return -ENODEV;

	drm = dotlcd_get_flag(panel, "dotlcd,drm");
	dotlcd_get_settings(panel);
	ret = dotlcd_describe(panel);
	if (ret)
		return ret;

	dotlcd_get_picture(lcd, drm);
	if (IS_ENABLED(CONFIG_SPI_MASTER) && serial)
		lcd->bus = dotlcd_spi_create(panel);
	else
		lcd->bus = dotlcd_parallel_create(panel);
	dotlcd_get_power(lcd);
	if (panel->error)
		return panel->error;

	ret = dotlcd_allocate(panel);
	if (ret)
		return ret;

	lcd->queue = alloc_ordered_workqueue("dotlcd-%s", 0, dev_name(dev));
	if (!lcd->queue)
		return -ENOMEM;

	dev_set_drvdata(dev, lcd);
	ret = dotlcd_debugfs_add(lcd);
	if (ret)
		return ret;

	ret = drm ? dotlcd_register_drm(lcd) : dotlcd_register_fbdev(lcd);
	if (ret)
		return ret;

	/* Added last, so that the worker stops before anything that it uses goes. */
	ret = devm_add_action_or_reset(dev, dotlcd_remove, lcd);
	if (ret)
		return ret;

	dotlcd_start(lcd);

	return 0;
}

int dotlcd_parallel_probe(struct platform_device *pdev)
{
	return dotlcd_probe(&pdev->dev, false);
}
EXPORT_SYMBOL_GPL(dotlcd_parallel_probe);

void dotlcd_parallel_shutdown(struct platform_device *pdev)
{
	dotlcd_stop(platform_get_drvdata(pdev), true);
}
EXPORT_SYMBOL_GPL(dotlcd_parallel_shutdown);

int dotlcd_spi_probe(struct spi_device *spi)
{
	return dotlcd_probe(&spi->dev, true);
}
EXPORT_SYMBOL_GPL(dotlcd_spi_probe);

void dotlcd_spi_shutdown(struct spi_device *spi)
{
	dotlcd_stop(spi_get_drvdata(spi), true);
}
EXPORT_SYMBOL_GPL(dotlcd_spi_shutdown);

/* The front ends draw into memory alone, so they need not know. */
static int dotlcd_suspend(struct device *dev)
{
	dotlcd_stop(dev_get_drvdata(dev), false);

	return 0;
}

static int dotlcd_resume(struct device *dev)
{
	dotlcd_start(dev_get_drvdata(dev));

	return 0;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(dotlcd_pm_ops, dotlcd_suspend, dotlcd_resume);

static int __init dotlcd_init(void)
{
	dotlcd_debugfs_init();

	return 0;
}
module_init(dotlcd_init);

static void __exit dotlcd_exit(void)
{
	dotlcd_debugfs_exit();
}
module_exit(dotlcd_exit);

MODULE_DESCRIPTION("Core of the drivers for monochrome dot-matrix LCD controllers");
MODULE_LICENSE("GPL");
