"""`defect` against SciPy's rank filter, and `denoise` against scikit-image's bilateral mean."""

from itertools import product

import numpy as np
import pytest
from isp_cases import SITES, check, shifted
from scipy.ndimage import rank_filter
from skimage.filters.rank import mean_bilateral

RING = [[1, 1, 1], [1, 0, 1], [1, 1, 1]]


def by_plane(function, mosaic):
    result = np.empty_like(mosaic)
    for site in SITES:
        result[site] = function(mosaic[site])
    return result


def ranked(mosaic, rank):
    return by_plane(lambda plane: rank_filter(plane, rank, footprint=RING, mode="mirror"), mosaic)


def detail_above(mosaic):
    vertical = by_plane(lambda p: np.minimum(shifted(p, -1, 0), shifted(p, 1, 0)), mosaic)
    excess = np.maximum(mosaic - vertical, 0)
    return np.maximum(shifted(excess, 0, -1, 0), shifted(excess, 0, 1, 0))


@pytest.mark.parametrize("fixed", [{}, {"floor": 3, "spare_detail": 1}, {"floor": 0, "slope": 0}])
def test_defect(case, fixed):
    mosaic, s = case.image(20), case.settings("defect", **fixed)
    planted = case.random.random(case.shape) < 0.02
    mosaic[planted] = case.random.choice([0, 1, 0xFFEFF, 0xFFF00, 0xFFFFF], planted.sum())
    bound = np.clip(mosaic, ranked(mosaic, 1), ranked(mosaic, -2))
    detail = s.spare_detail * np.where(mosaic > bound, detail_above(mosaic), detail_above(-mosaic))
    threshold = s.floor + np.minimum(mosaic, bound) * s.slope // 8 + 4 * detail
    marked = s.marks & np.where(mosaic > bound, 2 * (mosaic >= 0xFFF00), mosaic == 0) != 0
    check("defect", mosaic, s, np.where(marked | (abs(mosaic - bound) > threshold), bound, mosaic))


def test_plain_denoise_is_mean_bilateral(case):
    mosaic = case.image(10)  # scikit-image has a bin for each value
    s = case.settings("denoise", guided=0, slope=0, floor=case.pick(0, 1023) >> case.pick(0, 8))

    def bilateral(plane):
        return mean_bilateral(np.uint16(plane), np.ones((3, 5)), s0=s.floor + 1, s1=s.floor + 1)

    check("denoise", mosaic, s, by_plane(bilateral, mosaic))


@pytest.mark.parametrize("fixed", [{}, {"guided": 1, "floor": 1}, {"floor": 65535, "slope": 4095}])
def test_denoise(case, fixed):
    mosaic, s = case.image(20), case.settings("denoise", **fixed)
    guide = mosaic + s.guided * (shifted(mosaic, 0, -1, 0) + shifted(mosaic, 0, 1, 0)) // 2
    half = np.frexp(guide)[1] // 2
    threshold = s.floor + ((guide >> half) + 2**half) // 2 * s.slope // 16
    count = total = 0
    for offset in product((-2, 0, 2), (-4, -2, 0, 2, 4)):
        alike = abs(shifted(guide, *offset, -(2**40)) - guide) <= threshold
        count, total = count + alike, total + alike * shifted(mosaic, *offset)
    extra = s.guided * np.where(count == 15, 1, 2)
    check("denoise", mosaic, s, (total + extra * mosaic) // (count + extra))
