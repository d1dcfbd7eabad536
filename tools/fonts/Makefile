# SPDX-License-Identifier: GPL-2.0-only
# Builds the console fonts from Debian's xfonts-base. COPYING credits their sources.

BUILD_DIR ?= ../../build/fonts
X11_FONTS ?= /usr/share/fonts/X11/misc

all: $(BUILD_DIR)/dotlcd-6x8.psf $(BUILD_DIR)/dotlcd-4x6.psf

# Clean has only ASCII. Fixed 6x9 less its last row has the same baseline.
$(BUILD_DIR)/dotlcd-6x8.psf: $(X11_FONTS)/clR6x8.pcf.gz $(X11_FONTS)/6x9.pcf.gz
$(BUILD_DIR)/dotlcd-4x6.psf: $(X11_FONTS)/4x6.pcf.gz

$(BUILD_DIR)/dotlcd-%.psf: make_psf.py
	@mkdir -p $(@D)
	@/usr/bin/python3 $< $* $@ $(filter %.pcf.gz,$^)
	@echo '  PSF     $(@F)'

.PHONY: all
.DELETE_ON_ERROR:
