"""VHDL, and Verilog that a newer Verilator has linted."""

import sys

import pytest
from processes import run

CYCLES = 300
IN_VHDL = f"""
library ieee; use ieee.std_logic_1164.all; use std.textio.all;
entity tb is end;
architecture sim of tb is
  signal clk : std_logic := '0';
  signal result : std_logic_vector(235 downto 0);
begin
  dut : entity work.operators port map (clk, result);
  process begin
    for i in 1 to {CYCLES} loop
      wait for 1 ns; clk <= '1'; wait for 1 ns; clk <= '0';
      write(output, to_hstring(result) & LF);
    end loop;
    wait;
  end process;
end;
"""
IN_VERILOG = f"""
module tb;
  reg clk = 0;
  wire [235:0] result;
  operators dut (clk, result);
  initial repeat ({CYCLES}) begin #1 clk = 1; #1 clk = 0; $display("%h", result); end
endmodule
"""


@pytest.fixture
def convert(root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    script = root / "cmake/vhdl_to_verilog.py"
    return lambda *words, **how: run(sys.executable, script, "--out", "made.v", *words, **how)


def test_the_verilog_does_what_the_vhdl_does(convert, root, tmp_path):
    source = root / "tests/foreign/rtl/operators.vhd"
    (tmp_path / "tb.vhd").write_text(IN_VHDL)
    (tmp_path / "tb.v").write_text(IN_VERILOG)
    simulated = run(
        "ghdl", "-c", "--std=08", source, "tb.vhd", "-r", "tb", "--ieee-asserts=disable"
    )
    convert("--top", "tb", "--vhdl", source, "--verilog", "tb.v")
    run("iverilog", "-o", "tb", "tb.v", "made.v")
    lines = simulated.stdout.lower().split()
    assert len(set(lines)) == CYCLES
    assert run("vvp", "tb").stdout.split() == lines


def test_what_ghdl_refuses_is_passed_on(convert, tmp_path):
    (tmp_path / "a.vhd").write_text("entity a is port (b : in nothing); end;")
    assert "a.vhd:1" in convert("--top", "a", "--vhdl", "a.vhd", status=1).stderr
    assert "no entity" in convert("--top", "c", "--vhdl", "a.vhd", status=1).stderr
    assert not (tmp_path / "made.v").exists()


@pytest.mark.parametrize(
    ("write", "status"),
    [
        ("r(n) <= d;", 1),
        ("if d then r(n) <= d; end if;", 1),
        ("for i in r'range loop if i = n then r(i) <= d; end if; end loop;", 0),
    ],
)
def test_a_register_that_ghdl_would_lose_is_refused(convert, tmp_path, write, status):
    (tmp_path / "a.vhd").write_text(
        f"""library ieee; use ieee.std_logic_1164.all;
        entity a is port (clk, d : std_logic; n : natural; q : out std_logic_vector(0 to 3)); end;
        architecture rtl of a is signal r : std_logic_vector(0 to 3); begin q <= r;
          process (clk) begin if rising_edge(clk) then {write} end if; end process;
        end;"""
    )
    said = convert("--top", "a", "--vhdl", "a.vhd", status=status).stderr
    assert ("a.vhd:4" in said) == (status == 1)


def test_a_vhdl_quantizer_passes_with_the_options_of_its_cmake_call(build, tmp_path):
    program = build / "tests/foreign/bench_vhdl"
    assert "MATCH: 64 frames" in run(program, "--out", tmp_path).stdout
    run(program, "--out", tmp_path, "--scale", 1, status=1)


def test_unknown_pragmas_build_and_an_ignored_valid_is_said(build, tmp_path):
    program = build / "tests/foreign/bench_pragmas"
    assert "IGNORES in_valid_i" in run(program, "--out", tmp_path).stdout
    run(program, "--out", tmp_path, "--gaps", 20, status=1)
