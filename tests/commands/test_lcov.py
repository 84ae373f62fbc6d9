"""The trace file of the coverage build, as lcov 1 and lcov 2 read it."""

import os
import re

import pytest
from processes import run

pytestmark = pytest.mark.nightly

SEEDS = ["--no-vectors", "--seeds", "0:8"]


@pytest.fixture(params=["the system's", "lcov 2"])
def genhtml(request, root):
    if request.param == "the system's" or "version 1." not in run("genhtml", "--version").stdout:
        return ["genhtml"]
    script = f'. "{root}/scripts/lib/setup.sh"; unpack_lcov2; echo "$cache/lcov2/usr" >&2'
    usr = run("bash", "-c", script).stderr.splitlines()[-1]
    return ["perl", f"-I{usr}/lib/lcov", f"{usr}/bin/genhtml"]


@pytest.fixture
def pixlock(pixlock, build, monkeypatch):
    run("cmake", "--build", build, "-j", os.cpu_count(), "--target", "pixlock-coverage")
    monkeypatch.setenv("PIXLOCK", str(build / "pixlock-coverage"))
    return pixlock


def test_the_coverage_build_exports_lcov(pixlock, root):
    pixlock("regress", *SEEDS)
    files = pixlock.files("pixlock-regress")
    lines = files["coverage.info"].decode().splitlines()
    sources = [line[3:] for line in lines if line.startswith("SF:")]
    assert "rtl/audio/pixlock_adpcm.v" in sources
    assert b"SF:rtl/jpeg/pixlock_dct.v\nBRDA:" in files["coverage.info"]
    assert all((root / source).exists() for source in sources)
    assert {line.endswith(",0") for line in lines if line.startswith("DA:")} == {True, False}
    assert b"\n  toggle/rtl/" in files["coverage.txt"]
    # Every case passes these, but some of Verilator's optimizations lose their counts.
    assert b"block: always @* begin" not in files["coverage.txt"]


def test_genhtml_takes_a_shard_and_a_merge_and_finds_our_figures(pixlock, genhtml, root):
    for shard in [1, 2]:
        pixlock("regress", *SEEDS, "--shard", f"{shard}/2", "-o", shard)
    pixlock("merge", 1, 2, "-o", "merged")
    for out in [pixlock.folder / "1", pixlock.folder / "merged"]:
        lines = re.findall(r"^DA:\d+,(\d+)", (out / "coverage.info").read_text(), re.MULTILINE)
        toggles = re.search(r"^toggle +(\d+) +(\d+)", (out / "coverage.txt").read_text(), re.M)
        hit, holes = map(int, toggles.groups())
        html = ["--branch-coverage", out / "coverage.info", "-o", out / "html"]
        done = run(*genhtml, *html, cwd=root)
        said = done.stdout + done.stderr
        assert f"({len(lines) - lines.count('0')} of {len(lines)} lines)" in said
        assert f"({hit} of {hit + holes} branches)" in said
