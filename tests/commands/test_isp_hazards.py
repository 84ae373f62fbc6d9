"""The directed scenarios in vectors/isp: the picture and the loops must be right, not only equal
to the model's."""

import re

import cv2
import numpy as np
import pytest
import tomllib
from PIL import Image

# White, yellow, cyan, green, magenta, red, blue and black: which of R, G and B each one has.
BARS = np.array([[not bar & 2, not bar & 4, not bar & 1] for bar in range(8)])
MOST_SETTLING_FRAMES = 10


class Shot:
    """The files of one run."""

    def __init__(self, folder, scenario):
        self.folder, self.scenario = folder, scenario
        self.picture = np.asarray(Image.open(folder / "picture.png")).astype(int)
        self.loops = np.genfromtxt(folder / "loops.csv", delimiter=",", names=True, ndmin=1)

    def stage(self, name):
        """What it gave for the last frame."""
        last = max(self.folder.glob(f"{name}-*.pnm"))
        if last.with_suffix(".npy").exists():
            return np.load(last.with_suffix(".npy")).squeeze().astype(int)
        return cv2.imread(str(last), cv2.IMREAD_UNCHANGED).astype(int)


@pytest.fixture
def shoot(pixlock, root):
    """Runs a directed scenario, with some of its keys changed."""

    def run(name, *changes, dump=False):
        file = root / "vectors/isp" / f"{name}.toml"
        scenario = tomllib.loads(file.read_text())
        video, out = scenario["video"], "+".join([name, *changes])
        pixlock(
            *("run", "--design", "isp", "--settings", file, "--out", out),
            *(each if ":" in each else file.parent / each for each in video["inputs"]),
            *("--size", f"{video['width']}x{video['height']}", "--frames", video["frames"]),
            *(word for change in changes for word in ("--set", change)),
            *["--dump"] * dump,
        )
        return Shot(pixlock.folder / out, scenario)

    return run


def test_the_scenarios_are_frozen_and_overflow_the_fifo(pixlock, root):
    vectors = list((root / "vectors/isp").glob("*.toml"))
    assert all(tomllib.loads(path.read_text())["digest"] for path in vectors)
    pixlock("regress", "--design", "isp", "--seeds", "0:0", "--out", "out")
    result = pixlock.result("out")
    assert {"name": "digest", "compared": len(vectors)} in result["stages"]
    report = (pixlock.folder / "out/result.json").read_text()
    assert re.search(r'"isp registers/the FIFO overflows": [1-9]', report)


def planted_and_left(shoot, name):
    """Where the sensor has defects, and where the stage's output is still far from the truth."""
    truth = shoot(name, "sensor.defects=0", dump=True).stage("decompand")
    shot = shoot(name, dump=True)
    return shot.stage("decompand") != truth, abs(shot.stage("defect") - truth) > truth / 8


def test_defects_next_to_each_border_are_removed(shoot):
    planted, left = planted_and_left(shoot, "defects-at-borders")
    assert all(line.any() for line in (planted[1], planted[-2], planted[:, 1], planted[:, -2]))
    assert not left.any()


def test_pairs_of_defects_are_removed(shoot):
    planted, left = planted_and_left(shoot, "defect-pairs")
    assert (planted[:, 2:] & planted[:, :-2]).any() and (planted[2:] & planted[:-2]).any()
    assert not left.any()


@pytest.mark.parametrize("bayer", ["rggb", "grbg", "gbrg", "bggr"])
def test_bright_pixels_stay_in_the_corners(shoot, bayer):
    shot = shoot("bright-corners", f"raw.bayer={bayer}", "sensor.stops=-3", dump=True)
    mosaic = shot.stage("tone")
    brightness = shot.picture.sum(2)
    for turn in np.s_[:, :], np.s_[::-1, :], np.s_[:, ::-1], np.s_[::-1, ::-1]:
        assert mosaic[turn][:8, :8].argmax() == 0
        assert brightness[turn][0, 0] > brightness[turn][:8, :8].flat[1:].max()


