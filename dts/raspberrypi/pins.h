/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Default pins, by BCM number. GPIO 0 to 8 start pulled up and the rest pulled
 * down, so each strobe rests at its inactive level until the driver loads.
 *
 * There is no pinctrl group: requesting a GPIO selects its function on every
 * model, and a group would drive the pins before the driver has checked them.
 */

#include "../common/fragments.h"

#define PIN_D0 &gpio 20
#define PIN_D1 &gpio 21
#define PIN_D2 &gpio 22
#define PIN_D3 &gpio 23
#define PIN_D4 &gpio 24
#define PIN_D5 &gpio 25
#define PIN_D6 &gpio 26
#define PIN_D7 &gpio 27
#define PIN_WR &gpio 4
#define PIN_RD &gpio 5
#define PIN_ENABLE &gpio 12
#define PIN_RW &gpio 16
#define PIN_CS0 &gpio 7
#define PIN_CS1 &gpio 8
#define PIN_CS2 &gpio 5

#ifdef BUS_SPI
#define PIN_DC &gpio 25
#define PIN_RESET &gpio 24
#else
#define PIN_DC &gpio 17
#define PIN_RESET &gpio 6
#endif

/* The T7932's selects. The last two borrow the strobes of the bus that is not in use. */
#define PIN_SELECT0 &gpio 18
#define PIN_SELECT1 &gpio 19
#define PIN_SELECT2 &gpio 13
#define PIN_SELECT3 &gpio 7
#define PIN_SELECT4 &gpio 8
#define PIN_SELECT5 &gpio 9
#define PIN_SELECT6 &gpio 10
#define PIN_SELECT7 &gpio 11
#ifdef BUS_8080
#define PIN_SELECT8 PIN_RW
#define PIN_SELECT9 PIN_ENABLE
#else
#define PIN_SELECT8 PIN_RD
#define PIN_SELECT9 PIN_WR
#endif
#define PIN_COMMON &gpio 16
#define AND_MUX_ALL_SELECTS

/* For lines with no default: the parameter that adds one also gives its number. */
#define PIN_GIVEN &gpio 0
#define PIN_DIR PIN_GIVEN
