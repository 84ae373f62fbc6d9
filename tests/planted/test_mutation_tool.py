"""scripts/mutate's parts. The whole of it needs a build of its own, and runs at night."""

import subprocess

import pytest
from mutation.checks import ToolError, Trial
from mutation.mutants import all_mutants, apply, choose
from mutation.score import Outcome, Score, read_reasons
from mutation.sieve import Sieve
from mutation.stages import stages_by_file
from mutation.switch import is_on, read_rtl, switches_in, write_copy

COUNTER = """
module counter (input wire clk, input wire rst, input wire [3:0] step, output reg [7:0] sum_q,
                output reg seen_q);
  localparam [7:0] TABLE = {4'd3, 4'd9};
  wire signed [3:0] half = $signed(step) >>> 1;  // a comment: x <= 1;
  always @(posedge clk)
    if (rst) {sum_q, seen_q} <= 0;
    else if (step != 0 && !step[3]) sum_q <= sum_q + TABLE[4*step[0]+:4];
    else seen_q <= half < 0 ? sum_q[7:6] == 2'd1 : seen_q;
endmodule
"""
BENCH = """
module bench;
  reg clk = 0, rst;
  reg [3:0] step;
  wire [8:0] out;
  integer i, seed = 1;
  counter under_test (clk, rst, step, out[7:0], out[8]);
  initial for (i = 0; i < 400; i = i + 1) begin
    rst = i % 200 == 0;
    step = $random(seed);
    #1 clk = 1;
    #1 clk = 0;
    $write("%h", out);
  end
endmodule
"""


def simulate(tmp_path, text, number=0):
    switches = "".join(f" reg {is_on(n)} = {int(n == number)};" for n in switches_in(text))
    text = text.replace("seen_q);", "seen_q);" + switches, 1)
    (tmp_path / "a.v").write_text(text + BENCH)
    subprocess.run(["iverilog", "-o", tmp_path / "a", tmp_path / "a.v"], check=True)
    return subprocess.run(["vvp", "-n", tmp_path / "a"], capture_output=True, check=True).stdout


def test_a_switched_mutant_is_the_edit_that_it_names(tmp_path):
    mutants = dict(enumerate(all_mutants("counter.v", COUNTER), 1))
    kinds = {mutant.kind for mutant in mutants.values()}
    assert kinds == {"operator", "constant", "condition", "width", "reset", "statement"}
    copy = apply(COUNTER, mutants)
    original = simulate(tmp_path, COUNTER)
    assert simulate(tmp_path, copy) == original
    outputs = set()
    for number, mutant in mutants.items():
        site = mutant.site
        text = f"begin {mutant.text} end" if site.text.endswith(";") else f"({mutant.text})"
        edited = COUNTER[: site.start] + text.replace("@", "2") + COUNTER[site.end :]
        if mutant.declaration:
            at, declaration = mutant.declaration
            edited = edited[:at] + declaration.replace("@", "2") + edited[at:]
        output = simulate(tmp_path, copy, number)
        assert output == simulate(tmp_path, edited), mutant.change
        outputs.add(output)
    assert len(outputs) > len(mutants) / 2


@pytest.fixture(scope="module")
def rtl(root):
    return read_rtl(root / "rtl")


@pytest.fixture(scope="module")
def population(rtl):
    return [mutant for file, text in rtl.items() for mutant in all_mutants(file, text)]


def test_verilator_takes_every_mutant_of_the_rtl(tmp_path, rtl, population):
    numbered = list(enumerate(population, 1))
    changed = {f: apply(rtl[f], {n: m for n, m in numbered if m.file == f}) for f in rtl}
    write_copy(tmp_path, rtl, changed)
    search = [flag for folder in tmp_path.iterdir() for flag in ("-y", folder)]
    for top in "chip/pixlock_chip.v", "encoder/pixlock_encoder.v":
        subprocess.run(["verilator", "--lint-only", *search, tmp_path / top], check=True)


def test_the_seed_alone_chooses_and_other_files_do_not_matter(population):
    sample = choose(population, 100, seed=1)
    assert sample == choose(population, 100, seed=1) != choose(population, 100, seed=2)
    kept = [mutant for mutant in sample if mutant.file.startswith("jpeg/")]
    assert kept == choose([m for m in population if m.file.startswith("jpeg/")], len(kept), seed=1)


def test_a_file_belongs_to_the_stages_that_use_it(rtl):
    stages = stages_by_file(rtl)
    assert stages["jpeg/pixlock_huffman_rom.v"] == {"huffman"}
    assert stages["rgb/pixlock_rgb_gain.v"] == {"rgb_gain"}
    assert stages["chip/pixlock_chip.v"] == set()


def sift(script, sieve):
    verdicts = []
    sieve.sift(Trial("bench", ("sh", "-c", script)), range(1, 13), lambda *v: verdicts.append(v))
    return verdicts


@pytest.mark.parametrize(
    ("script", "caught"), [("exit 1", True), ("kill -SEGV $$", False), ("exit 2", False)]
)
def test_only_a_failed_check_is_a_catch(script, caught):
    verdicts = sift(f'case ",$PIXLOCK_MUTANT," in *,7,*) {script};; esac', Sieve())
    assert [(n, v.caught, bool(v.trouble)) for n, v in verdicts] == [(7, caught, not caught)]
    with pytest.raises(ToolError, match="no mutant switched on"):
        sift(script, Sieve())


def test_a_mutant_inside_another_is_tried_without_it():
    script = 'case ",$PIXLOCK_MUTANT," in *,3,*) exit 0;; *,4,*) exit 1;; esac'
    assert [n for n, _ in sift(script, Sieve(lambda *pair: pair == (3, 4)))] == [4]


def test_two_mutants_that_fail_only_together_are_not_caught_and_stay_apart(tmp_path):
    log = tmp_path / "runs"
    script = f'echo >>"{log}"; case ",$PIXLOCK_MUTANT," in *,2,*,9,*) exit 1;; esac'
    sieve = Sieve()
    assert sift(script, sieve) == []
    log.unlink()
    assert sift(script, sieve) == []
    assert log.read_text().count("\n") == 2


def test_the_score_and_the_file_of_reasons(tmp_path):
    def outcome(**fate):
        return Outcome(1, "a.v", 1, "constant", 'x = "\\";', "0 -> 1", ["dct"], **fate)

    caught = [outcome(caught_by="seeds", named="dct") for _ in range(99)]
    assert Score([*caught, outcome(), outcome(equivalent="unused")]).meets_goals()
    assert not Score([*caught, outcome(), outcome()]).meets_goals()
    assert not Score([*caught, outcome(caught_by="seeds", equivalent="untrue")]).meets_goals()
    assert not Score([*caught, *[outcome(caught_by="seeds", named="quant")] * 6]).meets_goals()

    Score([outcome()]).write(tmp_path, seed=1)
    reasons = tmp_path / "survivors.toml"
    entries = reasons.read_text().replace('reason = ""', 'reason = "why"')
    reasons.write_text("version = 1\n" + entries)
    assert read_reasons(reasons) == {("a.v", 'x = "\\";', "0 -> 1"): "why"}
    reasons.write_text("version = 2\n" + entries)
    with pytest.raises(ToolError, match="version 2"):
        read_reasons(reasons)
