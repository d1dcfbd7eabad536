# SPDX-License-Identifier: GPL-2.0-only
"""Bad options, and lines that are busy or do not exist."""

import os
import re
import subprocess

import pytest
from workbench import SOURCE, controller, raspberry_pi, run

SPEC = "chip=t6963c width=240 height=128 wired=cs,reset"
OTHER_BOARD = controller("soc-a", 32, {3: ("LED", ""), 4: ("TWIN", "")}) + controller(
    "soc-b", 4, {0: ("TWIN", "")})


def refusal(arguments, status, lines=None):
    done = run(SPEC, arguments, lines=lines)
    assert (done.status, done.state["host"]["claims"]) == (status, "0")
    return done.errors


@pytest.mark.parametrize("arguments, message", [
    ("", "name a chip"),
    ("ks0108", 'unknown chip "ks0108"\nChips: t6963c s6b0723 '),
    ("t6963c-6800", "unknown chip"),
    ("hd44102-8080", "unknown chip"),
    ("t6963c --frobnicate", "unrecognized option"),
    ("t6963c --toggle", "requires an argument"),
    ("t6963c --toggle e", 'no "e"; its signals are: wr cs0 reset dc d0'),
    ("t6963c --toggle rd read no_cs", "rd makes the panel drive the bus"),
    ("t6963c --toggle dir read dir_pin=13", "it needs --safe-to-read"),
    ("t6963c --seconds 1.5", '--seconds: "1.5" is not a whole number'),
    ("t6963c --board odroid", "neither raspberrypi nor beaglebone"),
    ("t6963c --save-card /nowhere/card.pbm", "/nowhere/card.pbm: No such file"),
    ("t6963c --safe-to-read", "needs the read line: add read, or rd_pin=PIN"),
    ("t6963c read --safe", "must be spelt out"),
    ("s6b0723 --safe-to-read", "nothing can be read over SPI"),
    ("t6963c contrast=3", 'no parameter "contrast"\nParameters: width height'),
    ("t6963c enable_pin=3", "Pins: wr_pin rd_pin cs0_pin"),
    ("t6963c =3", 'no parameter ""'),
    ("t6963c width", 'width: "" is not a number from 8 to 640'),
    ("t6963c width=24O", "is not a number"),
    ("t6963c width=-1", "is not a number"),
    ("t6963c width=4294967536", "is not a number"),
    ("t6963c width=640 font_width=6", "width: 640 is more than the 480"),
    ("t6963c height=100", "height: 100 is not a multiple of 16"),
    ("t6963c height=256", "more than 128 rows need dual_scan"),
    ("t6963c ram_size=2048", "ram_size: the picture needs 3840 bytes"),
    ("t6963c ram_size=65536 dual_scan", "at most 32768"),
    ("t6963c rotate=45", "rotate: 45 is not"),
    ("t6963c bpp=24", "bpp: 24 is not"),
    ("t6963c bpp=1 drm", "with drm it is 16 or 32"),
    ("t6963c refresh_ms=5", "refresh_ms: 5 is"),
    ("t6963c invert=maybe", "neither on nor off"),
    ("t6963c no_cs=1", "no_cs takes no value"),
    ("t6963c label=" + "x" * 200, "label takes 1 to 64"),
    ("t6963c dc_pin=", "dc_pin needs a pin"),
    ("t6963c dc_pin=20", "dc and d0 are both on GPIO20, header pin 38"),
    ("t6963c dc_pin=GPIO4", "wr and dc are both on GPIO4"),
    ("t6963c dir_pin=13", "dir needs the read line"),
    ("t6963c read dir", "dir has no default pin on this board"),
    ("t6963c no_reset reset_pin=3", "leave this panel without reset"),
    ("t6963c -n -b pi dc_pin=40", "not a GPIO number from 0 to 27"),
    ("t6963c -n -b beaglebone dc_pin=17", "not a header pin such as P8_12"),
    ("gfx-hat -n -b beaglebone", "for the Raspberry Pi only"),
    ("s6b0723 col_offset=5", "col_offset: with a width of 128 it is at most 4"),
    ("s6b0723 duty=33", "duty: 33 does not suit a height of 64; these do: 65"),
    ("s6b0723 bias=8", "bias: a duty of 65 has 9 or 7"),
    ("s6b0723 power=5", "power: 5 is not"),
    ("s6b0723 booster=4", "booster needs st7565"),
    ("s6b0723 height=65", "height: 65 is more than the 64"),
    ("t6b79 opamp_strength=0 opamp_boost=0", "must not both be 0"),
    ("t6b65a chips2", "chips2 does not fit 240x64, which takes chips3"),
    ("t6b65a row_init=01", "row_select_pin and row_init go together"),
    ("t6b65a row_init=1", "hexadecimal bytes"),
    ("t6b65a row_init=" + "00" * 33, "1 to 32 hexadecimal bytes"),
    ("t7932 width=400 height=64", "takes 16 chips"),
    ("t7932 cs3_pin=2", "leave this panel without cs3"),
    ("lm234 width=150", "lm234 has four chips"),
])
def test_bad_arguments_touch_no_line(arguments, message):
    assert message in refusal(arguments, 2)


