"""Other people's RTL gets the regression, the shrinking and the replay that ours gets."""

import shlex
from pathlib import Path

import pytest

ENTROPY = "huffman_packer huffman+packer --byte-order little"


@pytest.mark.parametrize(
    ("words", "planted"),
    [(ENTROPY, 1), ("set_up_encoder encoder --byte-order little", 1)],
)
def test_a_failure_is_shrunk_and_replays(bench, words, planted):
    assert bench(f"{words} regress --seeds 0:4")["passed"] == 4
    result = bench(
        f"{words} regress --seeds 0:4 --fresh --max-failures 1", planted=planted, status=1
    )
    shrunk = Path(result["mismatch"]["replay"]).rename("shrunk.toml")
    assert "--byte-order little replay" in result["said"]
    replayed = bench(f"{words} replay {shrunk}", planted=planted, status=1)["mismatch"]
    assert replayed["cycle"] == result["mismatch"]["cycle"]
    assert bench(f"{words} replay {shrunk}")["frames"] == 1


def test_the_replay_line_of_a_run_fails_on_the_same_cycle(bench):
    first = bench(ENTROPY, "--seed", 5, planted=1, status=1)
    line = next(line for line in first["said"].splitlines() if line.startswith("  replay"))
    again = bench("huffman_packer", *shlex.split(line)[1:], planted=1, status=1)
    assert again["mismatch"]["cycle"] == first["mismatch"]["cycle"]


def test_shards_merge(bench):
    for shard in "12":
        bench(f"{ENTROPY} regress --seeds 0:6 --shard {shard}/2")
        Path("out").rename(shard)
    assert bench(f"{ENTROPY} merge 1 2")["passed"] == 6


def test_other_options_do_not_resume_a_regression(bench):
    bench(f"{ENTROPY} regress --seeds 0:2")
    bench(f"{ENTROPY} --byte-order big regress --seeds 0:2 --no-shrink", status=1)
