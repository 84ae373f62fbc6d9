"""pixlock_encoder as its users get it: through FuseSoC, with other parameters, and synthesized."""

import io
import json
import shutil
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from cores import run_core
from PIL import Image
from processes import run

ROOT = Path(__file__).resolve().parents[2]
YUV422, MONO, YUV420 = range(3)
fusesoc = partial(run_core, "encoder")


def libjpeg_file(folder, width=64, height=48, sampling=YUV422, restart=0, QUALITY=75, **_):
    """Pillow's libjpeg-turbo on the example's pixels. Its chroma means are of equal samples."""
    pixels = np.fromfile(folder / "frame.yuyv", np.uint8).reshape(height, width, 2)
    planes = [pixels[:, :, 0]]
    options = {"quality": QUALITY, "restart_marker_blocks": restart}
    if sampling != MONO:
        planes += [pixels[:, first::2, 1].repeat(2, axis=1) for first in (0, 1)]
        options["subsampling"] = "4:2:0" if sampling == YUV420 else "4:2:2"
    bands = [Image.fromarray(np.ascontiguousarray(plane)) for plane in planes]
    file = io.BytesIO()
    Image.merge("L" if sampling == MONO else "YCbCr", bands).save(file, "JPEG", **options)
    return file.getvalue()


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"width": 354, "height": 9, "restart": 3, "QUALITY": 100},
        {"width": 33, "height": 9, "sampling": MONO, "QUALITY": 1, "MAX_WIDTH": 48},
        {"width": 16, "MAX_WIDTH": 16, "QUALITY": 30, "WITH_RESTART": 0, "WITH_TABLE_WRITES": 0},
        {"width": 40, "height": 23, "sampling": YUV420, "WITH_420": 1, "MAX_WIDTH": 4096},
    ],
    ids=["defaults", "in place", "mono", "least", "420"],
)
def test_the_example_writes_libjpegs_file(tmp_path, options):
    fusesoc(tmp_path, "sim", **options)
    work = tmp_path / "work"
    assert (work / "frame.jpg").read_bytes() == libjpeg_file(work, **options)


@pytest.mark.parametrize(
    "options",
    [{"sampling": YUV420}, {"restart": 1, "WITH_RESTART": 0}, {"width": 642}],
    ids=["420", "restart", "width"],
)
def test_what_the_parameters_leave_out_is_refused(tmp_path, options):
    result = fusesoc(tmp_path, "sim", status=1, **options)
    assert "error_o is 10000" in result.stdout


@pytest.mark.nightly
@pytest.mark.parametrize(
    "options",
    [
        {"MAX_WIDTH": 16, "WITH_RESTART": 0, "WITH_TABLE_WRITES": 0},
        {"MAX_WIDTH": 1024},
        {"MAX_WIDTH": 65520, "WITH_420": 1},
    ],
    ids=["least", "a power of two", "most"],
)
def test_lint_is_clean(tmp_path, options):
    fusesoc(tmp_path, "lint", **options)


@pytest.mark.parametrize(
    "name, value, reason",
    [
        ("MAX_WIDTH", 650, "MAX_WIDTH_must_be_a_multiple_of_16"),
        ("QUALITY", 101, "QUALITY_must_be_from_1_to_100"),
        ("WITH_420", 2, "WITH_parameter_must_be_0_or_1"),
    ],
)
def test_an_illegal_parameter_stops_elaboration(tmp_path, name, value, reason):
    result = fusesoc(tmp_path, "sim", status=1, **{name: value})
    assert reason in result.stdout + result.stderr


def test_vivados_interface_attributes_agree_with_the_ports(tmp_path):
    source = ROOT / "rtl/encoder/pixlock_encoder.v"
    run("yosys", "-q", "-f", "verilog -lib", "-o", "ports.json", source, cwd=tmp_path)
    module = json.loads((tmp_path / "ports.json").read_text())["modules"]["pixlock_encoder"]

    def attribute(name):
        found = {port: module["netnames"][port]["attributes"].get(name) for port in module["ports"]}
        return {port: value for port, value in found.items() if value}

    streams = {port: port.rsplit("_", 1) for port in module["ports"] if "_axis_" in port}
    assert attribute("X_INTERFACE_INFO") == {
        "clk_i": "xilinx.com:signal:clock:1.0 clk_i CLK",
        "rst_i": "xilinx.com:signal:reset:1.0 rst_i RST",
    } | {
        port: f"xilinx.com:interface:axis:1.0 {bus} {signal.upper()}"
        for port, (bus, signal) in streams.items()
    }
    buses = ":".join(dict.fromkeys(bus for bus, _ in streams.values()))
    assert attribute("X_INTERFACE_PARAMETER") == {
        "clk_i": f"ASSOCIATED_BUSIF {buses}, ASSOCIATED_RESET rst_i",
        "rst_i": "POLARITY ACTIVE_HIGH",
    }


@pytest.mark.nightly
@pytest.mark.parametrize(
    "flow, cells",
    [
        ("synth_ice40 -dsp -abc2", "ice40"),
        # Yosys has no simulation model of the 7 series' block RAM, so this stops after the DSPs.
        ("synth_xilinx -family xc7 -flatten -run :coarse", "xilinx"),
    ],
)
def test_the_netlist_writes_libjpegs_file(tmp_path, flow, cells):
    """The figures of scripts/synth count only if what Yosys folds into DSPs and RAMs works."""
    sources = [
        path for part in ("common", "jpeg", "encoder") for path in (ROOT / "rtl" / part).glob("*.v")
    ]
    script = (
        f"{flow} -top pixlock_encoder; opt_clean -purge; splitnets; write_verilog -noattr netlist.v"
    )
    models = (
        Path(shutil.which("yosys")).resolve().parents[1] / "share/yosys" / cells / "cells_sim.v"
    )
    example = ROOT / "examples/encoder/encoder_example.v"
    for command in (
        ["yosys", "-q", "-f", "verilog -defer", "-p", script, *sources],
        [
            "iverilog",
            "-DNO_ICE40_DEFAULT_ASSIGNMENTS",
            "-sencoder_example",
            example,
            "netlist.v",
            models,
        ],
        ["vvp", "a.out", "+width=48", "+height=20", "+restart=2"],
    ):
        run(*command, cwd=tmp_path)
    assert (tmp_path / "frame.jpg").read_bytes() == libjpeg_file(tmp_path, 48, 20, restart=2)
