"""STAGE encoder."""

from pathlib import Path

import pytest
from PIL import Image
from processes import pixlock

# Its wrapper takes 20,000 cycles to write the tables.
SET_UP = "set_up_encoder encoder --byte-order little --frames 16"
CAMERA = "camera_encoder encoder --size 48x32"


@pytest.mark.parametrize(
    "words",
    [
        f"{SET_UP} --any-size --sampling 422,420,mono",
        f"{SET_UP} --strict --quality 75",
        CAMERA,
    ],
)
def test_a_sound_encoder_passes(bench, words):
    assert bench(words)["stages"][0]["compared"] > 10_000


def test_a_photograph_gives_files_that_open(bench, media):
    Image.open(media / "chelsea.png").resize((48, 32)).save("cat.png")
    said = bench("camera_encoder encoder cat.png --clock2 0.37")["said"]
    assert "chroma dropped" in said and "by way of YCbCr 4:2:2" in said
    assert Image.open("out/frame-0000.jpg").size == (48, 32)


@pytest.mark.parametrize(
    ("planted", "fault", "text"),
    [
        (1, "wrong", "coefficient"),
        (2, "wrong", "the restart interval in the header"),
        (3, "hang", "bytes of its file have come"),
        (4, "unstable", "stall"),
        (5, "wrong", "of the luma table"),
    ],
)
def test_a_planted_bug_is_caught(bench, planted, fault, text):
    result = bench(SET_UP, planted=planted, status=1)
    assert (result["mismatch"]["stage"], result["mismatch"]["fault"]) == ("encoder", fault)
    assert text in result["said"]


def test_the_file_that_failed_is_kept_and_compare_agrees(bench, media):
    Image.open(media / "chelsea.png").resize((64, 48)).save("cat.png")
    found = bench(SET_UP, "cat.png", planted=1, status=1)["mismatch"]
    assert found["component"] != 0
    assert Path("out/mismatch.fst").exists()
    assert "MISMATCH" in pixlock("compare", "cat.png", "out/frame-0000.jpg", status=1).stdout


def test_pure_colours_catch_a_conversion_that_wraps(bench):
    assert bench(CAMERA, "--tolerance", 1, planted=1, status=1)["mismatch"]["component"] != 0


def test_a_bare_444_scan_is_lent_a_header(bench):
    words = "bare_encoder encoder --size 8x8 --no-header --quality 100 --pixels ycbcr"
    assert "with --sampling 444" in bench(words, status=1)["said"]
    said = bench(words, "--sampling", 444)["said"]
    assert "other samplings (no sampling_i)" in said
    bench(f"{words} --sampling 444 regress --seeds 0:4")
    bench(words.replace("100", "90"), "--sampling", 444, status=1)


def test_a_fixed_size_must_be_given(bench):
    assert "--size WxH" in bench("camera_encoder encoder", status=2)["said"]
