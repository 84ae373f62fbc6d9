"""Scenario files, and all that follows a mismatch.

The mismatches here come from firmware that sets SI_CFG_1 wrongly, so the RTL needs no planted bug.
"""

import os
import subprocess

import pytest

SMALL = "[video]\nwidth = 32\nheight = 16\nframes = 2\n"
WRONG_ORDER = "[chip]\nsi_cfg_1_error = 0x04\n"


def test_a_mismatch_leaves_a_waveform_and_a_scenario_that_repeats_it(pixlock):
    pixlock.scenario("wrong.toml", SMALL + WRONG_ORDER)
    screen = pixlock("replay", "wrong.toml", "--out", "my out", status=1).stdout
    first = pixlock.result("my out")["mismatch"]
    assert first["stage"] == "end_to_end"
    assert "pixlock replay 'my out/mismatch.toml'" in screen
    assert first["expected"] in screen and first["actual"] in screen
    waveform = pixlock.folder / "my out/mismatch.fst"
    assert b"$var" in subprocess.check_output(["fst2vcd", waveform])
    assert str(waveform).encode() in pixlock.files("my out")["mismatch.gtkw"]
    assert not pixlock.files("my out", "*.part")
    pixlock("replay", first["replay"], "--out", "my out", status=1)
    assert pixlock.result("my out")["mismatch"] == first
    pixlock("run", "--size", "16x8", "--out", "my out")
    assert not pixlock.files("my out", "mismatch*")


def test_a_mismatch_on_a_pipe_is_replayed_from_a_copy(pixlock):
    frames = b"".join(b"FRAME\n" + os.urandom(512) for _ in range(9))
    pipe = '[video]\ninputs = ["-"]\n[audio]\ninput = "pattern:sound"\n'
    pixlock.scenario("pipe.toml", pipe + WRONG_ORDER)
    pixlock("replay", "pipe.toml", stdin=b"YUV4MPEG2 W16 H16 C422\n" + frames, status=1)
    first = pixlock.result("pixlock-out")["mismatch"]
    (pixlock.folder / "pixlock-out").rename(pixlock.folder / "moved")
    for _ in range(2):
        pixlock("replay", "moved/mismatch.toml", "--out", "moved", status=1)
        again = pixlock.result("moved")["mismatch"]
        assert (again["cycle"], again["actual"]) == (first["cycle"], first["actual"])


def test_a_wrong_polarity_gives_a_hint_and_no_hang(pixlock):
    wrong = '[camera]\nsync = "discrete"\n[chip]\nsi_cfg_1_error = 0x10\n'
    pixlock.scenario("polarity.toml", SMALL + wrong)
    assert "POL_SHREF" in pixlock("replay", "polarity.toml", status=1).stdout


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("[chip]\ngop = 2\nqualty = 3", 4, 'did you mean "quality"'),
        ("\n[chipp]\ngop = 2", 3, 'did you mean "chip"'),
        ("[video]\ngop = 2", 3, "under [chip]"),
        ("[chip]\n\ngop = 16", 4, "from 0 to 15"),
        ("[chip]\ngop = 2.5", 3, "whole number"),
        ('[chip]\nmono = "yes"', 3, "true or false"),
        ('[host]\nport = "usb"', 3, '"uart"'),
        ("[chip]\ngop = 1\ngop = 2", 4, "gop"),
        ('[video]\ninputs = ["C:\\Users\\me.png"]', 3, "single quotes"),
        ('[video]\ninputs = ["pattern:plaid"]', 3, "plaid"),
        (SMALL + "[chip]\ncrop_height = 8\ncrop_width = 48", 8, "right edge"),
        (SMALL + '[[event]]\naction = "reset"\nframe = 2', 8, "last frame is 1"),
        ("\n[[event]]\nframe = 0", 3, "needs an action"),
        ('[event]\naction = "reset"', 2, "[[event]]"),
    ],
)
def test_a_faulty_scenario_is_refused_with_its_line(pixlock, text, line, words):
    pixlock.scenario("s.toml", text)
    message = pixlock("replay", "s.toml", status=2).stderr
    assert f"s.toml:{line}: " in message
    assert words in message


def test_a_newer_version_is_refused_before_its_keys_are(pixlock):
    (pixlock.folder / "s.toml").write_text("colour = 1\nversion = 2\n")
    assert "newer pixlock" in pixlock("replay", "s.toml", status=2).stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_works(pixlock, encoding):
    text = "# café\nversion = 1\n" + SMALL
    (pixlock.folder / "s.toml").write_text(text, encoding=encoding, newline="\r\n")
    pixlock("replay", "s.toml")
    assert pixlock.result("pixlock-out")["frames"] == 2


def test_the_manual_shows_the_template_and_the_template_runs(pixlock, root):
    template = pixlock("scenario").stdout
    assert template in (root / "docs/reference/scenarios.md").read_text()
    small = template.replace("\nheight = 0", "\nheight = 8", 1).replace(
        "\nwidth = 0", "\nwidth = 16", 1
    )
    (pixlock.folder / "s.toml").write_text(small)
    pixlock("replay", "s.toml")
