"""The forms in which a testbench or a board leaves its JPEG files."""

from pathlib import Path

import pytest
from jpegs import cjpeg, pillow, without_segments
from PIL import ImageOps
from processes import run


def words(jpeg, size, order="big"):
    padded = jpeg + bytes(-len(jpeg) % size)
    return [int.from_bytes(padded[at : at + size], order) for at in range(0, len(padded), size)]


def lines(form, numbers):
    return "".join(form.format(number) for number in numbers)


def printed_by(command):
    return lambda jpeg: run(*command.split(), input=jpeg, text=False).stdout.decode()


DUMPS = {
    "a byte a line": (lambda jpeg: lines("{:02x}\n", jpeg), "$readmemh text"),
    "no spaces": (lambda jpeg: jpeg.hex(), "a hex dump"),
    "spaces": (lambda jpeg: jpeg.hex(" ").upper(), "$readmemh text"),
    "unpadded": (lambda jpeg: lines("{:x}\n", jpeg), "$readmemh text"),
    "C": (lambda jpeg: lines("0x{:02X}, ", jpeg) + "\n", "$readmemh text"),
    "decimal": (lambda jpeg: lines("{:3}\n", jpeg), "decimal text"),
    "binary": (lambda jpeg: lines("{:08b}\n", jpeg), "$readmemb text"),
    "Windows": (lambda jpeg: "\ufeff" + lines("{:02x}\r\n", jpeg), "$readmemh text"),
    "$writememh": (
        lambda jpeg: "// 0x00000000\n@0\n" + lines("{:02x}\n", jpeg) + "xx\n" * 99,
        "$readmemh text",
    ),
    "integers": (lambda jpeg: lines("{:08x}\n", jpeg), "each for its low byte"),
    "a last flag": (lambda jpeg: lines("{:03x}\n", [*jpeg[:-1], 0x1D9]), "each for its low byte"),
    "words": (lambda jpeg: lines("{:08x}\n", words(jpeg, 4)), "32-bit words"),
    "a last word in part": (
        lambda jpeg: (jpeg.hex() + "xxxxxxxx")[: len(jpeg) // 4 * 8 + 8],
        "a hex dump",
    ),
    "AXI words": (
        lambda jpeg: lines("{:08x}\n", words(jpeg, 4, "little")),
        "low byte first in each 4",
    ),
    "wide AXI words": (
        lambda jpeg: lines("{:016x}\n", words(jpeg, 8, "little")),
        "low byte first in each 8",
    ),
    **{
        command: (printed_by(command), "a hex dump")
        for command in ["xxd", "xxd -p", "xxd -g1 -u", "od -Ax -tx1z", "od -x"]
    },
}


@pytest.mark.parametrize("form", DUMPS)
def test_a_dump_is_read_and_the_guess_is_said(compare, photo, form):
    write, guess = DUMPS[form]
    jpeg = pillow(photo)
    result = compare("photo.png", write(jpeg * 2).encode())
    assert (result["frames"], result["bytes"]) == (2, 2 * len(jpeg))
    assert guess in result["said"]
    assert result["said"].count("\n") == 1


def test_a_dump_of_a_memory_may_have_its_words_turned(compare, photo):
    turned = b"".join(word.to_bytes(4, "little") for word in words(pillow(photo), 4))
    assert "low byte first in each 4" in compare("photo.png", turned)["said"]


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("extra", range(4))
def test_the_last_word_may_have_only_its_valid_bytes(compare, photo, extra, step):
    jpeg = pillow(photo, comment="x" * (1 + extra))
    dump = "\n".join(jpeg[at : at + 4][::step].hex() for at in range(0, len(jpeg), 4))
    assert compare("photo.png", dump.encode())["bytes"] == len(jpeg)


@pytest.mark.parametrize("size", [1, 4])
def test_unknown_bits_are_a_mismatch_even_where_zero_is_right(compare, photo, size):
    jpeg = pillow(photo, quality=100)
    at = jpeg.index(b"\xff\0", 700) + 1
    digits = jpeg.hex()[: 2 * at] + "0z" + jpeg.hex()[2 * at + 2 :] + "0" * 6
    text = "\n".join(digits[i : i + 2 * size] for i in range(0, 2 * len(jpeg), 2 * size))
    found = compare("photo.png", text.encode(), status=1)["mismatch"]
    assert (found["byte"], found["actual"]) == (at, "x or z")
    assert found["block"] is not None


@pytest.fixture
def video(photo):
    """video.ppm, and its frames as JPEG files."""
    frames = [photo, ImageOps.mirror(photo), ImageOps.flip(photo)]
    with open("video.ppm", "wb") as file:
        for frame in frames:
            frame.save(file, "PPM")
    return [pillow(frame, quality=50 + 20 * index) for index, frame in enumerate(frames)]


@pytest.mark.parametrize(
    "between", [b"", bytes(13), b"\xff" * 3, b"\r\n--frame\r\nContent-Type: image/jpeg\r\n\r\n"]
)
def test_frames_come_as_files_or_as_streams(compare, video, between):
    for files in video, [between + between.join(video)], [video[0], between.join(video[1:])]:
        result = compare("video.ppm", *files)
        assert (result["frames"], result["said"]) == (3, "")


def test_a_thumbnail_is_no_frame(compare, photo):
    assert compare("photo.png", pillow(photo, exif=b"Exif\0\0" + pillow(photo)))["frames"] == 1


def test_a_frame_with_no_tables_has_those_of_the_frame_before(compare, photo):
    jpeg = pillow(photo, optimize=True)
    bare = without_segments(without_segments(jpeg, 0xDB), 0xC4)
    assert compare("photo.png", jpeg + bare)["frames"] == 2


def test_other_bytes_after_a_frame_are_noted(compare, photo):
    assert "is ignored" in compare("photo.png", pillow(photo) + b"\x12\x34")["said"]


def test_the_files_may_come_from_a_pipe(compare, video):
    Path("video.mjpeg").write_bytes(b"".join(video))
    with open("video.mjpeg") as stream:
        assert compare("video.ppm", "-", stdin=stream)["frames"] == 3


def test_too_few_or_too_many_frames_are_a_mismatch(compare, video):
    few = compare("video.ppm", *video[:2], status=1)["mismatch"]
    assert (few["fault"], few["frame"], few["cause"]) == ("missing", 2, "frame_count")
    assert compare("video.ppm", *video[:2], "--frames", 2)["frames"] == 2
    many = compare("video.ppm", *video, video[2], status=1)["mismatch"]
    assert (many["fault"], many["frame"]) == ("unexpected", 3)
    assert compare("photo.png", video[0], "--frames", 2, status=1)["mismatch"]["frame"] == 1


@pytest.mark.parametrize("lost", [slice(0, 2), slice(900, None), slice(-2, None)])
def test_a_damaged_frame_in_a_stream_is_a_mismatch(compare, photo, lost):
    jpeg = pillow(photo)
    damaged = bytearray(jpeg)
    del damaged[lost]
    found = compare("photo.png", jpeg + damaged + jpeg, status=1)["mismatch"]
    assert (found["frame"], found["cause"]) == (1, "")
    assert f"begins at byte {len(jpeg)} of" in found["inputs"][0]


def test_a_file_that_breaks_in_mid_scan_is_a_mismatch_there(compare, photo):
    found = compare("photo.png", pillow(photo)[:1000], status=1)["mismatch"]
    assert (found["fault"], found["byte"], found["frame"]) == ("missing", 1000, 0)
    assert 0 < found["block"] < 6 * 6 * 4


def test_another_size_is_a_mismatch_that_names_both(compare, photo):
    found = compare("photo.png", pillow(photo.resize((80, 48))), status=1)["mismatch"]
    assert (found["expected"][:5], found["actual"]) == ("91x53", "80x48")


@pytest.mark.parametrize(
    "make, cause",
    [
        (lambda photo: cjpeg("-progressive"), "it is progressive"),
        (lambda photo: cjpeg("-arithmetic"), "it is arithmetic-coded"),
        (lambda photo: cjpeg("-rgb"), "it holds RGB"),
        (lambda photo: pillow(photo.convert("CMYK")), "four components"),
        (lambda photo: b"", "it is empty"),
        (lambda photo: "photo.png", "it begins with 89 50 4E 47"),
        (lambda photo: b"\1\2\3" + pillow(photo), "first comes at byte 3"),
        (lambda photo: b"ff\nd8\nff\nerror\n", "line 4"),
        (lambda photo: b"12\n34\n", "read as $readmemh text"),
        (lambda photo: "absent.jpg", "absent.jpg: No such file"),
        (lambda photo: ".", "it is a folder"),
    ],
)
def test_bad_input_is_refused_and_leaves_nothing(compare, photo, make, cause):
    assert cause in compare("photo.png", pillow(photo), make(photo), status=2)["said"]
    assert not Path("out").exists()


def test_no_input_is_replaced_by_a_report(compare, photo):
    Path("out").mkdir()
    Path("out/report.html").write_bytes(pillow(photo))
    assert "is an input" in compare("photo.png", "out/report.html", status=2)["said"]
    assert Path("out/report.html").read_bytes() == pillow(photo)
