/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WIRETEST_OVERLAY_H
#define WIRETEST_OVERLAY_H

#include "pins.h"

/* Prints the lines that make the board load the driver for this panel and wiring. */
void overlay_print(const struct setup *setup, const struct pins *pins);

#endif
