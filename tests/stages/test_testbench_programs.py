"""A program of pixlock_add_bench, and pixlock-encoder, as an engineer runs them."""

import json
import shlex

import pytest
from PIL import Image
from processes import run


@pytest.fixture
def short_dct(build):
    """The example's DCT with shortened cosines."""
    return build / "tests/stages/bench_short_dct"


def test_a_bench_is_exact_by_default_and_explains_a_mismatch(short_dct, tmp_path):
    out = tmp_path / "it's here"
    result = run(short_dct, "-o", out, status=1)
    assert "dct gave a wrong item" in result.stdout
    assert "no such port: out_comp_o out_last_o" in result.stdout
    assert json.loads((out / "result.json").read_text())["mismatch"]["stage"] == "dct"
    assert "dct.coef[15:0]" in (out / "mismatch.gtkw").read_text()
    assert "$enddefinitions" in run("fst2vcd", out / "mismatch.fst").stdout
    repeat = result.stdout.splitlines()[-1].removeprefix("  repeat")
    assert run(*shlex.split(repeat), status=1).stdout == result.stdout


def test_a_tolerance_gives_a_histogram_and_clears_an_old_waveform(short_dct, tmp_path):
    run(short_dct, "--out", tmp_path, status=1)
    result = run(short_dct, "--out", tmp_path, "--tolerance", 40, "--frames", 9)
    assert "actual - model" in result.stdout and "largest error" in result.stdout
    assert not (tmp_path / "mismatch.fst").exists()


def test_a_mismatch_in_a_piped_picture_has_its_waveform(short_dct, tmp_path):
    picture = "P5 16 8 255\n" + "A~ q" * 32
    result = run(short_dct, "-", "--out", tmp_path, input=picture, status=1)
    assert "waveform  gtkwave" in result.stdout


@pytest.mark.parametrize(
    "arguments", [["--stalls", "100"], ["--sampling", "444"], ["no.png"], ["--out", __file__]]
)
def test_bad_usage_is_status_2(short_dct, tmp_path, arguments):
    result = run(short_dct, *arguments, cwd=tmp_path, status=2)
    assert arguments[0] in result.stderr or arguments[-1] in result.stderr


@pytest.mark.parametrize("sampling", ["422", "420", "mono"])
def test_the_encoder_writes_files_that_open(build, media, tmp_path, sampling):
    Image.open(media / "chelsea.png").resize((102, 67)).save(tmp_path / "cat.png")
    (tmp_path / "frame-0002.jpg").write_text("from an earlier run")
    arguments = ["--sampling", sampling, "--quality", 90, "--restart", 2, "--frames", 2]
    result = run(build / "pixlock-encoder", tmp_path / "cat.png", "-o", tmp_path, *arguments)
    assert "cycles per pixel" in result.stdout
    files = sorted(tmp_path.glob("*.jpg"))
    assert [Image.open(file).size for file in files] == [(102, 67)] * 2
    decoded = run("djpeg", "-outfile", tmp_path / "cat.pnm", files[1])
    assert decoded.stderr == ""
