"""Sound encoders match, whatever they were fed and however they convert it."""

from pathlib import Path

import numpy as np
import pytest
from jpegs import cjpeg, pillow, without_segments
from PIL import Image
from processes import pixlock
from samples import raw, uyvy


@pytest.mark.parametrize(
    "options",
    [
        *(
            f"-sample {factors}"
            for factors in ["1x1", "2x1", "1x2", "2x2", "3x1", "4x1", "4x2", "2x2,2x1,1x1"]
        ),
        "-grayscale",
        "-grayscale -sample 2x2",
        "-quality 100 -restart 1B",
        "-quality 3",  # tables of 16 bits
        "-quality 90,40 -optimize -restart 1",
        "-scans scans.txt -restart 5B",
    ],
)
def test_cjpeg_is_exact(compare, options):
    Path("scans.txt").write_text("0;\n1 2;\n")
    result = compare("photo.png", cjpeg(options))
    assert list(result["errors"]) == ["0"]
    assert result["errors"]["0"] == result["stages"][0]["compared"] >= 91 * 53
    assert "as libjpeg converts it" in result["conversion"]


@pytest.mark.parametrize("size", [(1, 1), (7, 18), (17, 9), (32, 16), (1000, 700)])
@pytest.mark.parametrize("sampling", ["4:4:4", "4:2:2", "4:2:0"])
def test_pillow_is_exact_at_any_size(compare, photo, size, sampling):
    image = photo.resize(size)
    image.save("source.bmp")
    result = compare("source.bmp", pillow(image, subsampling=sampling, optimize=True))
    assert result["settings"]["size"] == "{}x{}".format(*size)
    assert result["settings"]["sampling"] == sampling


@pytest.mark.parametrize(
    "name, mode",
    [("a.png", "L"), ("a.png", "P"), ("a.tif", "RGB"), ("a.bmp", "L"), ("a.jpg", "RGB")],
)
def test_each_format_is_read_as_pillow_reads_it(compare, photo, name, mode):
    photo.convert(mode).save(name)
    result = compare(name, pillow(Image.open(name).convert("L" if mode == "L" else "RGB")))
    assert "has colour" not in result["screen"]


def test_a_source_is_not_turned(compare, photo):
    exif = Image.Exif()
    exif[0x0112] = 6
    photo.save("turned.png", exif=exif)
    assert "not turned" in compare("turned.png", pillow(photo))["said"]


def test_missing_huffman_tables_are_the_standard_ones(compare, photo):
    bare = without_segments(pillow(photo), 0xC4)
    assert b"\xff\xc4" not in bare
    compare("photo.png", bare)


@pytest.mark.parametrize("limited", [False, True])
@pytest.mark.parametrize("dropped", [False, True])
def test_it_says_which_conversion_fits(compare, photo, limited, dropped):
    image = photo.crop((0, 0, 80, 48))
    image.save("source.png")
    red, green, blue = np.moveaxis(np.asarray(image, float), 2, 0)
    y = 0.299 * red + 0.587 * green + 0.114 * blue
    planes = np.stack([y, (blue - y) / 1.772, (red - y) / 1.402], 2)
    planes = planes * [219 / 255, 224 / 255, 224 / 255] + [16, 0, 0] if limited else planes
    if dropped:
        planes[:, 1::2, 1:] = planes[:, ::2, 1:]
    ycbcr = Image.fromarray((planes + [0, 128, 128]).round().astype("u1")).split()
    jpeg = pillow(Image.merge("YCbCr", ycbcr), subsampling="4:2:2", quality=95)
    conversion = compare("source.png", jpeg, "--tolerance", 1)["conversion"]
    assert ("limited range" if limited else "full range") in conversion
    assert ("chroma dropped" if dropped else "chroma averaged") in conversion


@pytest.mark.parametrize(
    "source, options",
    [
        ("even.png", ""),
        ("even.png", "--mono"),
        ("even.png", "--design encoder --sampling 420 --restart 2"),
        ("even.jpg", ""),
        ("even.i420 --size 80x48", ""),
        ("even.rgb565 --size 80x48", "--sync discrete"),
        ("pattern:noise --size 48x16 --seed 5 --frames 3", "--quality 100"),
        ("pattern:symbols --size 48x16 --frames 2", "--quality 90 --mono"),
        ("pattern:tail --size 34x9", "--design encoder --quality 30"),
        ("pattern:ap0101cs-colour-bars --size 64x16", ""),
    ],
)
def test_our_own_frames_are_exact(compare, photo, source, options):
    image = photo.crop((0, 0, 80, 48))
    for name in "even.png", "even.jpg":
        image.save(name)
    for layout in "i420", "rgb565":
        Path(f"even.{layout}").write_bytes(raw(np.asarray(image), layout))
    pixlock("encode", *source.split(), *options.split(), "--out", "out")
    frames = {path: path.read_bytes() for path in sorted(Path("out").glob("frame-*.jpg"))}
    assert compare(*source.split(), *frames)["frames"] == len(frames)
    assert {path: path.read_bytes() for path in frames} == frames


def test_a_coarse_dct_is_not_taken_for_another_conversion(compare, media):
    Image.open(media / "astronaut.png").save("black.ppm")
    result = compare("black.ppm", cjpeg("-dct fast", "black.ppm"), "--tolerance", 1, status=1)
    assert result["conversion"].count("as libjpeg") == 2
    assert result["mismatch"]["cause"] == ""


def test_a_raw_source_has_the_size_in_the_header(compare, photo):
    Path("in.hex").write_text(photo.tobytes().hex("\n", 3))
    assert "taken to be 91x53" in compare("in.hex", pillow(photo))["said"]


def test_a_capture_of_camera_pins_is_a_source(compare, photo):
    y = np.asarray(photo.convert("L"))[:16, :32].clip(1, 254)
    lines = uyvy(y, *np.full((2, 16, 16), 128, "u1"))
    blank = b"\xff\0\0\xb6\x80\x10\xff\0\0\xab" + b"\x80\x10" * 32
    active = b"".join(b"\xff\0\0\x9d\x80\x10\xff\0\0\x80" + line.tobytes() for line in lines)
    Path("pins.656").write_bytes(blank + active + blank)
    assert compare("pins.656", pillow(Image.fromarray(y).convert("RGB")))["frames"] == 1


def test_a_source_may_come_from_a_pipe(compare, photo):
    with open("photo.png") as source:
        assert compare("-", pillow(photo), stdin=source)["frames"] == 1


def test_a_huge_source_is_refused_from_its_header(compare, photo):
    said = compare(b"P5 9000 9000 255\n", pillow(photo), status=2)["said"]
    assert "9000x9000 is too large" in said
