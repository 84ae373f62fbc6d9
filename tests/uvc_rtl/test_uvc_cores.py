"""The USB cameras as their users get them: through FuseSoC, and with parts left out."""

import re

import pytest
from cores import ROOT, copy_library, run_core
from processes import run

PARTS = re.findall(r"parameter +(WITH_\w+) += 1", (ROOT / "rtl/uvc/pixlock_uvc.v").read_text())
LEAST = dict.fromkeys(PARTS, 0) | {"WITH_BULK": 1, "QUEUE_BYTES": 1024, "WIDTH": 16, "HEIGHT": 8}
SMALL_SENSOR = {"WIDTH": 320, "HEIGHT": 240, "SENSOR_WIDTH": 320, "SENSOR_HEIGHT": 240}
BOARD = """CAPI=2:
name: my:own:board:1
filesets:
  all: {depend: [pixlock:usb:webcam, pixlock:usb:uvc, pixlock:isp:isp, pixlock:jpeg:encoder]}
targets:
  default:
    filesets: [all]
    toplevel: pixlock_webcam
    default_tool: vivado
    tools: {vivado: {part: xc7a35tcpg236-1}}
"""


def listed(core):
    return re.findall(r"- (rtl/\S+)", core.read_text())


def test_the_cores_list_each_file_once():
    files = [file for core in ROOT.glob("*.core") for file in listed(core)]
    assert len(files) == len(set(files))
    for folder in "common", "usb", "uvc":
        assert {f"rtl/{folder}/{path.name}" for path in ROOT.glob(f"rtl/{folder}/*.v")} <= {*files}


@pytest.mark.parametrize("top", ["uvc", "webcam"])
def test_the_core_offers_each_parameter(top):
    source = (ROOT / f"rtl/uvc/pixlock_{top}.v").read_text()
    offered = re.findall(r"(\w+): .*vlogparam", (ROOT / f"pixlock_{top}.core").read_text())
    assert offered == re.findall(r"^ +parameter .*?(\w+) +=", source, re.M)


@pytest.mark.parametrize("flags", [[], ["--flag=pixlock_constraints"]], ids=["plain", "flag"])
def test_a_project_gets_each_file_once_and_the_constraints_if_it_asks(tmp_path, flags):
    (copy_library(tmp_path) / "board.core").write_text(BOARD)
    command = ["fusesoc", "--cores-root=library", "run", "--setup", "--work-root=work"]
    run(*command, *flags, "my:own:board", cwd=tmp_path)
    project = (tmp_path / "work/my_own_board_1.tcl").read_text()
    assert project.count("pixlock_skid.v") == 1
    constraints = re.findall(r"read_xdc .*pixlock_(\w+)\.xdc", project)
    assert constraints == (["uvc", "webcam"] if flags else [])


def test_the_example_reads_the_ids_and_sees_no_unknown_bit(tmp_path):
    # FFFF makes the camera stuff bits.
    done = run_core("uvc", tmp_path, "sim", VENDOR_ID=0xFFFF, PRODUCT_ID=0x1234)
    assert "vendor ffff, product 1234" in done.stdout


@pytest.mark.parametrize("part", PARTS)
def test_lint_is_clean_without_each_part(tmp_path, part):
    also = {"WITH_YUY2": 0} if part == "WITH_RESIZE" else {}
    run_core("uvc", tmp_path, "lint", **{part: 0}, **also)


@pytest.mark.parametrize(
    ("core", "target", "options"),
    [
        ("uvc", "lint", {}),
        ("uvc", "lint_device", {"WITH_CONTROLS": 1, "NAME": "camera", "QUEUE_BYTES": 1 << 17}),
        ("uvc", "lint", LEAST),
        ("webcam", "lint", {}),
        ("webcam", "lint", LEAST | SMALL_SENSOR | {"WITH_SHADING": 1}),
    ],
    ids=["usual", "device", "least", "webcam", "least webcam"],
)
def test_lint_is_clean(tmp_path, core, target, options):
    run_core(core, tmp_path, target, **options)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"WITH_BUTTON": 2}, "WITH_parameter_must_be_0_or_1"),
        ({"WITH_BULK": 0, "WITH_ISOCHRONOUS": 0}, "WITH_ISOCHRONOUS_or_WITH_BULK_must_be_1"),
        ({"HEIGHT": 2048}, "WIDTH_and_HEIGHT_must_be_from_1_to_2047"),
        ({"WIDTH": 641}, "WIDTH_must_be_even"),
        ({"WIDTH": 350}, "WITH_RESIZE_needs_352_by_288"),
        ({"FRAME_RATE": 0}, "FRAME_RATE_must_be_from_5_to_60"),
        ({"SAMPLE_RATE": 48000}, "SAMPLE_RATE_must_be_from_8000_to_32000"),
        ({"QUEUE_BYTES": 100_000}, "QUEUE_BYTES_must_be_a_power_of_2"),
        ({"QUEUE_BYTES": 512, "WITH_YUY2": 0}, "QUEUE_BYTES_must_be_a_power_of_2_from_1024"),
        ({"WITH_RESIZE": 0}, "WITH_YUY2_needs_WITH_RESIZE"),
        ({"MILLIAMPS": 501}, "MILLIAMPS_must_be_from_0_to_500"),
    ],
)
def test_an_illegal_parameter_stops_elaboration(tmp_path, options, reason):
    done = run_core("uvc", tmp_path, "lint", status=1, **options)
    assert reason in done.stdout + done.stderr


def test_the_webcam_refuses_a_sensor_that_would_give_no_frame(tmp_path):
    done = run_core("webcam", tmp_path, "lint", status=1, SENSOR_WIDTH=2592, SENSOR_HEIGHT=400)
    for reason in "must_be_no_smaller", "must_have_even_sides":
        assert reason in done.stdout + done.stderr
