"""`pixlock regress`, `merge` and `freeze`."""

import json
import shutil
import signal
import subprocess
import time
from xml.etree import ElementTree

import pytest
import tomllib

TINY = "[video]\nwidth = 16\nheight = 8\nframes = 1\n"
SEEDS = ["--no-vectors", "--seeds", "0:8"]
FAILING = """
video = {inputs = ["pattern:mixed"], width = 64, height = 32, frames = 3}
chip = {gop = 3, quality = 70, si_cfg_1_error = 0x04}
camera = {h_blank = 40, noisy = true}
event = [{action = "read", frame = 1}]
"""


def timeless(value):
    if isinstance(value, dict):
        return {key: timeless(item) for key, item in value.items() if key != "seconds"}
    return [timeless(item) for item in value] if isinstance(value, list) else value


def cases(pixlock, out):
    return ElementTree.parse(pixlock.folder / out / "junit.xml").findall(".//testcase")


def pixels(scenario):
    video = tomllib.loads(scenario.read_text())["video"]
    return video["width"] * video["height"] * video["frames"]


def finished(pixlock, out):
    journal = pixlock.files(out, "journal.jsonl").get("journal.jsonl", b"")
    return [line for line in journal.splitlines(keepends=True) if line.startswith(b'{"case"')]


def test_every_directed_scenario_is_frozen_and_some_seeds_pass(pixlock, root):
    vectors = sorted((root / "vectors").glob("*.toml"))
    assert all(tomllib.loads(path.read_text())["digest"] for path in vectors)
    # Those that fill the buffer take seconds each: scripts/nightly runs them.
    small = [path for path in vectors if pixels(path) < 10_000]
    (pixlock.folder / "small").mkdir()
    for path in small:
        shutil.copy(path, pixlock.folder / "small")
    pixlock("regress", "--vectors", "small", "--seeds", "0:60")
    assert len(cases(pixlock, "pixlock-regress")) == len(small) + 60


def test_merged_shards_equal_one_run(pixlock):
    pixlock("regress", *SEEDS, "--out", "whole")
    for index in [1, 2, 3]:
        pixlock("regress", *SEEDS, "--shard", f"{index}/3", "--jobs", 1, "--out", index)
    pixlock("merge", 3, "1/journal.jsonl", 2, 2, "--out", "merged")
    assert timeless(pixlock.result("merged")) == timeless(pixlock.result("whole"))
    coverage = {out: pixlock.files(out)["coverage.txt"] for out in ["1", "2", "merged", "whole"]}
    assert coverage["1"] != coverage["2"] != coverage["merged"] == coverage["whole"]
    assert "shard 2/3 is missing" in pixlock("merge", 1, 3, status=1).stdout
    assert "shard 2/3 is missing" in pixlock("merge", 1, "absent", 3, status=1).stdout

    journal = pixlock.folder / "2/journal.jsonl"
    plan, *records = journal.read_text().splitlines(keepends=True)
    journal.write_text(plan + records[0] + records[1][:40])
    assert "cut short after 1 of its 3" in pixlock("merge", 1, 2, 3, status=1).stdout
    assert json.loads(plan)["build"] in pixlock("--version").stdout
    journal.write_text("".join([plan.replace('"build":"', '"build":"other'), *records]))
    assert "build other" in pixlock("merge", 1, 2, 3, status=1).stdout
    pixlock("regress", *SEEDS, "--design", "dct", "--shard", "2/3", "--out", "dct")
    assert "design dct, not chip" in pixlock("merge", 1, "dct", 3, status=1).stdout
    assert "afresh" in pixlock("regress", *SEEDS, "--shard", "2/3", "--out", 2).stderr


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_finished_cases_survive_a_kill_and_are_not_run_again(pixlock, how):
    command = pixlock.command("regress", "--no-vectors", "--seeds", "0:100000", "--out", "out")
    with subprocess.Popen(command, cwd=pixlock.folder) as run:
        while run.poll() is None and len(finished(pixlock, "out")) < 3:
            time.sleep(0.01)
        assert "in use" in pixlock("regress", *SEEDS, "--out", "out", status=2).stderr
        run.send_signal(how)
    assert run.returncode == -how
    before = finished(pixlock, "out")[:3]
    with (pixlock.folder / "out/journal.jsonl").open("a") as journal:
        journal.write('{"case":{"na')
    end = 2 + max(json.loads(line)["case"]["seed"] for line in before)
    done = pixlock("regress", "--no-vectors", "--seeds", f"0:{end}", "--out", "out")
    assert "resuming" in done.stderr
    assert set(before) <= set(finished(pixlock, "out"))
    assert len(cases(pixlock, "out")) == len(finished(pixlock, "out")) == end


def test_a_time_budget_ends_the_run_and_is_no_failure(pixlock):
    done = pixlock("regress", "--no-vectors", "--seeds", "0:100000000", "--minutes", 0.02)
    assert "not run" in done.stdout
    pixlock("merge", "pixlock-regress")


def test_a_case_that_hangs_or_cannot_run_fails_alone(pixlock):
    pixlock.scenario("v/endless.toml", "video.frames = 1000000")
    pixlock.scenario("v/lost.toml", 'video.inputs = ["lost.png"]')
    pixlock.scenario("v/sound.toml", TINY)
    options = ["--vectors", "v", "--seeds", "0:0", "--no-shrink", "--case-seconds", 0.5]
    done = pixlock("regress", *options, status=1)
    assert "timeout: 1 failed" in done.stdout and "lost.png" in done.stdout
    assert "1 matched, 2 failed" in done.stdout


def test_a_failure_is_shrunk_and_replays_from_a_merge(pixlock):
    pixlock.scenario("v/wrong.toml", FAILING)
    pixlock("regress", "--vectors", "v", "--seeds", "0:0", status=1)
    done = pixlock("merge", "pixlock-regress", "--out", "merged", status=1)
    assert "end_to_end: 1 failed\n" in done.stdout
    assert "pixlock replay merged/failures/wrong-shrunk.toml" in done.stdout
    shrunk = tomllib.loads((pixlock.folder / "merged/failures/wrong-shrunk.toml").read_text())
    assert set(shrunk) == {"version", "video", "chip"}
    assert (shrunk["video"]["width"], shrunk["video"]["height"]) == (16, 8)
    assert shrunk["chip"] == {"si_cfg_1_error": 4}
    pixlock("replay", "merged/failures/wrong-shrunk.toml", status=1)
    assert f"cycle {pixlock.result('pixlock-out')['mismatch']['cycle']}" in done.stdout


def test_only_freeze_changes_a_digest(pixlock):
    path = pixlock.scenario("v/one.toml", "# A comment.\n" + TINY)
    regress = ["regress", "--vectors", "v", "--seeds", "0:0"]
    pixlock("freeze", "v")
    pixlock(*regress)
    changed = path.read_text() + "[chip]\nquality = 20\n"
    path.write_text(changed)
    assert "digest: 1 failed" in pixlock(*regress, status=1).stdout
    assert "pixlock freeze" in pixlock("replay", path, status=1).stdout
    assert path.read_text() == changed
    pixlock("freeze", path)
    pixlock(*regress)
    assert path.read_text().count("digest") == path.read_text().count("# A comment.") == 1
