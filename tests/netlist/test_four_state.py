"""The chip under Icarus, as RTL and as Yosys's netlist, against `pixlock encode`."""

import random
import re
import shutil
from pathlib import Path

import pytest
from processes import pixlock, run

FRAMES = 3


def line_656(active, blank):
    eav, sav = (0xB6, 0xAB) if blank else (0x9D, 0x80)
    return bytes([0xFF, 0, 0, eav, 0x80, 0x10, 0xFF, 0, 0, sav]) + active


def prepare(folder, width, height, options=(), registers=(), gop=FRAMES):
    """Writes the bench's inputs for a GOP of noisy colour frames. Returns what it must read."""
    rng = random.Random(1)
    lines = [
        bytes(rng.randint(1, 254) if i % 7 == 0 else 60 + i + y for i in range(2 * width))
        for _ in range(FRAMES)
        for y in range(height)
    ]
    (folder / "in.uyvy").write_bytes(b"".join(lines))
    camera = b"".join(
        (line_656(b"\x80\x10" * 400, True) if i % height == 0 else b"") + line_656(line, False)
        for i, line in enumerate(lines)
    )
    (folder / "camera.hex").write_text(camera.hex("\n"))

    setup = [(0x20, 0x80), (0x20, FRAMES << 1 | 1), (0x26, 0x21), (0xA2, 0x40 | FRAMES)]
    setup += [(0xA5, width // 8), (0xA8, height // 8), *registers, (0xA1, 0x80)]
    (folder / "setup.hex").write_text("".join(f"{a:02x} {v:02x}\n" for a, v in setup))

    size = ["--size", f"{width}x{height}", "--gop", str(gop)]
    pixlock("encode", "in.uyvy", *size, *options, "--out", "model", cwd=folder)
    # The chip reads a byte ahead, and behind the last the memory has never been written.
    return (folder / "model/buffer.bin").read_bytes()[:-1]


def simulate(folder, sources, count, flags=("-g2005",)):
    bench = Path(__file__).with_name("chip_bench.v")
    run("iverilog", *flags, "-s", "chip_bench", "-o", "bench.vvp", bench, *sources, cwd=folder)
    return run("vvp", "-n", "bench.vvp", f"+bytes={count}", cwd=folder, timeout=3000).stdout


def check(folder, sources, expected, **options):
    assert "PASS" in (said := simulate(folder, sources, len(expected), **options)), said
    assert bytes.fromhex((folder / "buffer.hex").read_text()) == expected


def rtl_files(rtl):
    return sorted(rtl.glob("*/*.v"))


def test_a_colour_gop_has_no_unknown_output(root, tmp_path):
    check(tmp_path, rtl_files(root / "rtl"), prepare(tmp_path, 32, 16))


def test_the_smallest_chip_gives_the_same_direct_frames(root, tmp_path):
    top = (root / "rtl/chip/pixlock_chip.v").read_text()
    parts = "".join(f".{name}(0), " for name in re.findall(r"parameter (WITH_\w+)", top))
    flags = ("-g2005", f"-DPARAMETERS=#({parts}.BUFFER_KB(128))")
    check(tmp_path, rtl_files(root / "rtl"), prepare(tmp_path, 32, 16, gop=0), flags=flags)


TABLES_BENCH = """module bench;
  reg clk = 0, rst = 0;
  pixlock_tables tables (.clk_i(clk), .rst_i(rst), .locked_i(1'b0), .reg_write_i(1'b1),
                         .reg_addr_i(8'hDA), .reg_wdata_i(8'd99));
  task tick(input reset);
    begin
      {rst, tables.addr_q} = {reset, 8'd0};
      #1 clk = 1;
      #1 clk = 0;
      $display("%0d", tables.memory[256]);
    end
  endtask
  initial begin tick(0); tick(1); tick(1); tick(0); end
endmodule
"""


def test_a_stray_write_before_or_in_reset_spares_the_tables(root, tmp_path):
    (tmp_path / "bench.v").write_text(TABLES_BENCH)
    run("iverilog", "bench.v", root / "rtl/chip/pixlock_tables.v", cwd=tmp_path)
    assert run("vvp", "-n", "a.out", cwd=tmp_path).stdout.split() == ["16", "16", "16", "99"]


@pytest.mark.nightly
def test_a_halved_gop_with_written_tables_has_no_unknown_output(root, tmp_path):
    # RST_COMP first: the tables are locked while the configuration block is written.
    steps = [(0x20, 0x80), (0xD9, 0), *[(0xDA, 1)] * 128, (0xD8, 1), (0x20, 7), (0x26, 0x21)]
    expected = prepare(tmp_path, 32, 32, ["--half", "--quality", "100"], [(0xB1, 1), *steps])
    check(tmp_path, rtl_files(root / "rtl"), expected)


@pytest.mark.nightly
def test_a_register_without_a_reset_shows_as_unknown(root, tmp_path):
    rtl = shutil.copytree(root / "rtl", tmp_path / "rtl")
    source = rtl / "sensor/pixlock_sensor_registers.v"
    text, count = re.subn(r"\{spare_q, black_edges_o, half_o\} <= 4'd0;", "", source.read_text())
    assert count == 1
    source.write_text(text)
    prepare(tmp_path, 16, 8)
    assert "FAIL unknown output" in simulate(tmp_path, rtl_files(rtl), 0)


@pytest.mark.nightly
def test_the_ice40_netlist_gives_the_same_bytes(root, tmp_path):
    script = "synth_ice40 -dsp -spram -top pixlock_chip; splitnets; write_verilog -noattr gates.v"
    run("yosys", "-q", "-f", "verilog -defer", "-p", script, *rtl_files(root / "rtl"), cwd=tmp_path)
    cells = Path(shutil.which("yosys")).resolve().parents[1] / "share/yosys/ice40/cells_sim.v"
    flags = ("-g2012", "-DNO_ICE40_DEFAULT_ASSIGNMENTS")
    check(tmp_path, ["gates.v", cells], prepare(tmp_path, 32, 16), flags=flags)
