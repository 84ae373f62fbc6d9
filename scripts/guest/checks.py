"""Holds what Linux captured against what the run wrote. Each check yields its complaints."""

import re
import wave
from collections.abc import Iterator
from pathlib import Path

# V4L2's number and a value that is not the default. Each automatic mode is turned off first.
CONTROLS = {
    "brightness": (0x00980900, -20),
    "contrast": (0x00980901, 80),
    "saturation": (0x00980902, 100),
    "auto_balance": (0x0098090C, 0),
    "temperature": (0x0098091A, 4000),
    "exposure_mode": (0x009A0901, 1),
    "exposure_time": (0x009A0902, 50),
}
WARNING = 4  # the kernel's level; the lower ones are worse


def check_steps(linux: Path) -> Iterator[str]:
    if (failed := linux / "failed.txt").exists():
        for name in dict.fromkeys(failed.read_text().split()):
            yield f"the guest's step `{name}` failed or timed out: see {linux / name}.log"


def check_frames(linux: Path, rtl: Path, count: int) -> Iterator[str]:
    """The camera goes on until Linux stops it, so the run may have written more."""
    captured, sent = (sorted(folder.glob("frame-*")) for folder in (linux, rtl))
    if min(len(captured), len(sent)) < count:
        yield f"of {count} frames, the camera sent {len(sent)} and Linux captured {len(captured)}"
    for theirs, ours in zip(captured, sent, strict=False):
        if theirs.read_bytes() != ours.read_bytes():
            yield f"{theirs} differs from {ours}"


def read_sound(path: Path, count: int) -> bytes:
    try:
        with wave.open(str(path)) as file:
            return bytes(file.readframes(count))
    except (OSError, EOFError, wave.Error):
        return b""


def check_sound(linux: Path, rtl: Path, count: int) -> Iterator[str]:
    theirs, ours = linux / "sound.wav", rtl / "audio.wav"
    recorded = read_sound(theirs, count)
    if len(recorded) != 2 * count:
        yield f"Linux recorded {len(recorded) // 2} of {count} samples"
    elif recorded != read_sound(ours, count):
        yield f"{theirs} differs from the start of {ours}"


def check_controls(linux: Path) -> Iterator[str]:
    listing = (linux / "controls.log").read_text(errors="replace")
    for name, (number, value) in CONTROLS.items():
        if not re.search(rf"^control {number:#010x} .* current {value}\b", listing, re.M):
            yield f"V4L2 does not list {name} at {value}: see {linux / 'controls.log'}"


def check_kernel_log(linux: Path) -> Iterator[str]:
    log = (linux / "kernel.log").read_text(errors="replace")
    _, plugged_in, since = log.partition("pixlock: the camera is plugged in")
    if not plugged_in:
        yield f"{linux / 'kernel.log'} does not reach back to the camera's arrival"
    for priority, text in re.findall(r"^<(\d+)>(.*)", since, re.M):
        if int(priority) % 8 <= WARNING:
            yield f"the kernel warns: {text}"
