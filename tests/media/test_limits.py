"""Each stated limit under a cap on memory and CPU time, and a disk that cannot be written."""

import io
import os
import struct
import zlib

import pytest
from PIL import Image
from processes import run


def capped(*arguments, megabytes=100, seconds=10, file_bytes=1 << 40, **options):
    """Past a cap the program dies by a signal. Python leaves SIGXFSZ ignored, so a write past
    `file_bytes` fails as on a full disk."""
    caps = [f"--data={megabytes << 20}", f"--cpu={seconds}", f"--fsize={file_bytes}", "--core=0"]
    command = ["prlimit", *caps, os.environ["PIXLOCK"], *arguments]
    return run(*command, restore_signals=False, **options)


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(width, height, rows=0, extra=b""):
    """Black, one bit a pixel."""
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 1, 0, 0, 0, 0))
    data = zlib.compress(bytes(rows * (1 + (width + 7) // 8)))
    return b"\x89PNG\r\n\x1a\n" + header + extra + chunk(b"IDAT", data) + chunk(b"IEND", b"")


def jpeg(width, height, progressive=False):
    """A small one whose header claims this size."""
    file = io.BytesIO()
    Image.new("RGB", (8, 8)).save(file, "JPEG", progressive=progressive, subsampling=0)
    data = file.getvalue()
    at = data.index(b"\xff\xc2" if progressive else b"\xff\xc0") + 5
    return data[:at] + struct.pack(">HH", height, width) + data[at + 4 :]


def jpeg_of_many_scans():
    data = jpeg(8, 8, progressive=True)
    return data[:-2] + data[data.rindex(b"\xff\xda") : -2] * 200 + data[-2:]


def bmp(width, height, bits=24, coding=0):
    fields = struct.pack("<IIIIiiHHI", 0, 0, 54, 40, width, height, 1, bits, coding)
    return b"BM" + fields + bytes(20)


def tiff(width, height):
    """Of one compressed strip."""
    tags = {256: width, 257: height, 258: 8, 259: 5, 262: 1, 273: 8, 279: 1}
    entries = b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items())
    return b"II*\0" + struct.pack("<IH", 8, len(tags)) + entries + bytes(4)


REFUSED = {
    "wide.png": (png(65501, 1), "too large"),
    "vast.png": (png(2**31 - 1, 2**31 - 1), "too large"),
    "many.png": (png(16000, 15626), "too large"),
    "hollow.png": (png(16000, 15625), "damaged PNG"),
    "many.jpg": (jpeg(16000, 15626), "too large"),
    "hollow.jpg": (jpeg(16000, 15625), "premature end"),
    "progressive.jpg": (jpeg(10000, 9000, progressive=True), "too large for a progressive"),
    "scans.jpg": (jpeg_of_many_scans(), "more than 200 scans"),
    "many.bmp": (bmp(16000, 15626), "too large"),
    "hollow.bmp": (bmp(16000, 15625), "truncated"),
    "runs.bmp": (bmp(5000, 5001, 8, 1), "too large for a run-length"),
    "many.tif": (tiff(16000, 15626), "too large"),
    "strip.tif": (tiff(16000, 15625), "a strip of this TIFF is too large"),
    "many.ppm": (b"P6 16000 15626 255\n", "too large"),
    "hollow.ppm": (b"P6 16000 15625 65535\n", "truncated"),
    "many.y4m": (b"YUV4MPEG2 W16000 H15626\nFRAME\n", "too large"),
    "hollow.y4m": (b"YUV4MPEG2 W16000 H15625\nFRAME\n", "truncated"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_past_a_limit_is_refused_at_once(tmp_path, name):
    content, cause = REFUSED[name]
    (tmp_path / name).write_bytes(content)
    done = capped("encode", name, seconds=2, cwd=tmp_path, status=2)
    assert f"{name}: " in done.stderr
    assert cause in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("decode", "dump.bin"),
        ("replay", "a.toml"),
        ("run", "pins.csv"),
        ("run", "zeros.png"),
        ("run", "a.vcd"),
    ],
)
def test_a_file_of_4_gb_is_refused_unread(tmp_path, command, name):
    with (tmp_path / name).open("wb") as sparse:
        sparse.truncate(4 << 30)
    done = capped(command, name, seconds=2, cwd=tmp_path, status=2)
    assert f"{name}: " in done.stderr


@pytest.mark.parametrize(
    ("head", "limit"), [(b"II*\0", "512 MB"), (b"00\n" * 50_000, "256 MB")], ids=["tiff", "text"]
)
def test_what_must_be_held_whole_has_a_limit(tmp_path, head, limit):
    with (tmp_path / "a").open("wb") as sparse:
        sparse.write(head)
        sparse.truncate(1 << 30)
    done = capped("encode", "a", "--size", "16x8", seconds=2, cwd=tmp_path, status=2)
    assert limit in done.stderr


@pytest.mark.parametrize(
    "size", [(65500, 300), (300, 65500), pytest.param((16000, 15625), marks=pytest.mark.nightly)]
)
def test_a_picture_at_a_limit_is_streamed(tmp_path, size):
    text_bomb = chunk(b"zTXt", b"a\0\0" + zlib.compress(bytes(7_000_000))) * 30
    (tmp_path / "a.png").write_bytes(png(*size, rows=size[1], extra=text_bomb))
    done = capped("encode", "a.png", megabytes=40, seconds=60, cwd=tmp_path)
    assert f"{size[0]}x{size[1]} scaled to" in done.stderr


@pytest.mark.nightly
def test_a_progressive_jpeg_at_its_limit_is_read(tmp_path):
    Image.new("RGB", (9440, 9440)).save(tmp_path / "a.jpg", progressive=True, subsampling=0)
    capped("encode", "a.jpg", megabytes=560, seconds=60, cwd=tmp_path)


def test_a_video_larger_than_the_memory_is_streamed(tmp_path):
    with (tmp_path / "a.uyvy").open("wb") as sparse:
        sparse.truncate(80 * 640 * 480 * 2)
    capped("encode", "a.uyvy", "--size", "640x480", megabytes=30, cwd=tmp_path)
    assert (tmp_path / "pixlock-out/frame-0079.jpg").exists()


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


COMMANDS = {
    "run": ["run", "pattern:noise", "--size", "32x16", "--frames", "2"],
    "encode": ["encode", "pattern:noise", "--size", "32x16", "--frames", "2"],
    "decode": ["decode", "pixlock-out/buffer.bin"],
}


@pytest.mark.parametrize("name", COMMANDS)
def test_a_full_disk_spoils_no_earlier_result(tmp_path, name):
    capped(*COMMANDS["encode"], cwd=tmp_path)
    capped(*COMMANDS[name], "--out", "new", cwd=tmp_path)
    capped("encode", "pattern:bars", "--size", "16x8", "--out", "old", cwd=tmp_path)
    before = snapshot(tmp_path / "old")
    # Each file in turn is the first that does not fit.
    for size in {len(content) for content in snapshot(tmp_path / "new").values()}:
        done = capped(*COMMANDS[name], "--out", "old", file_bytes=size - 8, cwd=tmp_path, status=2)
        assert "cannot write old/" in done.stderr
        assert snapshot(tmp_path / "old") == before


@pytest.mark.parametrize("folder", ["file", "file/below", "/proc"])
@pytest.mark.parametrize("command", [COMMANDS["run"], ["regress", "--seeds", "0:1"]])
def test_an_unwritable_folder_is_named(tmp_path, command, folder):
    """Unlike permissions, these stop root too."""
    (tmp_path / "file").write_text("mine")
    done = capped(*command, "--out", folder, cwd=tmp_path, status=2)
    assert f"cannot write {folder}" in done.stderr
    assert (tmp_path / "file").read_text() == "mine"
