"""What the screen, the report files and the Python call say."""

import base64
import io
import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from jpegs import cjpeg, pillow, with_swapped_chroma
from PIL import Image
from processes import run

import pixlock


def test_a_fault_is_said_in_every_report(compare, photo, browser):
    name = "<b>&.jpg"
    Path(name).write_bytes(with_swapped_chroma(photo))
    result = compare("photo.png", pillow(photo), name, status=1)
    found = result["mismatch"]
    assert (result["version"], result["status"], result["frames"]) == (1, "mismatch", 2)
    assert [found[key] for key in ("cause", "frame", "block", "component", "x", "y", "cell")] == [
        *("swapped_chroma", 1, 4, 1, 0, 0, 0)
    ]
    browser.get(Path("out/report.html").resolve().as_uri())
    assert browser.get_log("browser") == []
    page = browser.find_element("tag name", "body").text
    for text in result["screen"], ElementTree.parse("out/junit.xml").findtext(".//failure"), page:
        assert found["diagnosis"] in text
        assert "frame 1, block 4 (Cb), pixel x=0 y=0" in text
        assert "coefficient u=0 v=0" in text
        assert name in text
        assert "cycle" not in text
    assert "Cb: 24 of 24 blocks differ" in page


def test_the_map_shows_the_wrong_block(compare, photo):
    photo.paste((0, 255, 0), (40, 16, 48, 24))
    compare("photo.png", pillow(photo, subsampling="4:4:4"), status=1)
    page = Path("out/report.html").read_text()
    luma = page.split('id="error-map"')[1].split("base64,")[1].split('"')[0]
    shades = np.asarray(Image.open(io.BytesIO(base64.b64decode(luma))).convert("L"))[:, ::2]
    assert shades.shape == (7, 12)
    assert np.argwhere(shades < 255).tolist() == [[2, 5]]


def test_rounding_is_a_mismatch_that_a_tolerance_allows(compare):
    jpeg = cjpeg("-dct float")
    exact = compare("photo.png", jpeg, status=1)
    allowed = compare("photo.png", jpeg, "--tolerance", 1)
    assert exact["mismatch"]["cause"] == ""
    assert set(allowed["errors"]) == {"-1", "0", "1"}
    off = allowed["errors"]["-1"] + allowed["errors"]["1"]
    for screen in exact["screen"], allowed["screen"]:
        assert f"\n{off} of " in screen
        assert "0.2 to 1.6%" in screen
        assert "actual - model" in screen
    assert ElementTree.parse("out/junit.xml").getroot().get("failures") == "0"


def test_larger_errors_are_not_called_rounding(compare):
    jpeg = cjpeg("-dct fast -quality 100")
    assert "1.6%" not in compare("photo.png", jpeg, "--tolerance", 1, status=1)["screen"]
    assert "1.6%" not in compare("photo.png", jpeg, "--tolerance", 50)["screen"]


def test_lost_coefficients_are_not_called_rounding(compare, photo):
    """Faint stripes of the highest frequency are one step, which this encoder drops."""
    stripes = np.cos((2 * np.arange(64) + 1) * 7 * np.pi / 16)
    Image.fromarray(np.tile(128 + 5.5 * stripes, (16, 1)).round().astype(np.uint8)).save("a.png")
    screen = compare("a.png", pillow(Image.new("L", (64, 16), 128)), "--tolerance", 1)["screen"]
    assert "rounding does not explain 16 of them" in screen
    assert "1.6%" not in screen


def test_another_colour_rounding_is_told_with_the_tolerance_for_it(compare, photo):
    y, cb, cr = photo.convert("YCbCr").split()
    jpeg = pillow(Image.merge("YCbCr", (y, cb.point(lambda value: value + 1), cr)), quality=95)
    diagnosis = compare("photo.png", jpeg, "--tolerance", 1, status=1)["mismatch"]["diagnosis"]
    assert "--tolerance 9 allows" in diagnosis
    compare("photo.png", jpeg, "--tolerance", 9)


def test_red_and_blue_in_each_others_place_are_named(compare, photo):
    jpeg = pillow(Image.merge("RGB", photo.split()[::-1]))
    assert compare("photo.png", jpeg, status=1)["mismatch"]["cause"] == "swapped_red_and_blue"


def test_a_later_fault_outranks_rounding(compare, photo):
    result = compare("photo.png", cjpeg("-dct float"), with_swapped_chroma(photo), status=1)
    assert (result["mismatch"]["frame"], result["mismatch"]["cause"]) == (1, "swapped_chroma")
    assert "1.6%" not in result["screen"]


@pytest.mark.parametrize("last", ["--seed=1", "--tolerance=-1", "absent.jpg", "photo.jpg"])
def test_the_small_program_does_the_same(photo, build, last):
    photo.save("photo.jpg")
    Path("first.jpg").write_bytes(cjpeg("-dct float" if last == "photo.jpg" else ""))
    small, whole = (
        run(*program, "photo.png", "first.jpg", last, status=None)
        for program in ([build / "pixlock-compare"], [build / "pixlock", "compare"])
    )
    assert (small.returncode, small.stdout) == (whole.returncode, whole.stdout)


def test_python_takes_paths_arrays_and_bytes(photo):
    jpeg = pillow(photo)
    Path("photo.jpg").write_bytes(jpeg)
    rgb = np.asarray(photo)
    for source in "photo.png", Path("photo.ppm"), photo, rgb, [rgb], rgb[None]:
        for files in "photo.jpg", jpeg, bytearray(jpeg), list(jpeg), [jpeg.hex().encode()]:
            assert pixlock.compare(source, files).frames == 1
            assert pixlock.compare(source, files)
    twice = pixlock.compare([rgb, rgb], [np.frombuffer(jpeg, "u1"), Path("photo.jpg")])
    assert (twice.matched, twice.frames, list(twice.errors)) == (True, 2, [0])
    assert pixlock.compare(rgb[..., 1], pillow(photo.getchannel("G")))
    picture = pixlock.Picture.from_rgb(rgb)
    assert pixlock.compare(picture, pixlock.model.encode(picture))
    assert not Path("pixlock-out").exists()


def test_python_says_what_the_command_says(compare, photo):
    Path("bad.jpg").write_bytes(with_swapped_chroma(photo))
    command = compare("photo.png", "bad.jpg", status=1)
    result = pixlock.compare("photo.png", "bad.jpg", out="python")
    assert not result
    assert command["screen"].startswith(str(result))
    assert (result.mismatch.cause, result.mismatch.block) == ("swapped_chroma", 4)
    assert json.loads(Path("python/result.json").read_text())["mismatch"] == command["mismatch"]


@pytest.mark.parametrize(
    "source, files, error, words",
    [
        ("photo.png", b"\1\2", pixlock.InputError, r"files\[0\]: it is no JPEG"),
        ("photo.png", [], ValueError, "files is empty"),
        ("photo.png", [255, 256], ValueError, "from 0 to 255"),
        ([], b"", ValueError, "source is empty"),
        (np.zeros((8, 8, 4), int), b"", ValueError, "must have shape"),
        (np.zeros((8, 8)), b"", TypeError, "integers"),
    ],
)
def test_python_refuses_bad_arguments(photo, source, files, error, words):
    with pytest.raises(error, match=words):
        pixlock.compare(source, files)
