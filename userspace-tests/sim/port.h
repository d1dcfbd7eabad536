/* SPDX-License-Identifier: GPL-2.0-only */
/* The few types and helpers that the models need, in a kernel module and on the host. */
#ifndef SIM_PORT_H
#define SIM_PORT_H

#ifdef __KERNEL__

#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/types.h>

#else

#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	unsigned long long

#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define DIV_ROUND_UP(n, d)	howmany(n, d)
#define __printf(a, b)		__attribute((format(printf, a, b)))
#define __ffs64(x)		((unsigned int)__builtin_ctzll(x))

#endif

#endif
