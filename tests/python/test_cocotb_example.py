"""examples/cocotb passes on our DCT, and fails on one with a bug."""

import os
import shutil
import sys

from processes import run

# Stands in for the stage, and gets one value wrong: the lowest bit of the last coefficient.
BUGGY = """
module pixlock_dct (
    input clk_i, rst_i, in_valid_i, in_last_i, out_ready_i, input [7:0] in_data_i,
    input [1:0] in_comp_i, output in_ready_o, out_valid_o, out_last_o, output [14:0] out_data_o,
    output [1:0] out_comp_o);
  wire [14:0] data;
  sound_dct dct (.*, .out_data_o(data));
  assign out_data_o = data ^ out_last_o;
endmodule
"""


def run_bench(root, folder, *arguments, status=0):
    environment = {**os.environ, "COCOTB_RANDOM_SEED": "1"}
    del environment["PYTEST_CURRENT_TEST"]  # cocotb's runner behaves differently under pytest
    command = [sys.executable, root / "examples/cocotb/dct_bench.py", *arguments]
    return run(*command, cwd=folder, env=environment, status=status)


def test_our_dct_passes(root, tmp_path):
    result = run_bench(root, tmp_path)
    assert "PASS=1" in result.stdout


def test_a_planted_bug_is_found(root, tmp_path):
    rtl = shutil.copytree(root / "rtl", tmp_path / "rtl")
    stage = rtl / "jpeg/pixlock_dct.v"
    stage.write_text(stage.read_text().replace("module pixlock_dct", "module sound_dct") + BUGGY)
    result = run_bench(root, tmp_path, rtl, status=1)
    assert "block 15, coefficient u=7 v=7" in result.stdout, result.stdout + result.stderr
