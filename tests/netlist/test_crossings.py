"""scripts/crossings, and the chip with synchronizers that resolve late."""

import re
import shutil

import pytest
from processes import run

SMALL_CHIP = """
module pixlock_chip (input wire clk_i, spclk_i, hsclk_i, shref_i, pd_ni, output reg out_o);
  reg a_q, b_q, pixel_q, other_q;
  reg memory_q[0:1];
  wire synced;
  always @(posedge clk_i) {a_q, b_q} <= {!b_q, a_q};
  always @(posedge spclk_i) {pixel_q, other_q} <= {shref_i, pixel_q};
  always @(posedge spclk_i) memory_q[pixel_q] <= other_q;
  pixlock_cdc_sync sync (.clk_i(clk_i), .async_i(%s), .sync_o(synced));
  %s
endmodule
"""
SMALL_DEVICE = """
module pixlock_uvc_device (input wire clk_i, rst_i, video_clk_i, s_axis_tvalid, output reg out_o);
  wire ready, valid, data;
  pixlock_cdc_stream #(.BITS(1)) stream (
      .in_clk_i(video_clk_i), .in_rst_i(1'b0), .in_valid_i(s_axis_tvalid), .in_ready_o(ready),
      .in_data_i(ready), .clk_i(clk_i), .rst_i(rst_i), .out_valid_o(valid), .out_ready_i(valid),
      .out_data_o(data));
  always @(posedge clk_i) out_o <= data;
endmodule
"""


@pytest.mark.parametrize(
    ("options", "table"), [([], 0), (["--top", "pixlock_uvc"], 1)], ids=["chip", "uvc"]
)
def test_every_crossing_goes_through_a_cell_and_is_documented(root, options, table):
    done = run(root / "scripts/crossings", *options)
    listed = re.findall(r"^(\S+) +pixlock_cdc_", done.stdout, re.MULTILINE)
    assert listed
    tables = (root / "docs/reference/synthesis.md").read_text().split("| Instance | Cell |")[1:]
    documented = re.findall(r"^\| `([a-z_.]+)` \| `pixlock_cdc", tables[table], re.M)
    assert sorted(documented) == listed


@pytest.mark.parametrize(
    "arguments",
    [["pixlock_uvc_device", "WITH_CONTROLS=1"], ["pixlock_webcam"]],
    ids=["device", "webcam"],
)
def test_the_other_usb_cameras_pass(root, arguments):
    assert "crossing.bytes" in run(root / "scripts/crossings", "--top", *arguments).stdout


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("", "", None),
        ("<= data", "<= ready", "out_o (clk_i) takes stream (video_clk_i)"),
        ("data_i(ready)", "data_i(data)", "stream.in_data_i (video_clk_i) takes stream (clk_i)"),
        ("valid_i(s_axis_tvalid)", "valid_i(valid)", "stream.in_valid_i (video_clk_i) takes"),
        ("in_rst_i(1'b0)", "in_rst_i(rst_i)", "stream.in_rst_i (video_clk_i) takes rst_i (clk_i)"),
        (".rst_i(rst_i)", ".rst_i(ready)", "stream.rst_i (clk_i) takes"),
        ("ready_i(valid)", "ready_i(s_axis_tvalid)", "stream.out_ready_i (clk_i) takes s_axis"),
    ],
)
def test_each_port_of_a_stream_keeps_to_its_side(root, tmp_path, old, new, fault):
    common = shutil.copytree(root / "rtl/common", tmp_path / "common")
    (common / "pixlock_uvc_device.v").write_text(SMALL_DEVICE.replace(old, new))
    options = ["--rtl", tmp_path, "--top", "pixlock_uvc_device"]
    done = run(root / "scripts/crossings", *options, status=(1 if fault else 0))
    assert (fault or "Every crossing") in done.stdout


def test_a_crossing_planted_in_the_usb_camera_is_named(root, tmp_path):
    rtl = shutil.copytree(root / "rtl", tmp_path / "rtl")
    source = rtl / "uvc/pixlock_uvc.v"
    source.write_text(source.read_text().replace("(quality_i)", "(dropped_o[6:0])"))
    done = run(root / "scripts/crossings", "--rtl", rtl, "--top", "pixlock_uvc", status=1)
    assert "(video_clk_i) takes device.queue.dropped_o (clk_i)" in done.stdout


@pytest.mark.parametrize(
    ("synced", "logic", "fault"),
    [
        ("pixel_q", "always @(posedge clk_i) out_o <= synced;", None),
        ("pixel_q", "always @(posedge clk_i) out_o <= a_q & pixel_q;", "takes pixel_q (spclk_i)"),
        ("pixel_q", "always @(posedge clk_i) if (pixel_q) out_o <= a_q;", "takes pixel_q"),
        ("pixel_q", "always @(posedge clk_i) out_o <= pd_ni;", "takes pd_ni (no clock)"),
        ("pixel_q", "always @(posedge clk_i) out_o <= memory_q[a_q];", "takes memory_q (spclk_i)"),
        ("pixel_q", "always @(posedge hsclk_i) out_o <= synced;", "takes sync (clk_i)"),
        ("pixel_q", "always @(posedge a_q) out_o <= b_q;", "is clocked by a_q"),
        ("pixel_q", "always @* if (a_q) out_o = b_q;", "does not know a $dlatch"),
        ("pixel_q ^ other_q", "always @(posedge clk_i) out_o <= synced;", "may glitch"),
        (
            "pixel_q",
            "always @(posedge spclk_i or posedge a_q) if (a_q) out_o <= 0; else out_o <= shref_i;",
            "takes a_q (clk_i)",
        ),
    ],
)
def test_each_kind_of_bad_crossing_is_named(root, tmp_path, synced, logic, fault):
    (tmp_path / "part").mkdir()
    shutil.copy(root / "rtl/common/pixlock_cdc_sync.v", tmp_path / "part")
    (tmp_path / "part/pixlock_chip.v").write_text(SMALL_CHIP % (synced, logic))
    done = run(root / "scripts/crossings", "--rtl", tmp_path, status=(1 if fault else 0))
    assert (fault or "Every crossing") in done.stdout


def test_a_check_that_cannot_run_does_not_pass(root, tmp_path):
    run(root / "scripts/crossings", "--rtl", tmp_path, status=2)


@pytest.mark.nightly
def test_a_crossing_planted_in_the_chip_is_named(root, tmp_path):
    rtl = shutil.copytree(root / "rtl", tmp_path / "rtl")
    source = rtl / "sensor/pixlock_sensor.v"
    source.write_text(source.read_text().replace("(pins[8])", "(shref_i)"))
    done = run(root / "scripts/crossings", "--rtl", rtl, status=1)
    assert "sensor.sync.href_q (clk_i) takes shref_i (spclk_i)" in done.stdout


@pytest.mark.nightly
def test_the_regression_passes_when_crossings_resolve_late(build, tmp_path):
    run("cmake", "--build", build, "--target", "pixlock-late")
    run(build / "pixlock-late", "regress", "--seeds", "0:1000", "--out", tmp_path)
