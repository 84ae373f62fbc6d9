"""Random cases for the ISP's stages, and the terms of docs/reference/isp-arithmetic.md."""

from types import SimpleNamespace

import cv2
import numpy as np
from numpy.testing import assert_array_equal

from pixlock import model
from ports.isp_fields import FIELDS
from ports.isp_stages import ISP_STAGES

FULL = 2**20 - 1
SITES = [np.s_[y::2, x::2] for y in (0, 1) for x in (0, 1)]
RANGES = {
    stage.name: {name: FIELDS.get(s.key, (1, 0, 0)) for name, s in stage.settings.items()}
    for stage in ISP_STAGES
}


class Case:
    """Each run of four seeds has the four Bayer orders, and the next kind of image."""

    COUNT = 24

    def __init__(self, seed):
        self.random = np.random.default_rng(seed)
        self.bayer, self.kind = seed % 4, seed // 4 % 6
        self.shape = (8, 16) if seed % 7 == 3 else (2 * self.pick(4, 100), 2 * self.pick(8, 110))

    def pick(self, low, high):
        return int(self.random.integers(low, high + 1))

    def image(self, bits, *channels):
        full, shape, random = 2**bits - 1, self.shape + channels, self.random
        match self.kind:
            case 0:
                return random.integers(0, full + 1, shape)
            case 1:
                return full * random.integers(0, 2, shape)
            case 2:  # every stop alike
                return random.integers(0, full + 1, shape) >> random.integers(0, bits, shape)
            case 3:  # bright and nearly flat
                return full - random.integers(0, 2 ** self.pick(0, bits // 2), shape)
        ramp = np.indices(shape)[:2].sum(0) / sum(self.shape)
        noise = random.normal(1, 0.02 if self.kind == 4 else 0.25, shape)
        return np.clip(2 ** (bits * ramp) * noise, 0, full).astype(int)

    def settings(self, stage, **fixed):
        """Each is at one of its limits, at its default, small, or anything. The stage is on."""
        chosen = {}
        for name, (high, default, low) in RANGES[stage].items():
            anything = self.pick(low, high)
            small = anything >> self.pick(0, high.bit_length())
            value = self.random.choice([low, high, default, small, anything, anything])
            chosen[name] = {"on": 1, "bayer": self.bayer}.get(name, int(value))
        return SimpleNamespace(**chosen | fixed)

    def grid(self, channels):
        return self.random.integers(0, 2**14, (*(-(-side // 64) for side in self.shape), channels))


def run_stage(stage, image, settings, table=()):
    return getattr(model, stage)(image, table, **vars(settings)).astype(int)


def check(stage, image, settings, expected, table=()):
    actual = run_stage(stage, image, settings, table)
    assert actual.shape == expected.shape
    assert_array_equal(actual, expected, err_msg=str(settings))


def up(n, s):
    return (n + (1 << s >> 1)) >> s


def colours(shape, bayer):
    y, x = np.indices(shape)
    return (2 * (y % 2) + x % 2) ^ bayer


def shifted(image, down, right, outside=None):
    """What each pixel sees at that offset. Without a value for `outside`, the frame is mirrored."""
    how = {"mode": "reflect"} if outside is None else {"constant_values": outside}
    return np.roll(np.pad(image, 8, **how), (-down, -right), (0, 1))[8:-8, 8:-8]


def bow(f, n):
    return up(11 * f * (2**n - f), 5 + n)


def level(samples, n):
    samples = np.maximum(samples, 1)
    whole = np.log2(samples).astype(int)
    f = (samples << n >> whole) - 2**n
    return (whole << n) + f + bow(f, n)


def pair_levels(mosaic):
    return level((mosaic[:, ::2] + mosaic[:, 1::2]) // 2, 4)


def interpolated(nodes, shape):
    large = cv2.resize(
        nodes.astype(np.uint16), None, fx=64, fy=64, interpolation=cv2.INTER_LINEAR_EXACT
    )
    return large[: shape[0], : shape[1]].astype(int)


def box_sums(values, rows, columns):
    """Over each (start, end) of rows and of columns. The frame's edge cuts them."""
    total = cv2.integral(np.ascontiguousarray(values, float)).astype(int)
    top, bottom = np.minimum(rows, values.shape[0]).T[..., None]
    left, right = np.minimum(columns, values.shape[1]).T
    return total[bottom, right] - total[top, right] - total[bottom, left] + total[top, left]
