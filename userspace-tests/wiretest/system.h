/* SPDX-License-Identifier: GPL-2.0-only */
/* Device nodes, time and the keyboard. */
#ifndef WIRETEST_SYSTEM_H
#define WIRETEST_SYSTEM_H

#include "util.h"

#define WAIT_FOR_EVER	(~0ULL)

/* The path of the machine's GPIO chip number @index; NULL past the last. */
const char *system_gpio_device(unsigned int index);

/* Waits for at least @ns, whatever signals arrive. */
void system_delay(__u64 ns);

/* From now on Ctrl-C and its like only end system_wait_for_user(): no bus cycle is cut short. */
void system_defer_signals(void);

/* True if Enter or a signal came before @ns had passed. */
bool system_wait_for_user(__u64 ns);

#endif
