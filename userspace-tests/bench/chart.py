# SPDX-License-Identifier: GPL-2.0-only
"""Draws bus cycles as bars, in SVG."""

import math
from collections.abc import Mapping

# By panel, workload and driver.
Cycles = Mapping[str, Mapping[str, Mapping[str, float]]]

COLOURS = {"u8g2": "#c9c9c9", "u8g2_tiles": "#8f8f8f", "lcd4linux": "#d9a441",
           "reference": "#5b8dbf", "dotlcd": "#1c6b3c"}
COLUMNS = 3
BAR, GAP, LABEL, LENGTH, DECADES = 6, 8, 70, 220, 4
WIDTH = LABEL + LENGTH + 30
HEAD = 34


def _text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{words}</text>'


def _box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.1f}" height="{height}" fill="{colour}"/>'


def _panel(name: str, workloads: Mapping[str, Mapping[str, float]], pitch: int) -> list[str]:
    parts = [_text(LABEL, 12, name, 'font-weight="bold"')]
    bottom = 20 + pitch * len(workloads)
    for decade in range(DECADES + 1):
        x = LABEL + LENGTH * decade / DECADES
        parts += [_box(x, 18, 1, bottom - 20, "#e6e6e6"),
                  _text(x, bottom + 10, str(10 ** decade), 'text-anchor="middle"')]

    for row, (workload, drivers) in enumerate(workloads.items()):
        top = 20 + row * pitch + (pitch - GAP - BAR * len(drivers)) / 2
        parts.append(_text(LABEL - 6, 20 + (row + 0.5) * pitch, workload, 'text-anchor="end"'))
        for index, (driver, count) in enumerate(drivers.items()):
            parts.append(_box(LABEL, top + index * BAR,
                              LENGTH * math.log10(max(count, 1)) / DECADES, BAR - 1,
                              COLOURS[driver]))
    return parts


def draw(cycles: Cycles) -> str:
    pitch = BAR * len(COLOURS) + GAP
    height = 50 + pitch * max(map(len, cycles.values()))
    size = (COLUMNS * WIDTH, HEAD + height * math.ceil(len(cycles) / COLUMNS))

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{size[0]}" height="{size[1]}" '
             'font-family="sans-serif" font-size="11">', _box(0, 0, *size, "white"),
             _text(10, 20, "Write cycles a frame, simulated; log scale, shorter is better")]
    for index, (driver, colour) in enumerate(COLOURS.items()):
        parts += [_box(420 + index * 100, 11, 10, 10, colour), _text(435 + index * 100, 20, driver)]
    for index, (name, workloads) in enumerate(cycles.items()):
        row, column = divmod(index, COLUMNS)
        parts += [f'<g transform="translate({column * WIDTH},{HEAD + row * height})">',
                  *_panel(name, workloads, pitch), "</g>"]
    return "\n".join([*parts, "</svg>\n"])
