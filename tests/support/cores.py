"""Runs a FuseSoC core file as its users do."""

import shutil
from pathlib import Path

from processes import run

ROOT = Path(__file__).resolve().parents[2]
NAMES = {"encoder": "pixlock:jpeg:encoder", "isp": "pixlock:isp:isp"}


def run_core(core, folder, target, status=0, **options):
    # Only what the core file needs, so that FuseSoC does not search the build folders.
    library = folder / "library"
    for part in ("rtl", f"examples/{core}"):
        shutil.copytree(ROOT / part, library / part)
    shutil.copy(ROOT / f"pixlock_{core}.core", library)
    flags = [f"--{name}={value}" for name, value in options.items()]
    command = ["fusesoc", "--cores-root=library", "run", "--work-root=work", f"--target={target}"]
    return run(*command, NAMES[core], *flags, cwd=folder, status=status)
