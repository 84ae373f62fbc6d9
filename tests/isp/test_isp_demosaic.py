"""`demosaic` against a NumPy version of its five steps."""

import numpy as np
from isp_cases import check, colours, shifted, up
from scipy.ndimage import correlate1d

from pixlock import model


def along(values, weights, axis):
    return correlate1d(values, weights, axis, mode="mirror")


def direction(mosaic, is_green, axis):
    """K and E."""
    d = along(mosaic, [-1, 2, -2, 2, -1], axis) * np.where(is_green, -1, 1)
    g = abs(along(d, [1, -1, 0], axis)) + abs(along(d, [0, -1, 1], axis))
    return along(d, [1, 2, 1], axis), along(g, [1] * 5, 1 - axis)


def test_demosaic(case):
    mosaic, s = case.image(12), case.settings("demosaic")
    colour = colours(case.shape, s.bayer)
    is_green = np.isin(colour, (1, 2))
    (kv, ev), (kh, eh) = (direction(mosaic, is_green, axis) for axis in (0, 1))
    w = 4 + sum(1 * (ev > t * eh) - 1 * (eh > t * ev) for t in (1.25, 1.5, 2, 4))
    k = up(w * kh + (8 - w) * kv, 7)
    green = np.where(is_green, mosaic, mosaic + k)
    in_row, in_column = (mosaic - up(along(k, [1, 0, 1], axis), 1) for axis in (1, 0))
    opposite = green - up(sum(shifted(k, y, x) for y in (-1, 1) for x in (-1, 1)), 2)
    red = np.choose(colour, [mosaic, in_row, in_column, opposite])
    blue = np.choose(colour, [opposite, in_column, in_row, mosaic])
    check("demosaic", mosaic, s, np.dstack([red, green, blue]).clip(0, 4095))


def test_a_flat_colour_comes_back_up_to_the_borders(case):
    rgb = case.random.integers(0, 4096, 3)
    mosaic = rgb[(colours(case.shape, case.bayer) + 1) // 2]
    assert (model.demosaic(mosaic, bayer=case.bayer) == rgb).all()
