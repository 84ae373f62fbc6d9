"""scripts/prove: the quick proofs hold, and a broken design or tool is never reported as proved."""

import shutil
from functools import partial

import pytest
from processes import run


@pytest.fixture
def prove(root, tmp_path):
    return partial(run, root / "scripts/prove", "--out", tmp_path / "out dir")


@pytest.fixture
def edited_ring(root, tmp_path):
    def edit(old, new):
        rtl = shutil.copytree(root / "rtl", tmp_path / "my rtl")
        ring = rtl / "audio/pixlock_audio_ring.v"
        assert old in ring.read_text()
        ring.write_text(ring.read_text().replace(old, new))
        return "--rtl", rtl, "audio_ring"

    return edit


def test_quick_proofs_hold(prove):
    result = prove("--quick")
    for name in ("skid", "sync_codes", "packer_in_chip", "buffer_writer"):
        assert f"{name:20} proved  unbounded" in result.stdout


def test_a_bug_is_named_and_leaves_a_trace(prove, edited_ring, tmp_path):
    result = prove(*edited_ring("in_valid_i && !count_o[9]", "in_valid_i"), status=1)
    assert "spares_unread" in result.stdout
    assert (tmp_path / "out dir/audio_ring/trace.vcd").stat().st_size > 0


def test_rtl_that_does_not_parse_is_no_verdict(prove, edited_ring):
    result = prove(*edited_ring("endmodule", ""), status=2)
    assert "yosys gave no verdict" in result.stdout


def test_an_unknown_proof_is_refused(prove):
    result = prove("fifo", status=2)
    assert "no proof is called fifo" in result.stderr
