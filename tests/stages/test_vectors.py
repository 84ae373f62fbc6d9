"""`pixlock vectors`, and the bench that it writes, under Icarus and Verilator."""

import os
import shutil
import subprocess

import pytest

from ports.stages import STAGES

WITH_420 = ["blocks", "dct", "quant", "huffman", "packer", "jfif", "encoder"]
SMALL = ["--size", "16x8", "--frames", "4"]


def export(out, *arguments):
    command = [os.environ["PIXLOCK"], "vectors", *map(str, arguments), "-o", out]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def simulate(root, folder, *flags):
    """Compiles in `folder`, as the bench's header says, and runs it."""
    folders = sorted((root / "rtl").iterdir())
    search = [f"-y{part}" for part in folders]
    command = ["iverilog", "-g2005", "-o", "bench", *flags, *search, "bench.v"]
    built = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert (built.returncode, built.stderr) == (0, "")
    run = ["vvp", "bench"]
    return subprocess.run(run, cwd=folder, capture_output=True, text=True, check=False)


def assert_passes(result, frames):
    assert result.returncode == 0, result.stdout
    assert result.stdout.startswith(f"PASS: {frames} frames"), result.stdout


@pytest.mark.parametrize("stage", STAGES)
def test_each_stage_passes_its_vectors(root, tmp_path, stage):
    assert export(tmp_path, stage, *SMALL, "--restart", "1").returncode == 0
    assert_passes(simulate(root, tmp_path), 4)


def test_the_encoder_passes_with_its_default_parameters(root, tmp_path):
    assert export(tmp_path, "encoder", "--size", "18x9", "--frames", "4").returncode == 0
    assert_passes(simulate(root, tmp_path, "-DDUT=pixlock_encoder"), 4)


@pytest.mark.nightly
@pytest.mark.parametrize("stage", [*STAGES, "encoder"])
def test_the_default_frames_pass_with_every_feature(root, tmp_path, stage):
    sampling = "420,422,mono" if stage in WITH_420 else "422,mono"
    assert export(tmp_path, stage, "--sampling", sampling, "--restart", "random").returncode == 0
    assert_passes(simulate(root, tmp_path), 12)


@pytest.mark.nightly
def test_the_bench_runs_under_verilator_with_warnings_fatal(root, tmp_path):
    assert export(tmp_path, "encoder", "--size", "18x9", "--frames", "4").returncode == 0
    sources = [*root.glob("rtl/*/*.v"), "bench.v"]
    command = ["verilator", "--binary", "--top-module", "bench", *sources]
    subprocess.run(command, cwd=tmp_path, check=True)
    result = subprocess.run(["obj_dir/Vbench"], cwd=tmp_path, capture_output=True, text=True)
    assert_passes(result, 4)


def test_a_planted_bug_fails(root, tmp_path):
    export(tmp_path, "dct", *SMALL)
    source = (root / "rtl/jpeg/pixlock_dct.v").read_text()
    assert "8'h80" in source
    (tmp_path / "pixlock_dct.v").write_text(source.replace("8'h80", "8'h81"))
    result = simulate(root, tmp_path, "pixlock_dct.v")
    assert result.returncode == 1
    assert result.stdout.startswith("FAIL at cycle") and "expected" in result.stdout


@pytest.mark.parametrize(
    ("name", "spoil", "message"),
    [
        ("frames.hex", lambda text: text.replace("00000001", "00000002", 1), "another version"),
        ("expected.hex", lambda text: text[:-24], "missing or cut short"),
    ],
)
def test_the_bench_refuses_files_that_are_not_its_own(root, tmp_path, name, spoil, message):
    export(tmp_path, "dpcm", *SMALL)
    (tmp_path / name).write_text(spoil((tmp_path / name).read_text()))
    result = simulate(root, tmp_path)
    assert result.returncode == 1
    assert message in result.stdout.splitlines()[-1]


def test_the_files_may_lie_in_another_folder(root, tmp_path):
    export(tmp_path / "my vectors", "dpcm", *SMALL)
    shutil.move(tmp_path / "my vectors/bench.v", tmp_path)
    assert_passes(simulate(root, tmp_path, '-DVECTORS="my vectors"'), 4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["fft"], "choose from sync, window"),
        (["dct", "missing.png"], "missing.png"),
        (["dct", "--size", "20x8"], "multiple of 16x8"),
        (["dpcm", "--sampling", "420"], '"422", "mono"'),
        (["blocks", "--size", "16x488"], "largest is 640x480"),
        (["huffman", "--restart", "65536"], "0 to 65535"),
    ],
)
def test_bad_input_is_refused_and_spoils_nothing(tmp_path, arguments, message):
    export(tmp_path, "dct", *SMALL)
    before = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    result = export(tmp_path, *arguments)
    assert result.returncode == 2
    assert message in result.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == before
