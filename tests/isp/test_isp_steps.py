"""Single steps of `exposure` and `balance`, against the same rules in floating point.

A rule that decides by a threshold is given the model's rounded value, once that is checked.
"""

import math
from types import SimpleNamespace

import numpy as np
from isp_cases import run_stage
from pytest import approx

from ports.isp_fields import FIELDS

AUTO, TRIGGERED, MANUAL, HOST = range(4)
ENTRIES = [row + column for row in "rgb" for column in "rgb"]


def step(stage, words, s):
    names = [key.partition(".")[2] for key in FIELDS if key.startswith(f"{stage}_now.")]
    return SimpleNamespace(**dict(zip(names, run_stage(stage, words[None], s)[0], strict=True)))


def time_for(product, s):
    time = max(min(product / 32, s.longest), s.shortest, 1)
    if not s.mains:
        return time
    period = max(s.line_rate, 1) / (80 + 20 * s.mains)
    periods = max(math.floor(math.floor(time) / period + 1e-9), s.indoor)
    return periods * period or time


def check_split(now, product, s, error):
    low, high = product * (1 - error) - 1, product * (1 + error)
    assert time_for(low, s) - 1 < now.wanted_time < time_for(high, s) + 1
    least, most = (max(min(each / now.wanted_time, s.most_gain), 32) for each in (low, high))
    assert least - 1 < now.wanted_gain <= most


def check_exposure(counts, levels, s):
    words = np.zeros(95, int)
    words[:50:2], words[1:50:2] = counts, counts * levels
    now = step("exposure", words, s)
    weights = counts * [vars(s)[f"weights{i // 5}"] // 8 ** (i % 5) % 8 for i in range(25)]
    seen, target, band = weights.any(), 16 * s.target, 16 * s.dead_band
    assert now.luma == approx(16 * np.average(levels, weights=weights) if seen else s.luma, abs=1)
    fade = 256 * np.interp(now.luma / 256, [s.dark / 16 - 2, s.dark / 16], [0, 1])
    assert now.fade == approx(fade if seen else s.fade, abs=0.5)

    measures, off_target = seen and s.countdown == 0, abs(now.luma - target) > band
    filtered = math.floor(s.filtered + measures * (now.luma - s.filtered) * (1 - s.filter / 16))
    steps = measures and off_target and abs(filtered - target) > band
    stops = steps * np.clip((target - now.luma) / 256, -5, 5) * (s.speed + 1) / 16
    wanted, before = (now.wanted_time, now.wanted_gain), (s.sensor_time, s.next_gain)
    if s.mode == HOST:
        assert wanted == (s.time, s.gain)
    elif s.mode == MANUAL:
        check_split(now, s.time * s.gain, s, 0)
    else:
        check_split(now, s.sensor_time * s.next_gain * 2**stops, s, 0.02 * steps)

    changes = wanted != before and (s.mode != TRIGGERED or s.trigger)
    assert (now.sensor_time, now.next_gain) == (wanted if changes else before)
    assert now.sensor_gain == (s.next_gain if seen and s.late_gain else now.next_gain)
    assert now.filtered == (target if changes else filtered)
    assert now.countdown == (s.delay if changes and seen else max(s.countdown - seen, 0))
    assert now.settled == (measures and wanted == before and (steps or not off_target))
    if now.sensor_gain >= 32:
        slope = min(s.slope * math.sqrt(now.sensor_gain / 32), 4095)
        assert abs(now.noise_slope - slope) <= 1 + slope / 64


def test_exposure(case):
    for i in range(40):
        usual = {
            "countdown": 0,
            "target": case.pick(100, 250),
            "sensor_time": case.pick(1, 2000),
            "next_gain": case.pick(32, 255),
            "shortest": case.pick(0, 4),
            "line_rate": case.pick(10_000, 65_535),
        }
        counts = case.random.integers(0, 45_000, 25) * (i % 10 != 9)
        levels = case.random.integers(0, 60, 25) + case.pick(0, 260)
        check_exposure(counts, levels, case.settings("exposure", **usual if i % 4 else {}))


def check_balance(sums, s):
    words = np.zeros(95, int)
    words[50:54] = sums
    now = step("balance", words, s)
    warm, cool = np.array([[s.warm_red, s.warm_blue], [s.cool_red, s.cool_blue]])
    mireds = 1e6 / np.array([s.warm_kelvin, s.cool_kelvin])

    def position(gains):
        return np.interp(gains[0] - gains[1], [warm[0] - warm[1], cool[0] - cool[1]], [0, 1])

    def near(actual, expected, span):
        """Within a step and a half of the 256 that a position has, and some rounding."""
        return np.all(abs(actual - expected) <= 1.5 * abs(span) / 256 + 3)

    before = np.array([s.red_ratio, s.blue_ratio])
    wanted = np.array([now.wanted_red, now.wanted_blue])
    if s.mode == HOST:
        assert list(wanted) == [s.red, s.blue]
    elif s.mode != MANUAL and min(sums) < 16:
        assert list(wanted) == list(before)
    else:
        measured = np.minimum(before * sums[[1, 2]] / np.maximum(sums[[0, 3]], 1), 16383)
        by_hand = np.interp(-1e6 / max(s.temperature, 1000), -mireds, [0, 1])
        light = warm + (cool - warm) * (by_hand if s.mode == MANUAL else position(measured))
        tint = 0 if s.mode == MANUAL else s.tint / 64
        expected = measured.clip(light * (1 - tint), light * (1 + tint))
        expected = np.maximum(np.minimum(expected, s.most_gain), s.least_gain)
        assert near(wanted, expected, (cool - warm) * (1 + tint))

    assert now.settled == (abs(wanted - before).sum() <= s.dead_band)
    share = {AUTO: (1 - now.settled) * (s.speed + 1) / 16, TRIGGERED: s.trigger}.get(s.mode, 1)
    ratios = np.array([now.red_ratio, now.blue_ratio])
    assert ratios == approx(before + share * (wanted - before), abs=0.5)
    least = 1 if s.mode == HOST else np.clip(min(ratios), 1, 1024) / 1024
    gains = np.minimum(np.array([ratios[0], s.green_r, s.green_b, ratios[1]]) / least, 16383)
    assert [now.red, now.green_r, now.green_b, now.blue] == approx(gains, abs=1)
    assert 1e6 / now.kelvin == approx(np.interp(position(ratios), [0, 1], mireds), abs=1.5)
    for name in ENTRIES:
        ends = vars(s)[f"warm_{name}"], vars(s)[f"cool_{name}"]
        actual = (vars(now)[name] ^ 0x8000) - 0x8000
        if s.mode == HOST:
            assert actual == vars(s)[name]
        else:
            assert near(actual, np.interp(position(ratios), [0, 1], ends), ends[1] - ends[0])


def test_balance(case):
    for i in range(40):
        calibration = {
            "warm_kelvin": case.pick(2500, 3500),
            "warm_red": case.pick(900, 1400),
            "warm_blue": case.pick(2200, 3200),
            "cool_kelvin": case.pick(5500, 8000),
            "cool_red": case.pick(1700, 2400),
            "cool_blue": case.pick(1200, 1700),
        }
        usual = {"red_ratio": case.pick(900, 2400), "blue_ratio": case.pick(1200, 3200)}
        usual |= {"least_gain": 512, "most_gain": 4096, "tint": case.pick(0, 16)}
        sums = case.random.integers(2**29, 2**30, 4) >> case.pick(0, 27)
        check_balance(sums, case.settings("balance", **calibration, **usual if i % 4 else {}))
