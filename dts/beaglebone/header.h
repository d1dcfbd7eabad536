/* SPDX-License-Identifier: GPL-2.0-only */
/* Header pins that are free with eMMC and HDMI on: the GPIO and the pad register of each. */

#define GPIO_P8_07 &gpio2 2
#define PAD_P8_07 0x890
#define GPIO_P8_08 &gpio2 3
#define PAD_P8_08 0x894
#define GPIO_P8_09 &gpio2 5
#define PAD_P8_09 0x89c
#define GPIO_P8_10 &gpio2 4
#define PAD_P8_10 0x898
#define GPIO_P8_11 &gpio1 13
#define PAD_P8_11 0x834
#define GPIO_P8_12 &gpio1 12
#define PAD_P8_12 0x830
#define GPIO_P8_13 &gpio0 23
#define PAD_P8_13 0x824
#define GPIO_P8_14 &gpio0 26
#define PAD_P8_14 0x828
#define GPIO_P8_15 &gpio1 15
#define PAD_P8_15 0x83c
#define GPIO_P8_16 &gpio1 14
#define PAD_P8_16 0x838
#define GPIO_P8_17 &gpio0 27
#define PAD_P8_17 0x82c
#define GPIO_P8_18 &gpio2 1
#define PAD_P8_18 0x88c
#define GPIO_P8_19 &gpio0 22
#define PAD_P8_19 0x820
#define GPIO_P8_26 &gpio1 29
#define PAD_P8_26 0x87c
#define GPIO_P9_11 &gpio0 30
#define PAD_P9_11 0x870
#define GPIO_P9_12 &gpio1 28
#define PAD_P9_12 0x878
#define GPIO_P9_13 &gpio0 31
#define PAD_P9_13 0x874
#define GPIO_P9_14 &gpio1 18
#define PAD_P9_14 0x848
#define GPIO_P9_15 &gpio1 16
#define PAD_P9_15 0x840
#define GPIO_P9_16 &gpio1 19
#define PAD_P9_16 0x84c
#define GPIO_P9_17 &gpio0 5
#define PAD_P9_17 0x95c
#define GPIO_P9_18 &gpio0 4
#define PAD_P9_18 0x958
#define GPIO_P9_21 &gpio0 3
#define PAD_P9_21 0x954
#define GPIO_P9_22 &gpio0 2
#define PAD_P9_22 0x950
#define GPIO_P9_23 &gpio1 17
#define PAD_P9_23 0x844
#define GPIO_P9_27 &gpio3 19
#define PAD_P9_27 0x9a4

/* Each takes a name such as P8_12, or a macro that stands for one. */
#define PASTE(a, b) a##b
#define GPIO(pin) PASTE(GPIO_, pin)
#define PAD(pin, pull, mode) <(PASTE(PAD_, pin) - 0x800) pull mode>

/* Both turn the pad's receiver on, which status reads and the SPI clock need. */
#define PULL_DOWN 0x20
#define PULL_UP 0x30

#define RESTS_LOW(pin) PAD(pin, PULL_DOWN, 7)
#define RESTS_HIGH(pin) PAD(pin, PULL_UP, 7)

/* Take a pin from the config-pin helper of BeagleBoard's own trees. */
#define HELPER_OFF(pin) PASTE(pin, _pinmux) { status = "disabled"; }
#define TAKE(pin) / { fragment@31 { __overlay__ { HELPER_OFF(pin); }; }; }
