/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Building blocks of the overlays. A board's pins.h names the GPIO of each
 * signal (PIN_DC and so on); the files in this folder do the rest.
 *
 * A parameter can change a cell of a property but cannot add a reference to a
 * GPIO controller, so each optional line waits in a dormant fragment. Parameter
 * strings name fragments by number:
 *
 *   0      the display node         9       4-bit data bus
 *   1, 2   reset                    11..20  lists of one to ten selects
 *   3      read line                21      the select of a one-chip panel
 *   4      level shifter direction  22      common enable or row select
 *   5, 6   backlight                30..    the board's own
 *   7      standby or halt
 */

#define GPIO_ACTIVE_HIGH 0
#define GPIO_ACTIVE_LOW 1

#define HIGH(pin) <pin GPIO_ACTIVE_HIGH>
#define LOW(pin) <pin GPIO_ACTIVE_LOW>

/* Properties that a parameter adds to the display node; @name lets it edit them. */
#define ON_REQUEST(number, name, ...)		\
	fragment@number {			\
		target = <&display>;		\
		name: __dormant__ {		\
			__VA_ARGS__;		\
		};				\
	}

/*
 * Properties that a parameter takes away. This fragment has no label, because
 * fdtoverlay and U-Boot would copy the label's phandle over the display's own;
 * a parameter that edits the properties wakes an ON_REQUEST twin instead.
 */
#define BY_DEFAULT(number, ...)			\
	fragment@number {			\
		target = <&display>;		\
		__overlay__ {			\
			__VA_ARGS__;		\
		};				\
	}
