// SPDX-License-Identifier: GPL-2.0-only
/* Reading properties, so that the first bad one is named in one line of the log. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "compat/compat.h"
#include "dotlcd.h"

#define DOTLCD_NAME_LENGTH	32

/**
 * dotlcd_reject() - fail the probe because of a property
 * @panel: the panel
 * @name: the property
 * @format: what is wrong with it, without a newline
 * @...: arguments of @format
 */
void dotlcd_reject(struct dotlcd_panel *panel, const char *name, const char *format, ...)
{
	struct va_format why = { .fmt = format };
	va_list args;

	if (panel->error)
		return;

	va_start(args, format);
	why.va = &args;
	dev_err(panel->dev, "%s: %pV\n", name, &why);
	va_end(args);
	panel->error = -EINVAL;
}
EXPORT_SYMBOL_GPL(dotlcd_reject);

/* The same for a property whose provider refuses, or is not there yet. */
void dotlcd_claim_failed(struct dotlcd_panel *panel, const char *name, int error)
{
	if (panel->error)
		return;

	if (error == -EPROBE_DEFER)
		dev_err_probe(panel->dev, error, "%s: waiting for its provider\n", name);
	else if (error == -EBUSY)
		dotlcd_reject(panel, name, "in use, by another driver or by another role here");
	else
		dotlcd_reject(panel, name, "cannot be claimed (%pe)", ERR_PTR(error));
	panel->error = error;
}

bool dotlcd_has(struct dotlcd_panel *panel, const char *name)
{
	return device_property_present(panel->dev, name);
}
EXPORT_SYMBOL_GPL(dotlcd_has);

void dotlcd_forbid(struct dotlcd_panel *panel, const char *name, const char *why)
{
	if (dotlcd_has(panel, name))
		dotlcd_reject(panel, name, "%s", why);
}

bool dotlcd_get_flag(struct dotlcd_panel *panel, const char *name)
{
	/* Otherwise "= <0>" would turn it on. */
	if (device_property_count_u8(panel->dev, name) > 0)
		dotlcd_reject(panel, name, "is a flag and takes no value");

	return dotlcd_has(panel, name);
}
EXPORT_SYMBOL_GPL(dotlcd_get_flag);

static bool dotlcd_get_cell(struct dotlcd_panel *panel, const char *name, u32 *value)
{
	if (!dotlcd_has(panel, name))
		return false;

	if (device_property_count_u8(panel->dev, name) == sizeof(*value) &&
	    !device_property_read_u32(panel->dev, name, value))
		return true;

	dotlcd_reject(panel, name, "must be one number");

	return false;
}

u32 dotlcd_get_range(struct dotlcd_panel *panel, const char *name, u32 min, u32 max, u32 fallback)
{
	u32 value;

	if (!dotlcd_get_cell(panel, name, &value))
		return fallback;
	if (value >= min && value <= max)
		return value;

	dotlcd_reject(panel, name, "%u is not between %u and %u", value, min, max);

	return fallback;
}
EXPORT_SYMBOL_GPL(dotlcd_get_range);

u32 dotlcd_get_choice(struct dotlcd_panel *panel, const char *name, const u32 *choices,
		      unsigned int count, u32 fallback)
{
	unsigned int i, length = 0;
	char list[48] = "";
	u32 value;

	if (!dotlcd_get_cell(panel, name, &value))
		return fallback;

	for (i = 0; i < count; i++) {
		if (value == choices[i])
			return value;
		length += scnprintf(list + length, sizeof(list) - length, "%s%u", i ? ", " : "",
				    choices[i]);
	}

	dotlcd_reject(panel, name, "%u is not one of %s", value, list);

	return fallback;
}
EXPORT_SYMBOL_GPL(dotlcd_get_choice);

/* Returns the number of bytes, 0 if the property is absent. */
unsigned int dotlcd_get_bytes(struct dotlcd_panel *panel, const char *name, u8 *bytes,
			      unsigned int max)
{
	int count = device_property_count_u8(panel->dev, name);

	if (!dotlcd_has(panel, name))
		return 0;
	if (count > 0 && count <= max &&
	    !device_property_read_u8_array(panel->dev, name, bytes, count))
		return count;

	dotlcd_reject(panel, name, "must be 1 to %u bytes", max);

	return 0;
}
EXPORT_SYMBOL_GPL(dotlcd_get_bytes);

static const char *dotlcd_gpios_name(char *name, const char *role)
{
	snprintf(name, DOTLCD_NAME_LENGTH, "%s-gpios", role);

	return name;
}

unsigned int dotlcd_count_gpios(struct dotlcd_panel *panel, const char *role)
{
	int count = gpiod_count(panel->dev, role);
	char name[DOTLCD_NAME_LENGTH];

	if (count > 0)
		return count;

	dotlcd_forbid(panel, dotlcd_gpios_name(name, role), "is not a list of GPIOs");

	return 0;
}

/* To gpiolib, a line that a controller lacks may be on one yet to come: it defers for ever. */
static void dotlcd_check_line(struct dotlcd_panel *panel, const char *name, unsigned int index)
{
	struct fwnode_reference_args gpio;

	if (fwnode_property_get_reference_args(dev_fwnode(panel->dev), name, "#gpio-cells", 0,
					       index, &gpio))
		return;

	if (gpio.nargs == 2 && dotlcd_gpio_lacks_line(gpio.fwnode, gpio.args[0]))
		dotlcd_reject(panel, name, "the GPIO controller has no line %llu", gpio.args[0]);
	fwnode_handle_put(gpio.fwnode);
}

/* The line keeps its direction: nothing is driven until the whole probe has succeeded. */
struct gpio_desc *dotlcd_get_gpio_at(struct dotlcd_panel *panel, const char *role,
				     unsigned int index)
{
	char name[DOTLCD_NAME_LENGTH];
	struct gpio_desc *gpio;

	if (panel->error)
		return NULL;

	gpio = devm_gpiod_get_index(panel->dev, role, index, GPIOD_ASIS);
	if (!IS_ERR(gpio))
		return gpio;

	dotlcd_gpios_name(name, role);
	if (PTR_ERR(gpio) == -EPROBE_DEFER)
		dotlcd_check_line(panel, name, index);
	dotlcd_claim_failed(panel, name, PTR_ERR(gpio));

	return NULL;
}

struct gpio_desc *dotlcd_get_gpio(struct dotlcd_panel *panel, const char *role, bool required)
{
	unsigned int count = dotlcd_count_gpios(panel, role);
	char name[DOTLCD_NAME_LENGTH];

	if (count == 1)
		return dotlcd_get_gpio_at(panel, role, 0);

	dotlcd_gpios_name(name, role);
	if (count)
		dotlcd_reject(panel, name, "needs 1 line, but has %u", count);
	else if (required)
		dotlcd_reject(panel, name, "missing");

	return NULL;
}
