"""Runs build/pixlock-planted with one of the bugs of scripts/mutation/plants.py switched on."""

import json
import os
import subprocess
from pathlib import Path

from mutation.plants import number_of
from mutation.switch import VARIABLE


def run_planted(plant, *arguments, out, program="pixlock-planted"):
    """Returns the finished process and its result.json. With no plant, the RTL is sound."""
    done = subprocess.run(
        [Path(os.environ["PIXLOCK_BUILD"], program), *arguments, "--out", out],
        env=os.environ | {VARIABLE: str(number_of(plant) if plant else 0)},
        capture_output=True,
        text=True,
    )
    assert done.returncode in (0, 1), done.stderr
    return done, json.loads((out / "result.json").read_text())
