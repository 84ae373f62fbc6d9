"""The stages that take a mosaic sample by sample, against NumPy, SciPy and OpenCV."""

import cv2
import numpy as np
import pytest
from isp_cases import FULL, check, colours, interpolated, up
from scipy.signal import max_len_seq

from pixlock import model

BARS = np.array([[1, 1, 0, 0, 1, 1, 0, 0], [1, 1, 1, 1, 0, 0, 0, 0], [1, 0, 1, 0, 1, 0, 1, 0]])


def test_crop_is_a_slice(case):
    raw, (height, width) = case.image(16), case.shape
    left, top = case.pick(0, width - 16), case.pick(0, height - 8)
    right, bottom = case.pick(left + 16, width), case.pick(top + 8, height)
    s = case.settings("crop", left=left, top=top, crop_width=right - left, crop_height=bottom - top)
    check("crop", raw, s, raw[top:bottom, left:right][:, :: -1 if s.horizontal else 1])


def test_a_crop_that_sticks_out_is_shrunk_and_moved_in():
    raw = np.arange(16 * 20).reshape(16, 20)
    assert np.array_equal(model.crop(raw, left=9, top=3, crop_width=16, crop_height=40), raw[:, 4:])


def test_default_decompanding_is_interp():
    raw = np.arange(2**16).reshape(256, 256)
    line = np.interp(raw, 16 * np.array([0, 2048, 3040, 4000]), [0, 2048, 65536, 2**20])
    assert np.array_equal(model.decompand(raw), np.minimum(np.floor(line), FULL))


def test_decompand_with_any_knees(case):
    raw, s = case.image(16), case.settings("decompand")
    expected = np.zeros_like(raw)
    for knee in range(4):
        code, level, slope = (vars(s).get(f"{key}{knee}", 0) for key in ("code", "level", "slope"))
        line = np.interp(raw - 16 * code, [0, 2**16], [level, level + 2**12 * slope])
        expected = np.where(raw >= 16 * code, np.floor(line), expected)
    check("decompand", raw, s, np.minimum(expected, FULL))


def random_samples(count):
    seed = [int(bit) for bit in f"{0x2545F491:031b}"]
    bits, _ = max_len_seq(31, seed, 31 + 20 * count, taps=[3])  # SciPy counts from the other end
    return bits[31:].reshape(count, 20) @ 2 ** np.arange(19, -1, -1)


@pytest.mark.parametrize("select", [0, 1, 2, 5, 8, 9, 15])
def test_pattern(case, select):
    case.shape = max(case.shape[0], 16), case.shape[1]
    mosaic, s = case.image(20), case.settings("pattern", source=2, select=select)
    (y, x), (height, width) = np.indices(case.shape), case.shape
    channel = (colours(case.shape, s.bayer) + 1) // 2
    lit = BARS[channel, 8 * x // width]
    fade = 16 * y // height * FULL // 30
    expected = {
        2: lit * FULL,
        5: random_samples(mosaic.size).reshape(case.shape),
        8: np.where(lit, FULL - fade, fade),
        9: 512 * x,
    }
    check("pattern", mosaic, s, expected.get(select, np.array([s.red, s.green, s.blue])[channel]))


@pytest.mark.parametrize("fixed", [{}, {"black": 0, "white": FULL, "red": 16383, "blue": 512}])
def test_gain_is_opencvs_multiply(case, fixed):
    mosaic, s = case.image(20), case.settings("gain", **fixed)
    gains = np.int32([s.red, s.green_r, s.green_b, s.blue])[colours(case.shape, s.bayer)]
    product = cv2.multiply(np.int32(np.maximum(mosaic - s.black, 0)), gains, scale=1 / 1024)
    check("gain", mosaic, s, np.minimum(product, max(s.white - s.black, 0)))


@pytest.mark.parametrize("least", [0, 16383])
def test_shading_is_opencvs_resize(case, least):
    mosaic, s, grid = case.image(20), case.settings("shading"), np.maximum(case.grid(4), least)
    planes = [interpolated(grid[..., colour], case.shape) for colour in range(4)]
    gains = np.choose(colours(case.shape, s.bayer), planes)
    check("shading", mosaic, s, np.minimum(up(mosaic * gains, 12), FULL), grid)
