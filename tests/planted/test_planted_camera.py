"""A bug in any stage of the USB camera is caught and named, and reads as packets and requests."""

from pathlib import Path

import pytest
from mutation.plants import UVC_PLANTS
from planted import run_planted

SMALL = ["pattern:noise", "--size", "160x120", "--resolution", "128x96", "--frames", "3"]
SMALL += ["--set", "usb.frame_us=0"]
EVERY_STAGE = ["run", "--design", "uvc", *SMALL, "--audio", "pattern:sound"]
EVERY_STAGE += [
    "--set",
    "host.errors=30",
    "--set",
    "host.mischief=button",
    "--set",
    "host.mischief_ms=1",
]


@pytest.mark.parametrize("stage", [None, *(plant.name for plant in UVC_PLANTS)])
def test_the_stage_is_named(tmp_path, stage):
    picture_format = "yuy2" if stage == "yuy2" else "mjpeg"
    choice = ["--format", picture_format, "--transfer", "bulk"]
    _, result = run_planted(stage, *EVERY_STAGE, *choice, out=tmp_path)
    assert (result.get("mismatch") or {}).get("stage") == stage


def test_a_mismatch_shows_the_request_and_its_packets_and_replays(tmp_path):
    done, result = run_planted("request", "run", "--design", "uvc", *SMALL, out=tmp_path / "first")
    found = result["mismatch"]
    assert "of the packet for GET_DESCRIPTOR of the " in done.stdout
    for packet in "host:   SETUP address", "device: ACK", "host:   IN address":
        assert packet in done.stdout
    assert (tmp_path / "first/usb.pcap").stat().st_size > 100
    assert ".request.data_o" in Path(found["save_file"]).read_text()

    _, again = run_planted("request", "replay", found["replay"], out=tmp_path / "again")
    assert again["mismatch"]["cycle"] == found["cycle"]


def test_a_regression_finds_and_shrinks_a_bug_that_needs_a_damaged_packet(tmp_path):
    search = [
        "regress",
        "--design",
        "uvc",
        "--no-vectors",
        "--seeds",
        "0:40",
        "--max-failures",
        "1",
    ]
    _, result = run_planted("transaction", *search, "--jobs", "1", out=tmp_path)
    assert list(result["failures"]) == ["transaction"]
    shrunk = Path(result["mismatch"]["replay"]).read_text()
    assert "errors = " in shrunk
    assert "jitter" not in shrunk


@pytest.mark.nightly
def test_a_bug_in_the_webcams_controls_is_named(tmp_path):
    run = ["run", "--design", "webcam", *SMALL, "--control", "contrast=100"]
    _, result = run_planted("controls", *run, out=tmp_path)
    assert result["mismatch"]["stage"] == "controls"
