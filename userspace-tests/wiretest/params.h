/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlays' names, parameters and presets. */
#ifndef WIRETEST_PARAMS_H
#define WIRETEST_PARAMS_H

#include "setup.h"

/* Finds the overlay for a chip or a module. @preset is set if the name is also a parameter. */
const struct overlay *params_find_overlay(const char *name, const char **preset);
void params_set_defaults(struct setup *setup);
/* Applies NAME or NAME=VALUE, or ends the program with the cause. */
void params_apply(struct setup *setup, const char *word);

#endif
