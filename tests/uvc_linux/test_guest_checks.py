"""The verdicts of scripts/linux, on captures with one fault each."""

import wave

import pytest
from guest import checks

LOG = "<4>[1.0] an old warning\n<14>[2.0] pixlock: the camera is plugged in\n<6>[3.0] Found UVC\n"


def write_sound(path, samples):
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, 8000, 0, "NONE", ""))
        file.writeframes(samples)


@pytest.mark.parametrize(
    ("plant", "complaint"),
    [
        (lambda linux: None, ""),
        (lambda linux: (linux / "frame-000000.jpg").write_bytes(b"firsT"), "differs"),
        (lambda linux: (linux / "frame-000000.jpg").unlink(), "captured 0"),
        (lambda linux: write_sound(linux / "sound.wav", b"bbcc"), "differs"),
        (lambda linux: write_sound(linux / "sound.wav", b"aa"), "recorded 1 of 2"),
        (lambda linux: (linux / "kernel.log").write_text(LOG + "<4>[4.0] odd\n"), "warns"),
        (lambda linux: (linux / "kernel.log").write_text(""), "does not reach back"),
        (lambda linux: (linux / "failed.txt").write_text("video\n"), "`video` failed"),
    ],
)
def test_each_fault_has_one_complaint(tmp_path, plant, complaint):
    linux, rtl = tmp_path / "linux", tmp_path / "rtl"
    linux.mkdir()
    rtl.mkdir()
    (linux / "frame-000000.jpg").write_bytes(b"first")
    (rtl / "frame-0000.jpg").write_bytes(b"first")
    (rtl / "frame-0001.jpg").write_bytes(b"second")
    write_sound(linux / "sound.wav", b"aabb")
    write_sound(rtl / "audio.wav", b"aabbcc")
    (linux / "kernel.log").write_text(LOG)
    plant(linux)
    found = [
        *checks.check_steps(linux),
        *checks.check_frames(linux, rtl, 1),
        *checks.check_sound(linux, rtl, 2),
        *checks.check_kernel_log(linux),
    ]
    assert [complaint in text for text in found] == [True] * bool(complaint)
