"""Each command serves every design."""

import pytest

from ports.stages import STAGES

STREAMS = ["encoder", *STAGES]
ISPS = ["isp", "isp_chip", "isp_to_chip"]
CAMERAS = ["uvc", "uvc_device", "webcam"]


def test_they_are_listed(pixlock):
    lines = pixlock("designs").stdout.splitlines()
    assert [line.split()[0] for line in lines] == ["chip", "encoder", *ISPS, *CAMERAS, *STAGES]
    assert "choose from chip, encoder" in pixlock("run", "--design", "fft", status=2).stderr


@pytest.mark.parametrize("design", STREAMS)
def test_the_rtl_and_the_model_write_the_same_files(pixlock, media, design):
    source = min(media.glob("*.wav")) if design == "adpcm" else media / "chelsea.png"
    for command in "run", "encode":
        pixlock(command, "--design", design, source, "-o", command)
    assert pixlock.files("run", "*-0000.*") == pixlock.files("encode", "*-0000.*") != {}


@pytest.mark.parametrize("design", STREAMS)
def test_shards_merge_and_a_case_replays(pixlock, design):
    for shard in 1, 2:
        pixlock("regress", f"--design={design}", "--seeds=0:6", f"--shard={shard}/2", "-o", shard)
    assert "PASS: 6 matched" in pixlock("merge", 1, 2).stdout
    pixlock("replay", "/dev/stdin", stdin=pixlock("scenario", f"--design={design}").stdout.encode())
    assert pixlock.result("pixlock-out")["stages"][0]["compared"] > 0
