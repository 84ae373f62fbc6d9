"""`matrix`, `sharpen`, `gamma` and `effect`, against OpenCV and NumPy."""

import cv2
import numpy as np
import pytest
from isp_cases import check, shifted, up

from pixlock import model

ENTRIES = [row + column for row in "rgb" for column in "rgb"]
KNEES = [*range(0, 64, 8), *(step << octave for octave in range(4, 10) for step in range(4, 8))]
KNEES += [4096]


def gaussian(plane, width, height):
    return cv2.GaussianBlur(plane.astype(np.uint16), (width, height), 0).astype(int)


@pytest.mark.parametrize("limits", [None, (8191,), (-8192,), (8191, -8192)])
def test_matrix_is_opencvs_transform(case, limits):
    fixed = {name: int(case.random.choice(limits)) for name in ENTRIES} if limits else {}
    rgb, s = case.image(12, 3), case.settings("matrix", **fixed)
    matrix = np.reshape([vars(s)[name] for name in ENTRIES], (3, 3)) / 1024
    ties_up = np.full((3, 1), 2**-11)
    expected = cv2.transform(np.int32(rgb), np.hstack([matrix, ties_up]))
    check("matrix", rgb, s, expected.clip(0, 4095))


@pytest.mark.parametrize("fixed", [{}, {"threshold": 2}, {"gain": 63, "threshold": 0}])
def test_sharpen(case, fixed):
    rgb, s = case.image(12, 3), case.settings("sharpen", **fixed)
    green = rgb[..., 1]
    detail = green - gaussian(green, 3, 3)
    size = np.clip((abs(detail) - s.threshold) * s.gain // 16, 0, green // 4)
    check("sharpen", rgb, s, (rgb + (np.sign(detail) * size)[..., None]).clip(0, 4095))


def test_gamma_is_interp(case):
    rgb = case.random.permutation(3 * 4096).reshape(64, 64, 3) % 4096
    knees, s = case.image(10).flat[:33], case.settings("gamma")
    curve = np.floor(np.interp(rgb, KNEES, knees) + 0.5).astype(int)
    check("gamma", rgb, s, up(curve * min(s.fade, 256), 8), knees)


def test_the_default_gamma_is_srgb():
    rgb = np.arange(3 * 4096).reshape(64, 64, 3) // 3
    linear = rgb / 4096
    srgb = np.where(linear <= 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)
    assert abs(model.gamma(rgb) - 1023 * srgb).max() < 2


def styled(style, y, cb, cr):
    return {
        1: (1023 - y, 1023 - cb, 1023 - cr),
        2: (2 * np.where(y < 512, y, 1023 - y), cb, cr),
        3: (y, 512, 512),
        4: (1023 * (y >= 512), 512, 512),
        5: (y, 432, 576),
        6: (y, 512, 512),
    }.get(style, (y, cb, cr))


@pytest.mark.parametrize("style", range(8))
def test_effect(case, style):
    case.random = case.random.spawn(8)[style]
    pixels, s = case.image(10, 3), case.settings("effect", style=style)
    y, cb, cr = (
        gaussian(pixels[..., i], (1, 3, 5, 5)[taps], 1)
        for i, taps in enumerate([s.luma_taps, s.chroma_taps, s.chroma_taps])
    )
    if style == 3:
        y = (512 + 2 * (shifted(pixels[..., 0], 0, 1) - shifted(pixels[..., 0], 0, -1))).clip(
            0, 1023
        )
    kept = np.maximum(256 - np.maximum(y - s.kill_above, 0) * s.kill_slope, 0)
    strength = up(s.saturation * kept, 8)
    turn = np.round(256 * np.exp(2j * np.pi * s.hue / 64))
    chroma = strength * (cb - 512 + 1j * (cr - 512)) * turn
    y = 512 + up((y - 512) * s.contrast, 6) + s.brightness
    cb, cr = (512 + up(part.astype(int), 14) for part in (chroma.real, chroma.imag))
    planes = styled(style, *np.clip([y, cb, cr], 0, 1023))
    check("effect", pixels, s, np.dstack(np.broadcast_arrays(*planes)))


def test_the_default_effect_is_neutral(case):
    pixels = case.image(10, 3)
    assert np.array_equal(model.effect(pixels), pixels)
