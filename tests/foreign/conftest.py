"""Testbench programs for the modules in rtl/, which stand in for other people's."""

import json
import os
from pathlib import Path

import pytest
from processes import run


@pytest.fixture
def bench(build, tmp_path, monkeypatch):
    """Runs "MODULE STAGE OPTIONS" with a planted bug. Returns result.json and what was printed."""
    monkeypatch.chdir(tmp_path)

    def call(words, *more, planted=0, status=0):
        monkeypatch.setitem(os.environ, "PLANTED", str(planted))
        program = build / "tests/foreign/any_bench"
        done = run(program, *words.split(), *more, "--out", "out", status=status)
        result = {} if status == 2 else json.loads(Path("out/result.json").read_text())
        return {**result, "said": done.stdout + done.stderr}

    return call
