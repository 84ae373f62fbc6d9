"""Runs a FuseSoC core file as its users do."""

import shutil
from pathlib import Path

from processes import run

ROOT = Path(__file__).resolve().parents[2]
NAMES = {
    "encoder": "pixlock:jpeg:encoder",
    "isp": "pixlock:isp:isp",
    "uvc": "pixlock:usb:uvc",
    "webcam": "pixlock:usb:webcam",
}


def copy_library(folder):
    # Only what the core files need, so that FuseSoC does not search the build folders.
    library = folder / "library"
    for part in ("rtl", "examples", "constraints"):
        shutil.copytree(ROOT / part, library / part, ignore=shutil.ignore_patterns("build"))
    for file in ROOT.glob("*.core"):
        shutil.copy(file, library)
    return library


def run_core(core, folder, target, status=0, **options):
    copy_library(folder)
    flags = [f"--{name}={value}" for name, value in options.items()]
    command = ["fusesoc", "--cores-root=library", "run", "--work-root=work", f"--target={target}"]
    return run(*command, NAMES[core], *flags, cwd=folder, status=status)
