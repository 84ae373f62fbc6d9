"""`pixlock run` on captures of camera pins, and with named cameras."""

import json
import subprocess

import pytest
from processes import pixlock

WIDTH, HEIGHT = 32, 16
FRAMES = [
    [
        bytes(b for x in range(0, WIDTH, 2) for b in (90 + y, 4 * x + n, 170 - x, 4 * x + 4 + n))
        for y in range(HEIGHT)
    ]
    for n in (0, 9)  # The first has zeros, which BT.656 forbids and real sensors send.
]


def bytes_656():
    ancillary = b"\0\xff\xff\x61\x02\x01\x80\xe4"  # begins like a code, and is none
    blank = b"\xff\0\0\xb6\x80\x10\xff\0\0\xab" + ancillary + b"\x80\x10" * (WIDTH - 4)
    lead = b"\xff\0\0\x9d\x80\x10\xff\0\0\x80"
    frames = [blank + b"".join(lead + line for line in frame) for frame in FRAMES]
    return frames[1][500:] + b"".join(frames) + blank


def discrete_pins():
    """Data, HREF and VSYNC at each clock."""
    for frame in FRAMES:
        yield from [(0, 0, 0)] * 9 + [(0, 0, 1)] * 70 + [(0, 0, 0)] * 70
        for line in frame:
            yield from [(byte, 1, 0) for byte in line] + [(0, 0, 0)] * 12


def ila_text():
    rows = [
        "Sample in Buffer,Sample in Window,TRIGGER,u_cam/cam_d[7:0],u_cam/cam_href,u_cam/cam_vsync",
        "Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,HEX",
    ]
    rows += [f"{i},{i},0,{d:02x},{h},{v}" for i, (d, h, v) in enumerate(discrete_pins())]
    return "\n".join(rows) + "\n"


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    folder = tmp_path_factory.mktemp("expected")
    (folder / "in.uyvy").write_bytes(b"".join(line for frame in FRAMES for line in frame))
    options = ["--size", f"{WIDTH}x{HEIGHT}", "--sync", "discrete", "--quality", "100"]
    pixlock("encode", "in.uyvy", *options, "-o", "out", cwd=folder)
    return (folder / "out/buffer.bin").read_bytes()


def replayed(folder, name):
    done = pixlock("run", name, "--quality", "100", "-o", "out", cwd=folder)
    return (folder / "out/buffer.bin").read_bytes(), done.stdout + done.stderr


@pytest.mark.parametrize("name", ["pins.656", "PINS.BIN"])
def test_raw_656_that_begins_in_mid_frame(tmp_path, expected, name):
    (tmp_path / name).write_bytes(bytes_656())
    stored, said = replayed(tmp_path, name)
    assert stored == expected
    assert "64 bytes in a line of 74 clocks; 16 lines a frame" in said
    assert "A0=00 A2=40 A3=00 A4=00 A5=04 A6=00 A7=00 A8=02" in said


@pytest.mark.parametrize(
    ("separator", "encoding"), [(",", "ascii"), (";", "utf-8-sig"), ("\t", "utf-16")]
)
def test_vivado_export_saved_on_windows(tmp_path, expected, separator, encoding):
    text = ila_text().replace(",", separator).replace("\n", "\r\n")
    (tmp_path / "iladata.csv").write_bytes(text.encode(encoding))
    assert replayed(tmp_path, "iladata.csv")[0] == expected


@pytest.mark.parametrize(
    "form",
    [
        "csv",
        "csv:label=channel:time=true:dedup=true",
        "csv:label=off",
        "csv:header=false:label=off",
        "csv:time=true:trigger=true",
    ],
)
def test_what_sigrok_itself_exports(tmp_path, expected, form):
    words = [
        (data | href << 8 | vsync << 9 | clock << 10).to_bytes(2, "little")
        for data, href, vsync in discrete_pins()
        for clock in (0, 0, 1, 1)
    ]
    (tmp_path / "logic").write_bytes(b"".join(words))
    command = ["sigrok-cli", "-I", "binary:numchannels=11:samplerate=48000000", "-i", "logic"]
    subprocess.run([*command, "-O", form, "-o", "pins.csv"], cwd=tmp_path, check=True)
    assert replayed(tmp_path, "pins.csv")[0] == expected


def test_a_capture_serves_a_scenario_that_skips_frames(tmp_path):
    (tmp_path / "pins.csv").write_text(ila_text())
    (tmp_path / "s.toml").write_text(
        'version = 1\n[video]\ninputs = ["pins.csv"]\n[chip]\nskip = 1\ngop = 2\n'
    )
    pixlock("replay", "s.toml", "-o", "out", cwd=tmp_path)
    assert json.loads((tmp_path / "out/result.json").read_text())["frames"] == 2


def test_a_capture_with_no_frame_says_why_and_writes_nothing(tmp_path):
    (tmp_path / "short.656").write_bytes(bytes_656()[:700])
    done = pixlock("run", "short.656", "-o", "out", cwd=tmp_path, status=2)
    assert "short.656: no frame in 700 clocks" in done.stderr
    assert "Trigger on" in done.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("name", ["huge.csv", "huge.656"])
def test_an_oversized_capture_is_refused(tmp_path, name):
    with (tmp_path / name).open("wb") as file:
        file.truncate(1 << 30)
    done = pixlock("run", name, cwd=tmp_path, status=2)
    assert "larger than the limit" in done.stderr


@pytest.mark.parametrize(
    ("picture", "camera", "size"),
    [
        ("pattern:ap0101cs-colour-bars", "ap0101cs", "W640 H480"),
        ("astronaut.png", "tv525", "W240 H240"),
    ],
)
def test_a_picture_is_fitted_to_a_named_camera(tmp_path, media, picture, camera, size):
    pixlock("encode", picture, "--camera", camera, "-o", tmp_path / "out", cwd=media)
    assert size.encode() in (tmp_path / "out/video.y4m").read_bytes()[:40]
