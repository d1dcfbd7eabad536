# SPDX-License-Identifier: GPL-2.0-only
# Builds $(BUILD_DIR)/dotlcd-wiretest. To use a libgpiod that pkg-config does not
# know, set GPIOD_API (1 or 2), GPIOD_CFLAGS and GPIOD_LIBS.

BUILD_DIR ?= ../../build/wiretest
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

GPIOD_API ?= $(firstword $(subst ., ,$(shell $(PKG_CONFIG) --modversion libgpiod 2>/dev/null)))
GPIOD_CFLAGS ?= $(shell $(PKG_CONFIG) --cflags libgpiod 2>/dev/null)
GPIOD_LIBS ?= $(or $(shell $(PKG_CONFIG) --libs libgpiod 2>/dev/null),-lgpiod)

# All that touches the machine. The host tests put a simulated board in its place.
PLATFORM ?= system.c gpio-v$(GPIOD_API).c
SOURCES := $(filter-out system.c gpio-v%.c,$(wildcard *.c chips/*.c)) $(PLATFORM)

# One compiler run, every time: nothing stale survives a change of CC or of libgpiod.
.PHONY: all clean
all:
	$(if $(filter 1 2,$(GPIOD_API)),,$(error libgpiod 1.6 or 2.x was not found: \
		install libgpiod-dev and pkg-config))
	mkdir -p "$(BUILD_DIR)"
	$(CC) -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Werror $(GPIOD_CFLAGS) $(CPPFLAGS) $(CFLAGS) \
		$(LDFLAGS) -o "$(BUILD_DIR)/dotlcd-wiretest" $(sort $(SOURCES)) $(GPIOD_LIBS) $(LDLIBS)

clean:
	rm -f "$(BUILD_DIR)/dotlcd-wiretest"
