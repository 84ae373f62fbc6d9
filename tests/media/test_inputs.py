"""Files as other programs write them. Pillow and ffmpeg say what each should look like."""

import numpy as np
import pytest
from PIL import Image, ImageOps
from processes import pixlock, run

SIZE = (96, 64)


def encode(tmp_path, *arguments, **options):
    out = tmp_path / "out"
    return pixlock("encode", *arguments, "--quality", 100, "-o", out, text=False, **options)


def ffmpeg(*arguments):
    return run("ffmpeg", "-v", "error", "-nostdin", *arguments, text=False).stdout


def psnr(a, b):
    error = np.asarray(a, float) - np.asarray(b, float)
    return 10 * np.log10(255**2 / max(np.mean(error**2), 1e-9))


def assert_shows(tmp_path, path, expected, least=36):
    """Returns what was said about fitting."""
    done = encode(tmp_path, path)
    shown = Image.open(tmp_path / "out/frame-0000.jpg").convert("RGB")
    assert shown.size == expected.size
    assert psnr(shown, expected.convert("RGB")) > least
    return done.stderr.decode()


@pytest.fixture(scope="module")
def photo(media):
    return Image.open(media / "chelsea.png").convert("RGB").resize(SIZE, Image.Resampling.BOX)


@pytest.mark.parametrize(
    ("mode", "kind", "options"),
    [
        ("RGB", "PNG", {}),
        ("P", "PNG", {}),
        ("1", "PNG", {}),
        ("L", "JPEG", {}),
        ("RGB", "JPEG", {"progressive": True}),
        ("RGB", "JPEG", {"subsampling": 0, "restart_marker_blocks": 3}),
        ("RGB", "JPEG", {"keep_rgb": True, "quality": 95}),
        ("CMYK", "JPEG", {}),
        ("RGB", "PPM", {}),
        ("1", "PPM", {}),
    ],
)
def test_stills_are_told_by_content(tmp_path, photo, mode, kind, options):
    path = tmp_path / "My photo.Y4M"
    photo.convert(mode, dither=Image.Dither.NONE, palette=Image.Palette.ADAPTIVE).save(
        path, kind, **options
    )
    assert assert_shows(tmp_path, path, Image.open(path)) == ""


@pytest.mark.parametrize("mode", ["RGBA", "LA", "P"])
def test_transparency_is_laid_over_white(tmp_path, photo, mode):
    picture = photo.copy()
    picture.putalpha(Image.linear_gradient("L").resize(SIZE))
    picture.convert(mode).save(tmp_path / "a.png")
    saved = Image.open(tmp_path / "a.png").convert("RGBA")
    expected = Image.alpha_composite(Image.new("RGBA", SIZE, "white"), saved)
    assert "over white" in assert_shows(tmp_path, tmp_path / "a.png", expected, 33)


@pytest.mark.parametrize("size", [SIZE, (1, 1), (3, 2), (701, 13)])
def test_interlaced_and_16_bit_png_equal_the_plain_one(tmp_path, photo, size):
    photo.resize(size).save(tmp_path / "plain.png")
    deep = np.asarray(photo.resize(size), ">u2") * np.uint16(257)
    (tmp_path / "deep.ppm").write_bytes(b"P6 %d %d 65535\n" % size + deep.astype(">u2").tobytes())
    ffmpeg("-i", tmp_path / "deep.ppm", "-flags", "+ildct", tmp_path / "laced.png")
    header = (tmp_path / "laced.png").read_bytes()
    assert (header[24], header[28]) == (16, 1)
    outputs = set()
    for name in "plain.png", "deep.ppm", "laced.png":
        encode(tmp_path, tmp_path / name)
        outputs.add((tmp_path / "out/buffer.bin").read_bytes())
    assert len(outputs) == 1


@pytest.mark.parametrize(("kind", "orientation"), [*(("JPEG", n) for n in range(1, 9)), ("PNG", 6)])
def test_exif_orientation(tmp_path, photo, kind, orientation):
    exif = Image.Exif()
    exif.endian = "<>"[orientation % 2]
    exif[0x0112] = orientation
    photo.save(tmp_path / "a", kind, exif=exif)
    upright = ImageOps.exif_transpose(Image.open(tmp_path / "a"))
    assert ("EXIF" in assert_shows(tmp_path, tmp_path / "a", upright)) == (orientation != 1)


