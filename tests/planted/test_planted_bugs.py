"""A bug in any stage is caught, and that stage is named."""

import re
import subprocess
import wave
from pathlib import Path

import pytest
import tomllib
from mutation.plants import ISP_PLANTS
from planted import run_planted

from ports import chip

STAGES = [stage for stage in chip.STAGES if stage not in ("control", "peripherals")]


@pytest.fixture(scope="module")
def every_stage(tmp_path_factory):
    """Arguments of a small run that uses them all."""
    sound = tmp_path_factory.mktemp("sound") / "saw.wav"
    with wave.open(str(sound), "wb") as file:
        file.setparams((1, 2, 8000, 0, "NONE", ""))
        file.writeframes(bytes(i * 7 % 256 for i in range(1200)))
    video = ["pattern:noise", "--size", "64x32", "--frames", "2", "--gop", "2", "--half"]
    return ["run", *video, "--audio", sound]


def test_with_every_bug_off_the_copy_matches(tmp_path, every_stage):
    done, result = run_planted(None, *every_stage, out=tmp_path)
    assert result["status"] == "match"
    assert {stage["name"] for stage in result["stages"] if stage["compared"]} >= set(STAGES)


@pytest.mark.parametrize("stage", STAGES)
def test_the_stage_is_named_shown_and_replayed(tmp_path, every_stage, stage):
    done, result = run_planted(stage, *every_stage, out=tmp_path / "first")
    found = result["mismatch"]
    assert (result["status"], found["stage"]) == ("mismatch", stage)
    assert found["expected"] != found["actual"]
    screen = done.stdout + done.stderr
    assert f"MISMATCH at cycle {found['cycle']}: {stage} " in screen
    for part in "expected", "actual", "replay":
        assert found[part] in screen

    assert Path(found["waveform"]).stat().st_size < 1_000_000
    signals = re.findall(r"^\w+(?:\.\w+)+", Path(found["save_file"]).read_text(), re.M)
    assert any(f".{stage}." in signal for signal in signals)

    done, again = run_planted(stage, "replay", found["replay"], out=tmp_path / "again")
    for part in "stage", "cycle", "expected", "actual":
        assert again["mismatch"][part] == found[part]


def test_a_late_mismatch_leaves_only_the_window_before_it(tmp_path):
    video = ["pattern:noise", "--size", "320x240", "--frames", "2", "--gop", "2"]
    _, result = run_planted("ref_idct", "run", *video, out=tmp_path)
    found = result["mismatch"]
    assert found["cycle"] > 150_000
    vcd = subprocess.run(["fst2vcd", found["waveform"]], capture_output=True, check=True).stdout
    times = [int(time) for time in re.findall(rb"^#(\d+)$", vcd, re.M)]
    assert 0.9 * times[-1] < times[0] < times[-1]


def test_a_hang_names_the_stalled_stage(tmp_path, every_stage):
    done, result = run_planted("hang", *every_stage, out=tmp_path)
    found = result["mismatch"]
    assert (found["stage"], found["fault"]) == ("huffman", "hang")


@pytest.mark.parametrize("seed", ["1", "2", "3"])
def test_a_missing_reset_is_caught(tmp_path, every_stage, seed):
    """From all zeros this stage would need none, so its registers must really start at random."""
    done, result = run_planted("no_reset", *every_stage, "--seed", seed, out=tmp_path)
    assert result["mismatch"]["stage"] == "quant"


FAST_CAMERA = """version = 1
video = {inputs = ["pattern:noise"], width = 32, height = 16, frames = 4}
camera = {clock_hz = 27_100_000, h_blank = %d, %s}
event = [{action = "run-free"}]
"""


