"""`run`, `explain` and `tune`, as a user of the ISP calls them."""

import csv
import io
import re

import cv2
import numpy as np
import pytest
import tomllib
from PIL import Image
from skimage.color import deltaE_ciede2000, rgb2lab

ISP = "--design", "isp"
WIDTH, HEIGHT = 64, 48
SIZE = "--size", f"{WIDTH}x{HEIGHT}"
PRIMARIES = np.eye(3)
# The ColorChecker in sRGB, row by row.
CHART = np.frombuffer(
    bytes.fromhex(
        "735244 c29682 627a9d 576c43 8580b1 67bdaa d67e2c 505ba6 c15a63 5e3c6c 9dbc40 e0a32e"
        "383d96 469449 af363c e7c71f bb5695 0885a1 f3f3f2 c8c8c8 a0a0a0 7a7a79 555555 343434"
    ),
    np.uint8,
).reshape(4, 6, 3)


def read(path):
    return np.asarray(Image.open(path).convert("RGB")).astype(int)


def bands():
    """Red, green, blue and grey, from left to right, from 0 to 1."""
    colours = 0.05 + 0.5 * np.vstack([PRIMARIES, [0.5] * 3])
    return np.tile(colours.repeat(WIDTH // 4, 0), (HEIGHT, 1, 1))


def assert_bands(picture):
    assert picture.shape == (HEIGHT, WIDTH, 3)
    *coloured, _ = np.median(picture, axis=0)[WIDTH // 8 :: WIDTH // 4]
    for channel, colour in enumerate(coloured):
        assert colour[channel] > np.delete(colour, channel).max() + 50


def mosaic(rgb, bayer):
    y, x = np.indices(rgb.shape[:2])
    return rgb[y, x, np.array(["rgb".index(each) for each in bayer])[2 * (y % 2) + x % 2]]


def write_raw(path, rgb, bayer, bits):
    samples = np.round(mosaic(rgb, bayer) * (2**bits - 1)).astype("u1" if bits == 8 else "<u2")
    samples.tofile(path)
    return samples


@pytest.fixture
def scene(tmp_path):
    Image.fromarray((255 * bands() ** (1 / 2.2)).astype(np.uint8)).save(tmp_path / "scene.png")
    return "scene.png"


def stages_of(pixlock, design):
    lines = (line.split() for line in pixlock("designs").stdout.splitlines())
    return next(stages for name, *stages in lines if name == design)


def test_a_picture_needs_no_options(pixlock, scene):
    done = pixlock("run", *ISP, scene)
    out, result = pixlock.folder / "pixlock-out", pixlock.result("pixlock-out")
    assert "MATCH" in done.stdout and "not settled" not in done.stderr
    assert result["status"] == "match" and result["frames"] > 1
    picture = read(out / "picture.png")
    assert_bands(picture)

    header, *frames = (out / "video.y4m").read_bytes().split(b"FRAME\n")
    assert {b"YUV4MPEG2", b"W%d" % WIDTH, b"H%d" % HEIGHT, b"C422"} <= set(header.split())
    assert [len(frame) for frame in frames] == [2 * WIDTH * HEIGHT] * result["frames"]
    rows = list(csv.DictReader(io.StringIO((out / "loops.csv").read_text())))
    assert [int(row["frame"]) for row in rows] == list(range(result["frames"]))
    luma = np.frombuffer(frames[-1], np.uint8)[: WIDTH * HEIGHT]
    assert float(rows[-1]["output"]) == pytest.approx(luma.mean(), abs=0.01)
    assert abs(picture @ [0.299, 0.587, 0.114] - luma.reshape(HEIGHT, WIDTH)).mean() < 2

    report = (out / "report.html").read_text()
    assert "<img" in report and all(stage in report for stage in stages_of(pixlock, "isp"))


@pytest.mark.parametrize("kelvin", [2800, 4000, 6500])
def test_grey_comes_out_grey_in_any_light(pixlock, kelvin):
    Image.new("RGB", (WIDTH, HEIGHT), "grey").save(pixlock.folder / "grey.png")
    pixlock("run", *ISP, "grey.png", "--set", f"sensor.kelvin={kelvin}", "-o", "out")
    colour = read(pixlock.folder / "out/picture.png").mean((0, 1))
    assert np.ptp(colour) < 6 and 64 < colour.mean() < 192


@pytest.mark.parametrize("bayer, bits", [("rggb", 8), ("grbg", 10), ("gbrg", 12), ("bggr", 16)])
def test_a_headerless_raw(pixlock, bayer, bits):
    samples = write_raw(pixlock.folder / "in.raw", bands(), bayer, bits)
    pixlock("run", *ISP, "in.raw", *SIZE, "--bits", bits, "--bayer", bayer, "--dump", "-o", "out")
    out = pixlock.folder / "out"
    entered = cv2.imread(str(out / "crop-0000.pnm"), cv2.IMREAD_UNCHANGED)
    assert np.array_equal(entered >> 16 - bits, samples)
    assert_bands(read(out / "picture.png"))


def test_values_too_large_for_the_bits_are_refused(pixlock):
    write_raw(pixlock.folder / "in.raw", bands(), "rggb", 12)
    done = pixlock("run", *ISP, "in.raw", *SIZE, "--bits", 10, "--bayer", "rggb", status=2)
    assert "in.raw" in done.stderr and "--bits" in done.stderr
    assert not pixlock.files("pixlock-out", "*.png")


def test_stages_that_are_not_listed_only_move_the_binary_point(pixlock):
    samples = write_raw(pixlock.folder / "in.raw", bands(), "rggb", 12).astype(int)
    raw = "in.raw", *SIZE, "--bits", 12, "--bayer", "rggb"
    pixlock("run", *ISP, *raw, "--stages", "demosaic", "--dump", "--frames", 1, "-o", "out")
    out = pixlock.folder / "out"

    def dumped(stage):
        return cv2.imread(str(out / f"{stage}-0000.pnm"), cv2.IMREAD_UNCHANGED)

    for stage in "decompand", "defect", "denoise", "gain", "shading":
        assert np.array_equal(np.load(out / f"{stage}-0000.npy").squeeze() >> 8, samples)
    assert np.array_equal(dumped("tone"), samples)
    rgb = dumped("demosaic")[..., ::-1]
    assert np.array_equal(mosaic(rgb, "rggb"), samples)
    assert np.array_equal(dumped("sharpen")[..., ::-1], rgb)
    assert np.array_equal(read(out / "picture.png"), rgb >> 4)
    assert_bands(rgb >> 4)


def test_an_unknown_stage_is_refused_with_the_choices(pixlock, scene):
    done = pixlock("run", *ISP, scene, "--stages", "demosiac", status=2)
    assert "demosiac" in done.stderr and "demosaic" in done.stderr


def test_explain_follows_a_pixel_through_every_stage(pixlock, scene):
    text = pixlock("explain", *ISP, scene, "--frames", 2, "--at", "21,12", "-o", "out").stdout
    named = re.findall(r"^\d+\. .* \[(\w+)\]$", text, re.MULTILINE)
    # These two do nothing to a pixel.
    assert sorted(named) == sorted(set(stages_of(pixlock, "isp")) - {"framer", "registers"})
    assert "21,12" in text and pixlock.files("out", "explain.html")

    pixlock("run", *ISP, scene, "--frames", 2, "--dump", "-o", "run")
    steps = dict(zip(named, re.split(r"^\d+\. .*\]$", text, flags=re.MULTILINE)[1:], strict=True))
    for stage in "decompand", "denoise", "gain", "shading":
        value = np.load(pixlock.folder / f"run/{stage}-0001.npy").squeeze()[12, 21]
        assert f"is now {value}." in " ".join(steps[stage].split())


def test_explain_refuses_a_pixel_outside_the_picture(pixlock, scene):
    assert "--at" in pixlock("explain", *ISP, scene, "--at", f"{WIDTH},0", status=2).stderr


def test_tuned_settings_give_a_chart_its_colours(pixlock):
    pitch, red_gain, blue_gain = 24, 1.9, 1.4
    crosstalk = np.array([[0.6, 0.3, 0.1], [0.2, 0.6, 0.2], [0.1, 0.4, 0.5]])
    srgb = CHART / 255
    linear = np.where(srgb < 0.04045, srgb / 12.92, ((srgb + 0.055) / 1.055) ** 2.4)
    light = np.full((5 * pitch, 7 * pitch, 3), 0.01)
    for row, column in np.ndindex(4, 6):
        y, x = (row + 1) * pitch, (column + 1) * pitch
        light[y - 10 : y + 10, x - 10 : x + 10] = linear[row, column]
    seen = 0.6 * light @ crosstalk.T / [red_gain, 1, blue_gain]
    write_raw(pixlock.folder / "chart.raw", seen, "grbg", 12)
    raw = "chart.raw", "--size", f"{7 * pitch}x{5 * pitch}", "--bits", 12, "--bayer", "grbg"

    pixlock("tune", *raw, "-o", "tuned")
    gain = tomllib.loads((pixlock.folder / "tuned/settings.toml").read_text())["gain"]
    assert gain["red"] / gain["green_r"] == pytest.approx(red_gain, rel=0.03)
    assert gain["blue"] / gain["green_b"] == pytest.approx(blue_gain, rel=0.03)

    def error(*settings):
        pixlock("run", *ISP, *raw, *settings, "--frames", 2, "-o", "out")
        patches = read(pixlock.folder / "out/picture.png")[pitch::pitch, pitch::pitch]
        return deltaE_ciede2000(rgb2lab(patches / 255), rgb2lab(srgb)).mean()

    assert error("--settings", "tuned/settings.toml") < 2 < error() / 2


def test_tune_refuses_a_raw_with_no_chart(pixlock):
    write_raw(pixlock.folder / "in.raw", bands(), "rggb", 12)
    done = pixlock("tune", "in.raw", *SIZE, "--bits", 12, "--bayer", "rggb", status=2)
    assert "--corners" in done.stderr and not pixlock.files("pixlock-tuned")


def test_the_chain_writes_a_jpeg_of_the_isps_picture(pixlock, scene):
    pixlock("run", "--design", "isp_to_chip", scene, "--frames", 2, "-o", "out")
    jpegs = pixlock.files("out", "*.jpg")
    assert len(jpegs) == 2
    for name, data in jpegs.items():
        decoded = read(io.BytesIO(data))
        assert_bands(decoded)
        assert abs(decoded - read((pixlock.folder / "out" / name).with_suffix(".png"))).mean() < 6


def test_an_hdr_scene_keeps_its_shadows_its_highlights_and_its_contrast(pixlock, media):
    pixlock("encode", *ISP, media / "courtyard.exr")
    luma = np.asarray(Image.open(pixlock.folder / "pixlock-out/picture.png").convert("L"))
    assert ((luma < 6) | (luma > 249)).mean() < 0.05
    assert luma.reshape(len(luma) // 8, 8, -1, 8).std(axis=(1, 3)).mean() >= 10


@pytest.mark.parametrize(("design", "seeds"), [("isp", 12), ("isp_chip", 4), ("isp_to_chip", 1)])
def test_the_regression_passes(pixlock, design, seeds):
    assert "PASS" in pixlock("regress", "--design", design, "--seeds", f"0:{seeds}").stdout
