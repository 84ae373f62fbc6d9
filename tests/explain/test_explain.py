"""`pixlock explain` tells the truth about the frames that `pixlock encode` stores."""

import re

import numpy as np
import pytest
from PIL import Image
from processes import pixlock


def steps(folder, *arguments):
    """The headline, and then the text of each numbered step."""
    result = pixlock("explain", *arguments, cwd=folder)
    assert "\x1b" not in result.stdout
    return re.split(r"^\d+\. ", result.stdout, flags=re.MULTILINE)


def last_square(step):
    return np.array(re.findall(r"-?\d+", step)[-64:], int).reshape(8, 8)


@pytest.mark.parametrize(
    ("explain", "encode", "frame"),
    [
        (["--at", "0,0"], [], 0),
        (["--at", "63,31", "--component", "cr"], [], 0),
        (["--at", "20,9", "--frame", 2, "--reference", "pattern:speckle"], ["--gop", 3], 2),
    ],
)
def test_the_codes_and_bytes_are_the_stored_frames(explain, encode, frame, tmp_path):
    source = ["pattern:speckle", "--size", "64x32", "--quality", 100]
    lesson = steps(tmp_path, *source, *explain)
    pixlock("encode", *source, "--frames", 3, *encode, cwd=tmp_path)
    file = (tmp_path / f"pixlock-out/frame-{frame:04}.jpg").read_bytes()
    scan = file[file.rindex(b"\xff\xda") + 14 :]

    rows = re.findall(r"^   (\d+) +((?:[0-9A-F]{2} )+) +(.*)$", lesson[9], re.MULTILINE)
    shown = bytes.fromhex("".join(row[1] for row in rows))
    assert b"\xff\x00" in shown
    assert scan[int(rows[0][0]) :].startswith(shown)

    codes = re.findall(r"^   (?:DC size \d+|\d+/\d+|EOB|ZRL) +(.*)$", lesson[8], re.MULTILINE)
    bits = "".join("".join(code.split()[::2]) for code in codes)
    assert bits == re.sub("[^01]", "", "".join(row[2] for row in rows))


def test_the_samples_and_the_error_are_those_that_pillow_finds(media, tmp_path):
    grey = np.asarray(Image.open(media / "camera.png"))[:256, :256].clip(1, 254)
    Image.fromarray(grey).save(tmp_path / "grey.png")
    Image.fromarray(grey).save(tmp_path / "grey.jpg", quality=30)
    decoded = np.asarray(Image.open(tmp_path / "grey.jpg"), int)
    lesson = steps(tmp_path, "grey.png", "--mono", "--quality", 30, "--at", "205,140")
    block = np.s_[136:144, 200:208]
    assert "200,136 to 207,143" in lesson[0]
    assert "  ".join(f"80 {a:02X} 80 {b:02X}" for a, b in grey[block][0].reshape(4, 2)) in lesson[1]
    assert np.array_equal(last_square(lesson[2]), grey[block])
    error = last_square(lesson[10].split("The same with pictures")[0])
    assert np.array_equal(error, (decoded - grey)[block])


def test_the_page_in_a_browser(media, tmp_path, browser):
    name = "<b>me & you.png"
    (tmp_path / name).write_bytes((media / "astronaut.png").read_bytes())
    lesson = steps(tmp_path, name, "--at", "190,94")
    browser.get((tmp_path / "pixlock-out/explain.html").as_uri())

    def each(selector, value):
        script = f"return [...document.querySelectorAll(arguments[0])].map(each => {value})"
        return browser.execute_script(script, selector)

    assert each("h1", "each.textContent") == [f"One block of {name}"]
    assert len(each("section", "0")) == len(lesson) - 1 == 10
    assert min(each("img", "each.naturalWidth")) >= 8
    assert each(".square span", "+each.textContent")[:64] == list(last_square(lesson[2]).flat)
    assert each("rect", "[each.x.baseVal.value, each.y.baseVal.value]") == [[184, 88]]
    assert each("html", "each.scrollWidth <= each.clientWidth") == [True]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["pattern:bars", "--at", "640,0"], "0,0 to 639,479"),
        (["pattern:bars", "--at=-1,0"], "0,0 to 639,479"),
        (["pattern:bars", "--at", "12"], "such as 120,64"),
        (["pattern:bars", "--at", "1,2,3"], "such as 120,64"),
        (["pattern:bars", "--mono", "--component", "cb"], "only y"),
        (["still.png", "--frame", 1], "the last frame of still.png is 0"),
        (["nothing.png"], "nothing.png"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(arguments, message, tmp_path):
    Image.new("L", (16, 16)).save(tmp_path / "still.png")
    result = pixlock("explain", *arguments, cwd=tmp_path, status=2)
    assert result.stdout == ""
    assert message in result.stderr
    assert not (tmp_path / "pixlock-out").exists()
