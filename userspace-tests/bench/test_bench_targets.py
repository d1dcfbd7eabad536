# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's targets, on a guest clock that counts instructions and not the host's time."""

import pytest

import targets
from measure import Bench


@pytest.mark.slow
@pytest.mark.parametrize("frontend", ["fbdev", "drm"])
def test_every_target_is_met(frontend, tmp_path):
    _, figures = targets.measure_all(Bench(tmp_path, targets.TABLE_SEED, frontend))
    assert figures and [figure for figure in figures if not figure.met] == []