@pytest.mark.parametrize(
    ("plant", "blank", "camera", "shed"),
    [
        ("sheds_unseen", 1, 'sync = "embedded"', "SDATA 0xFF"),
        ("sheds_unseen", 3, 'sync = "discrete"', "SHREF 1"),
        ("sheds_in_line", 16, 'sync = "embedded"', "SDATA"),
        ("sheds_in_line", 16, 'sync = "discrete", line_signal = "pulse"', "the window counts"),
    ],
    ids=["a code", "an edge", "a byte", "a byte after a pulse"],
)
def test_shedding_more_than_blanking_is_caught(tmp_path, plant, blank, camera, shed):
    scenario = tmp_path / "fast.toml"
    scenario.write_text(FAST_CAMERA % (blank, camera))
    run_planted(None, "replay", scenario, out=tmp_path / "sound")
    done, result = run_planted(plant, "replay", scenario, out=tmp_path / "planted")
    found = result["mismatch"]
    assert (found["stage"], found["expected"]) == ("sync", "blanking")
    assert shed in found["actual"]


def pixels(scenario):
    video = tomllib.loads(scenario)["video"]
    return video["frames"] * video["width"] * video["height"]


def test_a_rare_wrong_code_is_found_shrunk_and_replayed(tmp_path, media):
    photograph = ["run", media / "chelsea.png"]
    run_planted("rare_code", *photograph, out=tmp_path / "photo", caught=False)

    search = ["regress", "--no-vectors", "--seeds", "0:2000", "--max-failures", "1", "--jobs", "1"]
    done, result = run_planted("rare_code", *search, out=tmp_path / "search")
    assert list(result["failures"]) == ["huffman"]
    found = result["mismatch"]
    assert found["replay"] in done.stdout + done.stderr
    _, as_found = run_planted("rare_code", *search, "--no-shrink", out=tmp_path / "unshrunk")
    shrunk, whole = (Path(m["replay"]).read_text() for m in [found, as_found["mismatch"]])
    assert len(shrunk.splitlines()) < len(whole.splitlines())
    assert pixels(shrunk) < pixels(whole)

    done, again = run_planted("rare_code", "replay", found["replay"], out=tmp_path / "again")
    assert (again["mismatch"]["stage"], again["mismatch"]["cycle"]) == ("huffman", found["cycle"])
    run_planted(None, "replay", found["replay"], out=tmp_path / "mended")


@pytest.mark.parametrize(("design", "stage"), [("encoder", "framer"), ("dct", "dct")])
def test_a_bug_in_another_design_is_found_shrunk_and_replayed(tmp_path, design, stage):
    search = ["regress", "--design", design, "--seeds", "0:4", "--jobs", "1"]
    program = "pixlock-planted-coverage"
    run_planted(None, *search, out=tmp_path / "sound", program=program)
    assert "SF:rtl/jpeg/pixlock_dct.v\nBRDA:" in (tmp_path / "sound/coverage.info").read_text()

    done, result = run_planted(stage, *search, out=tmp_path, program=program)
    assert list(result["failures"]) == [stage]
    assert "<failure" in (tmp_path / "junit.xml").read_text()
    found = result["mismatch"]
    assert found["replay"] in (tmp_path / "report.html").read_text()
    shrunk = tomllib.loads(Path(found["replay"]).read_text())
    assert shrunk["video"]["frames"] - shrunk["stream"].get("first_frame", 0) == 1
    assert shrunk["video"]["width"] * shrunk["video"]["height"] <= 32 * 16

    _, again = run_planted(stage, "replay", found["replay"], out=tmp_path / "2", program=program)
    assert (again["mismatch"]["stage"], again["mismatch"]["cycle"]) == (stage, found["cycle"])
    assert "out_data_o" in Path(again["mismatch"]["save_file"]).read_text()


@pytest.mark.parametrize("stage", [None, *ISP_PLANTS])
def test_a_bug_in_the_isp_names_its_stage(tmp_path, stage):
    run = ["run", "--design", "isp", "pattern:scene", "--size", "96x80", "--frames", "3"]
    _, result = run_planted(stage, *run, out=tmp_path)
    assert (result.get("mismatch") or {}).get("stage") == stage