def test_a_large_photograph_is_scaled_and_one_line_says_how(tmp_path, media):
    original = Image.open(media / "coffee.png").resize((1501, 1003), Image.Resampling.BICUBIC)
    original.save(tmp_path / "large.ppm")
    expected = original.resize((640, 428), Image.Resampling.HAMMING).crop((0, 2, 640, 426))
    said = assert_shows(tmp_path, tmp_path / "large.ppm", expected)
    assert said.count("\n") == 1
    assert "large.ppm: 1501x1003 scaled to 640x428, trimmed to 640x424" in said


@pytest.mark.parametrize(
    ("pixels", "container", "options"),
    [
        ("yuv420p", "yuv4mpegpipe", []),
        ("yuv444p", "yuv4mpegpipe", []),
        ("yuv411p", "yuv4mpegpipe", []),
        ("yuv422p10le", "yuv4mpegpipe", []),
        ("uyvy422", "rawvideo", ["--size", "96x64"]),
        ("yuyv422", "rawvideo", ["--size", "96x64", "--raw", "yuyv"]),
    ],
)
def test_ffmpeg_feeds_a_pipe(tmp_path, media, pixels, container, options):
    clip = ["-i", media / "vtest.avi", "-frames:v", "3", "-s", "96x64", "-strict", "-1"]
    stream = ffmpeg(*clip, "-pix_fmt", pixels, "-f", container, "-")
    encode(tmp_path, "-", *options, input=stream)
    planes = ["-pix_fmt", "yuv422p", "-f", "rawvideo", "-"]
    rebuilt = ffmpeg("-i", tmp_path / "out/video.y4m", *planes)
    assert psnr(*(np.frombuffer(b, np.uint8) for b in (rebuilt, ffmpeg(*clip, *planes)))) > 40

    cut = encode(tmp_path, "-", *options, input=stream[:-1], status=2)
    assert b"standard input: " in cut.stderr
    assert b"truncated in frame 2" in cut.stderr


@pytest.mark.parametrize(("tag", "levels"), [(b" XCOLORRANGE=FULL", (0, 255)), (b"", (16, 235))])
def test_a_limited_range_camera_scales_once_and_says_so(tmp_path, tag, levels):
    frame = b"FRAME\n" + (bytes([levels[0]]) * 8 + bytes([levels[1]]) * 8) * 8
    video = b"YUV4MPEG2 W16 H8 F25:1 Cmono" + tag + b"\n" + frame
    encode(tmp_path, "-", "--mono", "--camera", "tv625", input=video)
    header, samples = (tmp_path / "out/video.y4m").read_bytes().split(b"FRAME\n")
    assert (b"FULL" in header, set(samples)) == (False, {16, 235})


def test_a_progressive_jpeg_cut_between_scans_is_refused(tmp_path, photo):
    photo.save(tmp_path / "a.jpg", progressive=True)
    whole = (tmp_path / "a.jpg").read_bytes()
    (tmp_path / "a.jpg").write_bytes(whole[: whole.rindex(b"\xff\xc4")])
    done = encode(tmp_path, tmp_path / "a.jpg", status=2)
    assert b"a.jpg: the JPEG is truncated" in done.stderr


def test_what_follows_a_plain_pbm_or_a_flac_is_ignored(tmp_path):
    (tmp_path / "a.pbm").write_text("P1 16 8\n" + "01" * 64 + "\nmade by hand\n")
    flac = tmp_path / "a.flac"
    ffmpeg("-f", "lavfi", "-i", "sine=r=8000:d=1", flac)
    flac.write_bytes(flac.read_bytes() + b"TAG".ljust(128))
    encode(tmp_path, tmp_path / "a.pbm", "--audio", flac)
    assert len(ffmpeg("-i", tmp_path / "out/audio.wav", "-f", "s16le", "-")) >= 2 * 8000
