# SPDX-License-Identifier: GPL-2.0-only
import pytest
import trees
from rig import kernels


@pytest.fixture(scope="session")
def smallest_board(tmp_path_factory):
    return trees.compile_tree(trees.SMALLEST_BOARD, tmp_path_factory.mktemp("board") / "board.dtb")


@pytest.fixture(scope="session")
def pi3(tmp_path_factory):
    dtb = kernels.get().dtbs / "broadcom/bcm2837-rpi-3-b.dtb"
    return trees.raspberry_pi(dtb, tmp_path_factory.mktemp("board"))


@pytest.fixture(scope="session")
def bone(tmp_path_factory):
    return trees.beaglebone_black(tmp_path_factory.mktemp("board"))
