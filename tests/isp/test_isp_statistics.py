"""`stats` and `block_stats`, against OpenCV's integral image and histogram."""

import cv2
import numpy as np
import pytest
from isp_cases import box_sums, check, colours, pair_levels


def fifths(positions, size):
    edges = np.searchsorted(5 * positions // size, range(6))
    return np.column_stack([edges[:-1], edges[1:]])


@pytest.mark.parametrize("windows", ["any", "inside", "whole"])
def test_stats(case, windows):
    (height, width), fixed = case.shape, {}
    if windows == "inside":
        for prefix in "", "skip_":
            for first, last, size in ("left", "right", width), ("top", "bottom", height):
                fixed[prefix + first] = case.pick(0, size // 2)
                fixed[prefix + last] = case.pick(size // 2, size)
        fixed |= {"darkest": case.pick(0, 160), "brightest": case.pick(160, 330)}
    if windows == "whole":
        fixed = dict(left=0, top=0, right=4095, bottom=2047, skip_right=0, darkest=0, brightest=511)
    mosaic, s = case.image(20), case.settings("stats", **fixed)
    levels, y, x = pair_levels(mosaic), np.arange(height), np.arange(0, width, 2)
    cells = [box_sums(levels**power, fifths(y, height), fifths(x, width)) for power in (0, 1)]

    def within(left, top, right, bottom):
        return np.outer((top <= y) & (y < bottom), (left <= x) & (x < right))

    a, b = mosaic[:, ::2], mosaic[:, 1::2]
    grey = within(s.left, s.top, s.right, s.bottom)
    grey &= ~within(s.skip_left, s.skip_top, s.skip_right, s.skip_bottom)
    grey &= (s.darkest <= levels) & (levels <= s.brightest) & (a <= 2 * b) & (b <= 2 * a)
    white = np.bincount(colours(case.shape, s.bayer).flat, (mosaic * grey.repeat(2, 1)).flat)
    histogram = cv2.calcHist([np.uint16(levels)], [0], None, [40], [0, 320])
    words = [np.dstack(cells).ravel(), white // 1024, grey.sum(), histogram.ravel()]
    check("stats", mosaic, s, np.hstack(words)[None])


def spans(count, size, gap, limit):
    return [(start, start + size) for start in range(0, limit, size + gap)][:count]


@pytest.mark.parametrize("mode", range(8))
def test_block_stats(case, mode):
    case.random = case.random.spawn(8)[mode]
    if mode == case.pick(0, 3) + case.bayer:
        case.shape = 410, 550
    mosaic, s = case.image(12), case.settings("block_stats", mode=mode)
    size, across, down = (64, 56, 48, 64, 40, 36, 50, 64)[mode], *((6, 4) if mode == 3 else (8, 6))
    rows = spans(down << s.halves, size >> s.halves, s.skips * (s.skip_y + 1), case.shape[0])
    columns = spans(across, size, s.skips * (s.skip_x + 1), case.shape[1])
    top, channel = mosaic >> 4, (colours(case.shape, s.bayer) + 1) // 2
    differences = np.zeros_like(top)
    for left, right in columns:
        block = top[:, left:right]
        second = np.arange(2, block.shape[1])
        second = second[second % 4 >= 2]
        differences[:, left + second] = abs(block[:, second] - block[:, second - 2])
    planes = [top * (channel == i) for i in range(3)] + [differences * (channel == 1)]
    sums = np.dstack([box_sums(plane, rows, columns) for plane in planes])
    words = (sums // (np.array([4, 8, 4, 4]) >> s.halves)).reshape(len(rows), -1, 2)
    check("block_stats", mosaic, s, words.clip(0, 65535)[..., :: 1 if s.big_endian else -1])
