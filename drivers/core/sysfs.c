// SPDX-License-Identifier: GPL-2.0-only
/* The controls that all chips share; see Documentation/ABI. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "dotlcd.h"
#include "driver.h"

static const char * const dotlcd_indicator_names[] = {
	[DOTLCD_INDICATOR_OFF] = "off",
	[DOTLCD_INDICATOR_SLOW] = "slow",
	[DOTLCD_INDICATOR_FAST] = "fast",
	[DOTLCD_INDICATOR_ON] = "on",
};

static struct dotlcd_settings *dotlcd_settings(struct device *dev)
{
	struct dotlcd *lcd = dev_get_drvdata(dev);

	return &lcd->panel.settings;
}

/* Returns the number, or -EINVAL: to a user, one that overflows is just a bad value. */
static int dotlcd_parse(const char *buf, unsigned int max)
{
	unsigned int value;

	return kstrtouint(buf, 10, &value) || value > max ? -EINVAL : value;
}

/* Store @value, unless it is an error, and have @apply take it to the glass. */
static ssize_t dotlcd_store(struct device *dev, unsigned int *setting, int value,
			    void (*apply)(struct dotlcd *lcd), size_t count)
{
	struct dotlcd *lcd = dev_get_drvdata(dev);

	if (value < 0)
		return value;

	mutex_lock(&lcd->lock);
	WRITE_ONCE(*setting, value);
	mutex_unlock(&lcd->lock);
	apply(lcd);

	return count;
}

static void dotlcd_repaint(struct dotlcd *lcd)
{
	lcd->frontend->repaint(lcd);
}

#define DOTLCD_SETTING(name, parsed, apply)							\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{												\
	return sysfs_emit(buf, "%u\n", dotlcd_settings(dev)->name);				\
}												\
												\
static ssize_t name##_store(struct device *dev, struct device_attribute *attr,			\
			    const char *buf, size_t count)					\
{												\
	return dotlcd_store(dev, &dotlcd_settings(dev)->name, parsed, apply, count);		\
}												\
static DEVICE_ATTR_RW(name)

static int dotlcd_parse_refresh(const char *buf)
{
	int ms = dotlcd_parse(buf, DOTLCD_MAX_REFRESH_MS);

	return ms > 0 && ms < DOTLCD_MIN_REFRESH_MS ? -EINVAL : ms;
}

DOTLCD_SETTING(invert, dotlcd_parse(buf, 1), dotlcd_repaint);
DOTLCD_SETTING(dither, dotlcd_parse(buf, 1), dotlcd_repaint);
DOTLCD_SETTING(scroll, dotlcd_parse(buf, 1), dotlcd_wake);
DOTLCD_SETTING(refresh_ms, dotlcd_parse_refresh(buf), dotlcd_wake);
DOTLCD_SETTING(contrast, dotlcd_parse(buf, DOTLCD_MAX_CONTRAST), dotlcd_settings_changed);

static ssize_t indicator_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", dotlcd_indicator_names[dotlcd_settings(dev)->indicator]);
}

static ssize_t indicator_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	return dotlcd_store(dev, &dotlcd_settings(dev)->indicator,
			    sysfs_match_string(dotlcd_indicator_names, buf),
			    dotlcd_settings_changed, count);
}
static DEVICE_ATTR_RW(indicator);

static ssize_t sync_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct dotlcd *lcd = dev_get_drvdata(dev);

	if (dotlcd_parse(buf, 1) != 1)
		return -EINVAL;

	lcd->frontend->drain(lcd);

	return dotlcd_sync(lcd) ?: count;
}
static DEVICE_ATTR_WO(sync);

static struct attribute *dotlcd_attrs[] = {
	&dev_attr_invert.attr,
	&dev_attr_dither.attr,
	&dev_attr_scroll.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_contrast.attr,
	&dev_attr_indicator.attr,
	&dev_attr_sync.attr,
	NULL
};

static umode_t dotlcd_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct dotlcd *lcd = dev_get_drvdata(kobj_to_dev(kobj));
	const struct dotlcd_chip *chip = lcd->panel.chip;

	if ((attr == &dev_attr_contrast.attr && !chip->has_contrast) ||
	    (attr == &dev_attr_indicator.attr && !chip->has_indicator))
		return 0;

	return attr->mode;
}

const struct attribute_group dotlcd_group = {
	.attrs = dotlcd_attrs,
	.is_visible = dotlcd_attr_is_visible,
};
EXPORT_SYMBOL_GPL(dotlcd_group);

const struct attribute_group *dotlcd_groups[] = { &dotlcd_group, NULL };
EXPORT_SYMBOL_GPL(dotlcd_groups);
