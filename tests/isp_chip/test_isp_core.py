"""pixlock_isp as its users get it: through FuseSoC, under Icarus, and with stages left out."""

import re

import numpy as np
import pytest
from cores import ROOT, run_core

PARTS = re.findall(r"parameter (WITH_\w+)", (ROOT / "rtl/isp/pixlock_isp.v").read_text())
LEAST = {"MAX_WIDTH": 32, "MAX_HEIGHT": 16} | dict.fromkeys(PARTS, 0)


def frames(folder, **options):
    run_core("isp", folder, "sim", **options)
    return np.fromfile(folder / "work/frames.yuyv", np.uint8).reshape(2, 16, 32, 2).astype(int)


def test_the_example_has_no_unknown_bit_and_shows_its_ramps(tmp_path):
    chroma = frames(tmp_path)[1, :, :, 1]
    blue, red = chroma[:, 0::2], chroma[:, 1::2]
    assert red[8, -2] > red[8, 1] + 20
    assert blue[-2, 8] > blue[1, 8] + 20


def test_a_stage_that_is_left_out_is_the_same_as_one_that_is_off(tmp_path):
    off = frames(tmp_path / "off", plain=1)
    assert len(np.unique(off)) > 20
    assert np.array_equal(frames(tmp_path / "absent", plain=1, **LEAST), off)


@pytest.mark.parametrize(
    "options", [{}, LEAST, {"MAX_WIDTH": 2048}], ids=["usual", "least", "wide"]
)
def test_lint_is_clean(tmp_path, options):
    run_core("isp", tmp_path, "lint", **options)
