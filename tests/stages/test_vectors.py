"""`pixlock vectors`, and the bench that it writes, under Icarus and Verilator."""

import shutil

import pytest
from processes import pixlock, run

from ports.isp_stages import ISP_STAGES
from ports.stages import STAGES

WITH_420 = ["blocks", "dct", "quant", "huffman", "packer", "jfif", "encoder"]
SMALL = ["--size", "16x8", "--frames", "4"]


def export(out, *arguments, status=0):
    return pixlock("vectors", *arguments, "-o", out, status=status)


def simulate(root, folder, *flags, status=0):
    """Compiles in `folder`, as the bench's header says, and runs it."""
    search = [f"-y{part}" for part in sorted((root / "rtl").iterdir())]
    assert not run("iverilog", "-g2005", "-obench", *flags, *search, "bench.v", cwd=folder).stderr
    return run("vvp", "bench", cwd=folder, status=status)


def assert_passes(result, frames):
    assert result.stdout.startswith(f"PASS: {frames} frames"), result.stdout


@pytest.mark.parametrize("stage", STAGES)
def test_each_stage_passes_its_vectors(root, tmp_path, stage):
    size = "16x16" if stage == "pattern" else "16x8"
    export(tmp_path, stage, "--size", size, "--frames", "4", "--restart", "1")
    assert_passes(simulate(root, tmp_path), 4)


def test_the_encoder_passes_with_its_default_parameters(root, tmp_path):
    export(tmp_path, "encoder", "--size", "18x9", "--frames", "4")
    assert_passes(simulate(root, tmp_path, "-DDUT=pixlock_encoder"), 4)


@pytest.mark.nightly
@pytest.mark.parametrize("stage", [*STAGES, "encoder"])
def test_the_default_frames_pass_with_every_feature(root, tmp_path, stage):
    sampling = "420,422,mono" if stage in WITH_420 else "422,mono"
    sampling = "422" if stage in {isp.name for isp in ISP_STAGES} else sampling
    export(tmp_path, stage, "--sampling", sampling, "--restart", "random")
    assert_passes(simulate(root, tmp_path), 12)


@pytest.mark.nightly
def test_the_bench_runs_under_verilator_with_warnings_fatal(root, tmp_path):
    export(tmp_path, "encoder", "--size", "18x9", "--frames", "4")
    sources = [*root.glob("rtl/*/*.v"), "bench.v"]
    run("verilator", "--binary", "--top-module", "bench", *sources, cwd=tmp_path)
    assert_passes(run("obj_dir/Vbench", cwd=tmp_path), 4)


def test_a_planted_bug_fails(root, tmp_path):
    export(tmp_path, "dct", *SMALL)
    source = (root / "rtl/jpeg/pixlock_dct.v").read_text()
    assert "8'h80" in source
    (tmp_path / "pixlock_dct.v").write_text(source.replace("8'h80", "8'h81"))
    result = simulate(root, tmp_path, "pixlock_dct.v", status=1)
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
    result = simulate(root, tmp_path, status=1)
    assert message in result.stdout.splitlines()[-1]


def test_the_files_may_lie_in_another_folder(root, tmp_path):
    export(tmp_path / "my vectors", "dpcm", *SMALL)
    shutil.move(tmp_path / "my vectors/bench.v", tmp_path)
    assert_passes(simulate(root, tmp_path, '-DVECTORS="my vectors"'), 4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["fft"], "choose from encoder, sync, window"),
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
    result = export(tmp_path, *arguments, status=2)
    assert message in result.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == before
