"""Plugs the RTL of a USB camera into Linux under qemu. The frames and the sound that Linux
captures must equal the model's, and the kernel must log no warning.

Exit status: 0 all is equal, 1 something is not, 2 the check could not run.
"""

import argparse
import itertools
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import checks
from .machine import GuestError, boot

# yavta's name for each format, and the extension of its files.
FORMATS = {"mjpeg": ("MJPEG", "jpg"), "yuy2": ("YUYV", "yuy2")}
TRANSFERS = "iso", "bulk"
YUY2_SIZE = "160x120"
SAMPLES = 2000


def frame_count(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 1000:
        raise argparse.ArgumentTypeError(f"it must be from 1 to 1000, not {text}")
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/linux", description=__doc__)
    add, usual = parser.add_argument, " (default: %(default)s)"
    add("inputs", nargs="*", metavar="INPUT", help="as for `pixlock run`; with none, a scene")
    add("--design", choices=("uvc", "uvc_device", "webcam"), default="uvc", help=usual)
    add("--transfer", choices=TRANSFERS, help="default: each in turn")
    add("--format", choices=FORMATS, help=f"default: each in turn; YUY2 is {YUY2_SIZE}")
    add("--resolution", default="640x480", metavar="WxH", help="of MJPEG" + usual)
    add("--frames", type=frame_count, default=4, metavar="N", help="to capture" + usual)
    add("--quality", metavar="Q", help="a fixed libjpeg quality, in place of rate control")
    add("--audio", default="pattern:sound", metavar="FILE", help="for the microphone" + usual)
    add("-o", "--out", type=Path, default="pixlock-linux", metavar="DIR", help=usual)
    return parser.parse_intermixed_args()


@contextmanager
def camera(arguments: list[str], socket: Path, log: Path) -> Iterator[subprocess.Popen[bytes]]:
    """`pixlock run`, from when it listens until it has written its files."""
    command = [os.environ["PIXLOCK"], "run", "--usbredir", str(socket), *arguments]
    with log.open("wb") as file, subprocess.Popen(command, stdout=file, stderr=file) as process:
        try:
            while process.poll() is None and not socket.exists():
                time.sleep(0.1)
            yield process
            process.wait()
        finally:
            process.terminate()


def capture(options: argparse.Namespace, transfer: str, form: str, out: Path) -> list[str]:
    """One boot. Returns the complaints."""
    linux, rtl, log = out / "linux", out / "rtl", out / "rtl.log"
    shutil.rmtree(linux, ignore_errors=True)
    linux.mkdir(parents=True)
    size = options.resolution if form == "mjpeg" else YUY2_SIZE
    controls = {} if options.design == "uvc" else checks.CONTROLS
    patience = 180 + 30 * options.frames  # seconds, for each of the guest's steps
    arguments = [
        *("--design", options.design, "--transfer", transfer, "--format", form),
        *("--resolution", size, f"--audio={options.audio}", f"--out={rtl}"),
        *("--frames", "9999"),  # a still goes on for as long as Linux wants
        *([f"--quality={options.quality}"] if options.quality else []),
        *(["--", *options.inputs] if options.inputs else []),
    ]
    variables = {
        "format": FORMATS[form][0],
        "extension": FORMATS[form][1],
        "size": size,
        "frames": options.frames,
        "samples": SAMPLES,
        "controls": ",".join(f"{number:#x}:{value}" for number, value in controls.values()),
        "patience": patience,
    }
    with tempfile.TemporaryDirectory() as scratch:
        socket = Path(scratch, "camera")
        with camera(arguments, socket, log) as process:
            if process.poll() is None:
                boot(socket, variables, 4 * patience, linux)
    if process.returncode == 1:
        return [f"the RTL differs from the model: see {log}"]
    if process.returncode != 0:
        raise GuestError("`pixlock run` stopped:\n" + log.read_text(errors="replace").rstrip())
    return [
        *checks.check_steps(linux),
        *checks.check_frames(linux, rtl, options.frames),
        *checks.check_sound(linux, rtl, SAMPLES),
        *(checks.check_controls(linux) if controls else []),
        *checks.check_kernel_log(linux),
    ]


def main() -> int:
    options = parse_options()
    transfers = [options.transfer] if options.transfer else TRANSFERS
    forms = [options.format] if options.format else list(FORMATS)
    failed = False
    for form, transfer in itertools.product(forms, transfers):
        name, started = f"{options.design}-{transfer}-{form}", time.monotonic()
        try:
            complaints = capture(options, transfer, form, options.out / name)
        except (GuestError, OSError) as error:
            print(f"pixlock: {error}", file=sys.stderr)
            return 2
        good = f"{options.frames} frames and {SAMPLES} samples equal, no warning"
        verdict = f"{name}: {'FAILED' if complaints else good} ({time.monotonic() - started:.0f} s)"
        print(verdict, *complaints, sep="\n  ", flush=True)
        failed |= bool(complaints)
    print(f"The captures and the logs are in {options.out}")
    return int(failed)


try:
    sys.exit(main())
except KeyboardInterrupt:
    print("pixlock: interrupted", file=sys.stderr)
    sys.exit(130)
