"""Runs build/pixlock-planted with one of the bugs of scripts/mutation/plants.py switched on."""

import json
import os
from pathlib import Path

from mutation.plants import number_of
from mutation.switch import VARIABLE
from processes import run


def run_planted(plant, *arguments, out, program="pixlock-planted", caught=True):
    """Returns the finished process and its result.json. With no plant, the RTL is sound."""
    program = Path(os.environ["PIXLOCK_BUILD"], program)
    planted = os.environ | {VARIABLE: str(number_of(plant) if plant else 0)}
    done = run(program, *arguments, "--out", out, env=planted, status=int(caught and bool(plant)))
    return done, json.loads((out / "result.json").read_text())
