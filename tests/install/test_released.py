"""What users made earlier still works. The archive is examples/ of the released commit."""

import hashlib
import os
import sys

from processes import pixlock, run

RELEASED_STAGES = ["blocks", "dct", "dpcm", "encoder", "huffman", "packer", "quant", "sync"]


def test_the_released_examples_build_and_run(root, build, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CMAKE_PREFIX_PATH", str(tmp_path / "prefix"))
    monkeypatch.delenv("PYTEST_CURRENT_TEST")  # cocotb's runner behaves differently under pytest
    run("cmake", "--install", build, "--prefix", "prefix")
    run("tar", "-xf", root / "tests/install/examples-e7b330a.tar.gz")
    for project in "own_rtl", "firmware":
        run("cmake", "-G", "Ninja", "-S", f"examples/{project}", "-B", project)
        run("cmake", "--build", project, "-j", os.cpu_count())
    assert "0 tests failed out of 4" in run("ctest", "--test-dir", "own_rtl").stdout
    run("firmware/camera_firmware", ".")
    run("prefix/bin/pixlock", "decode", "buffer.bin")
    assert "PASS=1" in run(sys.executable, "examples/cocotb/dct_bench.py").stdout
    run("iverilog -sencoder_example examples/encoder/*.v prefix/share/*/rtl/*/*.v", shell=True)
    run("vvp", "a.out")
    assert run("djpeg", "-strict", "frame.jpg", text=False).stdout.startswith(b"P6\n64 48")


def test_seeds_keep_their_cases_and_vectors(tmp_path):
    cases = "".join(pixlock("scenario", "--seed", seed).stdout for seed in range(50))
    assert hashlib.sha256(cases.encode()).hexdigest().startswith("5f009761b7ce9cf4")
    for stage in RELEASED_STAGES:
        pixlock("vectors", stage, "-o", tmp_path / stage)
    vectors = b"".join(file.read_bytes() for file in sorted(tmp_path.glob("*/*.hex")))
    assert hashlib.sha256(vectors).hexdigest().startswith("257ada5eceb55906")
