/* SPDX-License-Identifier: GPL-2.0-only */
/* The header pin of each signal. To rewire, put another name from header.h here. */

#include "../common/fragments.h"
#include "header.h"

/* Eight lines in a row of one bank, so a byte takes one pair of register writes. */
#define D0 P8_12
#define D1 P8_11
#define D2 P8_16
#define D3 P8_15
#define D4 P9_15
#define D5 P9_23
#define D6 P9_14
#define D7 P9_16

#define DC P9_12
#define WR P8_26
#define RD P8_07
#define ENABLE P8_18
#define RW P8_17
#define DIR P9_27
#define CS0 P8_10
#define CS1 P8_09
#define CS2 P9_11

#ifdef BUS_SPI
#define RESET P9_23
#else
#define RESET P8_08
#endif

/* The T7932's selects. The last two borrow the strobes of the bus that is not in use. */
#define SELECT0 P8_14
#define SELECT1 P8_13
#define SELECT2 P8_19
#define SELECT3 P8_10
#define SELECT4 P8_09
#define SELECT5 P9_11
#define SELECT6 P9_13
#define SELECT7 P9_22
#ifdef BUS_8080
#define SELECT8 RW
#define SELECT9 ENABLE
#else
#define SELECT8 RD
#define SELECT9 WR
#endif
#define COMMON P9_21
#define AND_MUX_ALL_SELECTS , <0>, "+33+34"

#define PIN_D0 GPIO(D0)
#define PIN_D1 GPIO(D1)
#define PIN_D2 GPIO(D2)
#define PIN_D3 GPIO(D3)
#define PIN_D4 GPIO(D4)
#define PIN_D5 GPIO(D5)
#define PIN_D6 GPIO(D6)
#define PIN_D7 GPIO(D7)
#define PIN_DC GPIO(DC)
#define PIN_WR GPIO(WR)
#define PIN_RD GPIO(RD)
#define PIN_ENABLE GPIO(ENABLE)
#define PIN_RW GPIO(RW)
#define PIN_DIR GPIO(DIR)
#define PIN_CS0 GPIO(CS0)
#define PIN_CS1 GPIO(CS1)
#define PIN_CS2 GPIO(CS2)
#define PIN_RESET GPIO(RESET)
#define PIN_SELECT0 GPIO(SELECT0)
#define PIN_SELECT1 GPIO(SELECT1)
#define PIN_SELECT2 GPIO(SELECT2)
#define PIN_SELECT3 GPIO(SELECT3)
#define PIN_SELECT4 GPIO(SELECT4)
#define PIN_SELECT5 GPIO(SELECT5)
#define PIN_SELECT6 GPIO(SELECT6)
#define PIN_SELECT7 GPIO(SELECT7)
#define PIN_SELECT8 GPIO(SELECT8)
#define PIN_SELECT9 GPIO(SELECT9)
#define PIN_COMMON GPIO(COMMON)
