"""`tiles` and `tone`: to the bit, and against a guided filter in floating point."""

from types import SimpleNamespace

import cv2
import numpy as np
import pytest
from isp_cases import FULL, bow, box_sums, check, interpolated, level, pair_levels, run_stage, up
from PIL import Image

from pixlock import model

BLUR = np.outer([1.0, 2, 1], [1, 2, 1])
SHOULDER = 305


def blurred(values, border=cv2.BORDER_REFLECT_101):
    return cv2.filter2D(values.astype(float), -1, BLUR, borderType=border)


def moments(count, total, squares):
    mean = 64 * total // count
    return mean, np.maximum(squares // count - (mean**2 >> 12), 0)


def spread(variance, half):
    return 4096 * variance // (variance + 16 * half + 1)


def test_a_level_is_near_log2():
    samples = np.arange(1, FULL + 1)
    assert abs(level(samples, 8) / 256 - np.log2(samples)).max() < 0.015
    assert abs(level(samples, 4) / 16 - np.log2(samples)).max() < 0.11


@pytest.mark.parametrize("fixed", [{}, {"anchor": 0}, {"edge": 0, "span": 0}])
def test_tiles(case, fixed):
    mosaic, s = case.image(20), case.settings("tiles", **fixed)
    rows = [(y, y + 64) for y in range(0, case.shape[0], 64)]
    columns = [(x, x + 32) for x in range(0, case.shape[1] // 2, 32)]
    sums = [box_sums(pair_levels(mosaic) ** power, rows, columns) for power in range(3)]
    mean, variance = moments(*(blurred(each, cv2.BORDER_REPLICATE).astype(int) for each in sums))
    frame_mean, frame_variance = moments(*(each.sum() for each in sums))
    compression = spread(frame_variance, s.span)
    slope = compression * spread(variance, s.edge) >> 12
    offset = 8192 + 16 * s.key - (16 * s.anchor or frame_mean // 4)
    offset += (compression * frame_mean - (compression - slope) * mean) >> 14
    check("tiles", mosaic, s, np.dstack([slope, offset]).clip(0, 2**14 - 1))


@pytest.mark.parametrize("table", ["none", "any", "moderate"])
@pytest.mark.parametrize("fixed", [{}, {"local": 1, "most_gain": 255, "shoulder": 304}])
def test_tone(case, table, fixed):
    mosaic, s = case.image(20), case.settings("tone", **fixed)
    grid = {
        "none": model.tiles(mosaic, anchor=0),
        "any": case.grid(2),
        "moderate": case.grid(2) // 4 + [0, 8192],
    }[table]
    slope, offset = (interpolated(grid[..., i], case.shape) for i in range(2))
    local = level(np.minimum(blurred(mosaic).astype(int) // 16, 4 * mosaic), 8)
    gain = offset - 8192 - (slope * local >> 12) if s.local else 16 * s.gain
    over = np.clip(local + gain - 16 * s.shoulder, 0, 1023)
    gain = np.clip(gain - over + over // 4, -1024, min(16 * s.most_gain, 3071))
    expected = up(mosaic * (256 + gain % 256 - bow(gain % 256, 8)), 16 - (gain >> 8))
    check("tone", mosaic, s, np.minimum(expected, 4095), () if table == "none" else grid)


def guided_gain(mosaic, s):
    """In stops. The base layer is He, Sun and Tang's, with its coefficients found on cells."""
    pairs = np.log2((mosaic[:, ::2] + mosaic[:, 1::2]) / 2)
    cells = mosaic.shape[1] // 64, mosaic.shape[0] // 64
    mean, square = (
        blurred(cv2.resize(each, cells, interpolation=cv2.INTER_AREA), cv2.BORDER_REPLICATE) / 16
        for each in (pairs, pairs**2)
    )
    a = (square - mean**2) / (square - mean**2 + s.edge / 16)
    a, b = (cv2.resize(each, mosaic.shape[::-1]) for each in (a, (1 - a) * mean))
    local = np.log2(np.minimum(blurred(mosaic) / 16, 4 * mosaic))
    compression = pairs.var() / (pairs.var() + s.span / 16)
    gain = s.key / 16 - (s.anchor / 16 or pairs.mean())
    gain -= compression * (a * local + b - pairs.mean())
    return gain - 0.75 * np.clip(local + gain - SHOULDER / 16, 0, 4)


@pytest.mark.parametrize("name", ["astronaut", "camera", "coffee"])
@pytest.mark.parametrize("anchor, edge, span", [(176, 64, 96), (0, 16, 32), (0, 255, 255)])
def test_together_they_are_a_guided_filter(media, name, anchor, edge, span):
    grey = np.asarray(Image.open(media / f"{name}.png").convert("L"))[:384, :512]
    mosaic = (2 ** (6 + grey / 255 * 12)).astype(int)
    s = SimpleNamespace(key=278, anchor=anchor, edge=edge, span=span)
    actual = model.tone(mosaic, run_stage("tiles", mosaic, s), shoulder=SHOULDER)
    expected = np.minimum(mosaic * 2 ** np.minimum(guided_gain(mosaic, s), 11) / 256, 4095)
    beyond_rounding = np.maximum(abs(actual - expected) - 0.5, 0)
    stops = np.log2(1 + beyond_rounding / expected)
    assert stops.max() < 1 / 16 and stops.mean() < 1 / 32
