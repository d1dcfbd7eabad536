#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Draws on a panel with Pillow. Usage: hello.py [DEVICE]"""

import os
import sys
from pathlib import Path

from PIL import Image, ImageDraw

device = Path(sys.argv[1] if len(sys.argv) > 1 else "/dev/dotlcd").resolve(strict=True)
about = Path("/sys/class/graphics", device.name)
width, height = map(int, (about / "virtual_size").read_text().split(","))
stride = int((about / "stride").read_text())
if int((about / "bits_per_pixel").read_text()) != 32:
    sys.exit(f"this needs 32 bits a pixel: fbset -fb {device} -depth 32")

image = Image.new("RGB", (width, height))
draw = ImageDraw.Draw(image)
draw.rectangle((0, 0, width - 1, height - 1), outline="white")
draw.text((4, 2), "Hello", fill="white")
draw.ellipse((width // 2, height // 2, width - 4, height - 4), fill="white")

with open(device, "r+b", buffering=0) as framebuffer:
    framebuffer.write(image.tobytes("raw", "BGRX", stride))
    os.fsync(framebuffer)  # optional: wait until it is on the glass