@pytest.mark.parametrize("bayer", ["rggb", "grbg", "gbrg", "bggr"])
@pytest.mark.parametrize(
    "name, changes, left, mirrored",
    [
        ("bayer-flip-horizontal", [], 0, True),
        ("bayer-flip-vertical", [], 0, False),
        ("bayer-odd-crop", [], 1, False),
        ("bayer-odd-crop", ["crop.top=0"], 1, False),
        ("bayer-odd-crop", ["crop.left=0"], 0, False),
        ("bayer-odd-crop", ["flip.horizontal=1", "flip.vertical=1"], 1, True),
    ],
)
def test_flips_and_odd_crops_keep_the_colours(shoot, bayer, name, changes, left, mirrored):
    shot = shoot(name, f"raw.bayer={bayer}", *changes)
    row = np.median(shot.picture[:, ::-1] if mirrored else shot.picture, axis=0)
    bar = shot.scenario["video"]["width"] // 8
    middles = row[bar // 2 - left :: bar]
    assert middles[BARS].min() > 2 * middles[~BARS].max()


def test_overshoot_does_not_wrap(shoot, root):
    shot = shoot("overshoot", dump=True)
    white = np.asarray(Image.open(root / "vectors/isp/checkerboard.png").convert("L")) > 0
    before, after = shot.stage("matrix"), shot.stage("sharpen")
    assert ((after == 4095) & (before < after)).any()
    assert abs(after - before).max() <= 4096 / 4
    # A wrap lands at the other end of the range. False colour at the corners stays well short.
    inside = np.ones((3, 3), np.uint8)
    assert shot.picture[cv2.erode(white.astype(np.uint8), inside) > 0].min() > 128
    assert shot.picture[cv2.erode((~white).astype(np.uint8), inside) > 0].max() < 192


def test_clipped_highlights_are_not_pink(shoot):
    shot = shoot("clipped-highlights", dump=True)
    clipped = shot.stage("decompand") >= shot.scenario["gain"]["white"]
    sky = cv2.erode(clipped.astype(np.uint8), np.ones((9, 9), np.uint8)) > 0
    assert sky.sum() > 50
    assert np.ptp(shot.picture[sky], axis=1).max() <= 2
    # The scenario does show the hazard, if the ISP is not told where the sensor clips.
    red, green, blue = shoot("clipped-highlights", f"gain.white={2**20 - 1}").picture[sky].T
    assert (np.minimum(red, blue) > green + 20).all()


def test_red_has_cr_and_blue_has_cb(shoot):
    shot = shoot("red-and-blue")
    height, width, _ = shot.picture.shape
    frame = (shot.folder / "video.y4m").read_bytes()[-2 * width * height :]
    chroma = np.frombuffer(frame, np.uint8)[width * height :].reshape(2, height, 8, -1)
    cb, cr = chroma[:, height // 2, :, chroma.shape[3] // 2]
    _, expected_cb, expected_cr = np.asarray(
        Image.fromarray(255 * BARS[None].astype(np.uint8)).convert("YCbCr"), int
    )[0].T
    assert abs(cb - expected_cb).max() <= 2 and abs(cr - expected_cr).max() <= 2


def settling_frames(values, band):
    """How many pass before all the rest are within `band` of the last. None may overshoot it."""
    error = (values - values[-1]) * np.sign(values[0] - values[-1])
    assert error[0] > 4 * band, "nothing changed"
    assert error.min() > -band and np.diff(error).max() < band, f"it oscillates: {values}"
    return np.flatnonzero(error > band)[-1] + 1


@pytest.mark.parametrize("gain_delay", [1, 2])
@pytest.mark.parametrize("time_delay", [1, 2])
@pytest.mark.parametrize(
    "name, stops", [("light-step-up", 0), ("light-step-up", -4), ("light-step-down", 0)]
)
def test_exposure_settles_after_four_stops(shoot, name, stops, time_delay, gain_delay):
    delays = f"sensor.time_delay={time_delay}", f"sensor.gain_delay={gain_delay}"
    shot = shoot(name, f"sensor.stops={stops}", "sensor.step_frame=12", *delays)
    before, after = shot.loops[11], shot.loops[12:]
    step = after["level"][0] - before["level"]
    assert step == pytest.approx(shot.scenario["sensor"]["step_stops"], abs=0.25)
    assert settling_frames(after["level"], 1 / 8) <= MOST_SETTLING_FRAMES
    assert after["level"][-1] == pytest.approx(before["level"], abs=1 / 4)
    assert len(set(after[["time", "gain"]][MOST_SETTLING_FRAMES - 2 :].tolist())) == 1


@pytest.mark.parametrize("first, second", [(2800, 6500), (6500, 2800)])
def test_white_balance_settles_after_a_change_of_light(shoot, first, second):
    shot = shoot("light-turns-cool", f"sensor.kelvin={first}", f"sensor.step_kelvin={second}")
    after = shot.loops[shot.scenario["sensor"]["step_frame"] :]
    steady = shoot("light-turns-cool", f"sensor.kelvin={second}", "sensor.step_frame=0").loops
    for gain in "red", "blue":
        assert settling_frames(after[gain], 0.02) <= MOST_SETTLING_FRAMES
        assert after[gain][-1] == pytest.approx(steady[gain][-1], abs=0.04)
    assert (after["kelvin"][-1] > after["kelvin"][0]) == (second > first)


@pytest.mark.parametrize("hertz, mains", [(50, 1), (60, 2)])
def test_whole_periods_hide_the_flicker(shoot, hertz, mains):
    def banding(*changes):
        """The shot under the lamps, and by how much its rows differ from those in steady light."""
        lit, steady = (
            shoot("mains-flicker", f"sensor.mains_hz={hz}", *changes, dump=True)
            for hz in (hertz, 0)
        )
        rows = lit.stage("gain").mean(1) / steady.stage("gain").mean(1)
        return lit, np.ptp(rows[::2]) / rows.mean()

    shot, bands = banding(f"exposure.mains={mains}")
    settled = shot.loops[MOST_SETTLING_FRAMES:]
    assert len(set(settled[["time", "gain"]].tolist())) == 1
    assert np.ptp(settled["level"]) < 1 / 16
    assert bands < 0.02
    # The scenario does show the hazard, if the ISP is not told of the mains.
    assert banding("exposure.mains=0", "exposure.longest=200")[1] > 0.04