def test_busy_lines_are_all_named_with_their_holders():
    errors = refusal("t6963c", 3, raspberry_pi(SPEC, holders={7: "spi0 CS1", 27: "?"}))
    assert 'cs0 (GPIO7, header pin 26) is held by "spi0 CS1"' in errors
    assert "d7 (GPIO27, header pin 13) is held by the kernel" in errors


@pytest.mark.parametrize("arguments, message", [
    ("", "line 4 of which GPIO chip? Give --gpiochip"),
    ("-g soc-c", 'no GPIO chip has the name or label "soc-c"'),
    ("-g soc-a dc_pin=32", "dc: gpiochip0 has no line 32"),
    ("-g soc-a dc_pin=soc-b:4", "dc: gpiochip1 has no line 4"),
    ("-g /dev/gpiochip0 dc_pin=LAMP", 'dc: no line is called "LAMP"'),
    ("-g soc-a dc_pin=TWIN", 'dc: 2 lines are called "TWIN"'),
])
def test_unknown_lines_list_those_that_exist(arguments, message):
    errors = refusal(f"t6963c {arguments}", 3, OTHER_BOARD)
    assert message in errors
    assert "gpiochip0 (soc-a), lines 0 to 31: 3=LED 4=TWIN\n" in errors


def test_no_gpio_chip():
    assert "no /dev/gpiochip*" in refusal("t6963c", 3, "")
    assert run(SPEC, "t6963c -n", lines="").output.endswith("dtoverlay=dotlcd-t6963c\n")


@pytest.mark.parametrize("label", ["pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1"])
def test_each_raspberry_pi_is_recognised(label):
    done = run(SPEC, "t6963c", lines=raspberry_pi(SPEC, label=label))
    assert done.held == done.card and "config.txt" in done.output


def test_pin_on_another_gpio_chip_is_not_printed_as_a_number():
    done = run(SPEC, "t6963c -n backlight_pin=BT_ON")
    assert re.search(r"No parameter gives.*\n  backlight  BT_ON, gpiochip0 line 0", done.output)
    assert done.output.endswith("dtoverlay=dotlcd-t6963c\n")


def test_lines_of_config_txt_can_be_pasted():
    done = run(SPEC, "-n dtoverlay=dotlcd-T6963C,width=0xa0,height=128 dtparam=height=064,invert=1")
    assert done.output.endswith("dtoverlay=dotlcd-t6963c,width=160,height=64,invert\n")


def test_enter_ends_the_wait_and_is_not_left_for_the_shell(tmp_path):
    (tmp_path / "wait.c").write_text("""
        #include <stdio.h>
        #include "system.h"
        int main(void)
        {
            printf("%d", system_wait_for_user(WAIT_FOR_EVER));
            printf("%d", system_wait_for_user(0));
        }""")
    subprocess.run(["gcc", "-D_GNU_SOURCE", f"-I{SOURCE}", "-o", "wait", "wait.c",
                    SOURCE / "system.c"], cwd=tmp_path, check=True)
    keyboard, terminal = os.openpty()
    os.write(keyboard, b"reboot\n")
    assert subprocess.check_output(tmp_path / "wait", stdin=terminal, timeout=30) == b"10"
    os.close(keyboard)
    os.close(terminal)


def test_manual_page_has_every_option():
    options = set(re.findall(r"--[a-z-]+", run(SPEC, "--help").output))
    page = (SOURCE / "dotlcd-wiretest.1").read_text().replace("\\-", "-")
    assert len(options) > 5 and options == set(re.findall(r"--[a-z-]+", page))
