"""A user's testbench may have a timescale or none, and come before the RTL or after it."""

import re

import pytest
from processes import run

WAIVER = "/* verilator lint_off TIMESCALEMOD */\n"
TIMESCALE = "`timescale 10ns / 1ns\n"
BENCH = """module bench;
  reg  clk = 0;
  wire late;
  pixlock_cdc_sync dut (.clk_i(clk), .async_i(1'b1), .sync_o(late));
  initial begin
    $dumpfile("bench.vcd");
    $dumpvars;
    repeat (4) #5 clk = !clk;
    $display("%0d at %0d", late, $time);
    $finish;
  end
endmodule
"""

either_bench = pytest.mark.parametrize("timescale", [TIMESCALE, ""], ids=["timescale", "none"])
either_order = pytest.mark.parametrize("step", [1, -1], ids=["bench first", "bench last"])


@pytest.fixture
def sources(root, tmp_path):
    """Every RTL file, so that a new one is held to the rule."""
    files = sorted([*root.glob("rtl/*/*.v"), *root.glob("examples/own_rtl/*.v")])

    def with_bench(timescale):
        (tmp_path / "bench.v").write_text(timescale + BENCH)
        return ["bench.v", *files]

    return with_bench


@pytest.fixture
def lint(build, tmp_path):
    cache = (build / "CMakeCache.txt").read_text()
    verilator = re.search(r"^PIXLOCK_VERILATOR:\w+=(.*)", cache, re.M)[1]
    flags = ["--lint-only", "-Wall", "--timing", "--top-module"]
    return lambda files, top="bench": run(verilator, *flags, top, *files, cwd=tmp_path, status=None)


@pytest.mark.parametrize("top", ["pixlock_chip", "pixlock_encoder"])
def test_the_builds_verilator_has_no_warning_on_a_whole_design(sources, lint, top):
    done = lint(sources(TIMESCALE)[::-1], top)
    assert done.returncode == 0, done.stderr


@either_bench
@either_order
def test_verilator_has_no_warning(sources, lint, timescale, step):
    done = lint(sources(timescale)[::step])
    assert done.returncode == 0, f"Has each RTL file the line {WAIVER}{done.stderr}"


@either_bench
@either_order
def test_the_bench_keeps_its_time_unit_under_icarus(sources, tmp_path, timescale, step):
    done = run("iverilog", "-g2005", "-s", "bench", *sources(timescale)[::step], cwd=tmp_path)
    assert done.stderr == ""
    assert "1 at 20" in run("vvp", "-n", "a.out", cwd=tmp_path).stdout
    unit = re.search(r"\$timescale\s+(\w+)", (tmp_path / "bench.vcd").read_text())[1]
    assert unit == ("1ns" if timescale else "1s")


@pytest.mark.parametrize(("timescale", "first_line"), [(TIMESCALE, ""), ("", TIMESCALE)])
def test_a_new_file_that_breaks_the_rule_is_caught(sources, lint, tmp_path, timescale, first_line):
    (tmp_path / "pixlock_new.v").write_text(first_line + "module pixlock_new;\nendmodule\n")
    files = [*sources(timescale), "pixlock_new.v"]
    assert "TIMESCALEMOD" in lint(files[::-1] if timescale else files).stderr
