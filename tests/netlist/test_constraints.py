"""The files of constraints/, timed by OpenSTA on a netlist of each whole design."""

import math
import re
import subprocess
from functools import cache

import pytest
from cores import ROOT
from plain_cells import RAM_RULES, liberty

# OpenSTA spells Vivado's -datapath_only as two things: no clock skew, and no hold check.
TIMING = """
read_liberty cells.lib
read_verilog gates.v
link_design %s
rename set_max_delay sdc_max_delay
proc set_max_delay {datapath_only from source to target limit} {
  sdc_max_delay -ignore_clock_latency $from $source $to $target $limit
  set_false_path -hold $from $source $to $target
}
source top.xdc
check_setup -verbose -no_clock -multiple_clock -loops
report_checks -path_delay min_max -format end -group_count 1000000
"""
# Each file of constraints, and the top modules that read it.
FILES = {
    "pixlock_chip": ["pixlock_chip"],
    "pixlock_uvc": ["pixlock_uvc_device", "pixlock_uvc", "pixlock_webcam"],
    "pixlock_webcam": ["pixlock_webcam"],
}
# In the USB cameras, in ns.
LIMITS = {
    "bytes/write_pointer/first_q[0]_reg/D": 10,
    "bytes/read_pointer/first_q[0]_reg/D": 10,
    "line/pins/first_q[0]_reg/D": 5,
    "usb_dp_o": 8,
}


def constraints_of(top):
    names = [name for name, tops in FILES.items() if top in tops]
    return "".join((ROOT / f"constraints/{name}.xdc").read_text() for name in names)


def synthesize(folder, top):
    (folder / "cells.lib").write_text(liberty())
    (folder / "ram.txt").write_text(RAM_RULES)
    (folder / "timing.tcl").write_text(TIMING % top)
    script = [
        "read_liberty -lib cells.lib",
        f"synth -top {top} -run :fine",
        "setattr -unset ram_style",  # what RAM_RULES cannot map becomes flip-flops
        "memory_libmap -lib ram.txt; setparam -unset INIT t:RAM",
        "memory_map; techmap; opt -fast",
        "dfflibmap -liberty cells.lib; abc -fast -liberty cells.lib",
        "setundef -zero; hilomap -hicell ONE Y -locell ZERO Y; splitnets; opt_clean -purge",
        "rename -wire -suffix _reg t:DFF*",  # as Vivado names registers
        "insbuf -buf BUF A Y; write_verilog -noattr -noexpr gates.v",
    ]
    sources = sorted((ROOT / "rtl").glob("*/*.v"))
    command = ["yosys", "-q", "-f", "verilog -defer", "-p", "; ".join(script), *sources]
    subprocess.run(command, cwd=folder, check=True)
    return folder


def time(folder, constraints):
    (folder / "top.xdc").write_text(constraints)
    command = ["sta", "-no_init", "-no_splash", "-exit", "timing.tcl"]
    done = subprocess.run(command, cwd=folder, input="", capture_output=True, text=True)
    said = done.stdout + done.stderr
    # OpenSTA goes on after a command that fails, and exits with 0.
    assert done.returncode == 0 and not re.search("Error|Warning", said), said[:2000]
    rows = re.findall(r"^(\S+) .* (\S+) \((?:MET|VIOLATED)\)$", said, re.M)
    return {name: float(slack) for name, slack in sorted(rows, key=lambda row: -float(row[1]))}


@pytest.fixture(scope="module")
def slacks(tmp_path_factory):
    """From a top module and an edit of its constraints to each end point's worst slack, in ns."""
    netlist = cache(lambda top: synthesize(tmp_path_factory.mktemp(top), top))
    return lambda top, edit=str: time(netlist(top), edit(constraints_of(top)))


def failing(slacks):
    return {name: slack for name, slack in slacks.items() if slack < 0}


def limit_on(slacks, end_point):
    """The limit in ns on a path with no logic, which uses less than 1 ns of it."""
    return min(
        (math.ceil(slacks[name]) for name in slacks if name.endswith(end_point)), default=None
    )


def without(line):
    return lambda constraints: constraints.replace(line, "# " + line)


def for_falling_edge(constraints):
    """As the file's comment says."""
    return constraints.replace("analysis 0", "analysis 1").replace("pixel -clock_fall", "pixel")


@pytest.mark.nightly
@pytest.mark.parametrize("edit", [str, for_falling_edge], ids=["rising edge", "FALL_EDGE"])
def test_the_chip_meets_its_constraints(slacks, edit):
    timed = slacks("pixlock_chip", edit)
    assert failing(timed) == {}
    assert timed["sensor/crossing/read_q[0]_reg/D"] < 18  # the limit between clocks
    assert {"sensor/crossing/words_q[0][0]_reg/D", "host/spi/bit_q[0]_reg/R"} <= timed.keys()


@pytest.mark.nightly
@pytest.mark.parametrize("top", FILES["pixlock_uvc"])
def test_each_usb_camera_meets_its_constraints(slacks, top):
    timed = slacks(top)
    assert failing(timed) == {}
    for end_point, limit in LIMITS.items():
        assert limit_on(timed, end_point) == limit


@pytest.mark.nightly
@pytest.mark.parametrize(
    ("line", "end_point"),
    [
        ("set_case_analysis", "sensor/crossing/words_q[0][0]_reg/D"),
        ("set_false_path -hold", "host/spi/hsomi_oe_o_reg/R"),
        ("set_false_path -to", "host/sync/first_q[0]_reg/D"),
    ],
)
def test_timing_fails_without_each_exception(slacks, line, end_point):
    assert end_point in failing(slacks("pixlock_chip", without(line)))


@pytest.mark.nightly
def test_no_usb_path_is_short_without_its_limit(slacks):
    timed = slacks("pixlock_uvc_device", without("set_max_delay"))
    for end_point, limit in LIMITS.items():
        assert limit_on(timed, end_point) != limit


def ports_of(top):
    [source] = ROOT.glob(f"rtl/*/{top}.v")
    ports = re.findall(r"^ +(input|output) +\w+ +(\[.*?\])? *(\w+)", source.read_text(), re.M)
    return {name + ("[*]" if bus else ""): direction for direction, bus, name in ports}


def named_ports(constraints, option=""):
    lists = re.findall(rf"get_ports {option}(\{{.*?\}}|\w+)\]", constraints, re.S)
    return {name for names in lists for name in names.strip("{}").split()}


@pytest.mark.parametrize("top", ["pixlock_chip", *FILES["pixlock_uvc"]])
def test_the_constraints_time_every_input_and_name_only_ports(top):
    ports, constraints = ports_of(top), constraints_of(top)
    named, optional = named_ports(constraints), named_ports(constraints, "-quiet ")
    assert named <= ports.keys()
    assert optional <= {name for other in FILES["pixlock_uvc"] for name in ports_of(other)}
    assert named | optional >= {name for name, direction in ports.items() if direction == "input"}


def test_nextpnr_is_given_the_same_clocks():
    periods = re.findall(r"-period (\S+) \[get_ports (\w+)", constraints_of("pixlock_uvc"))
    pcf = (ROOT / "constraints/pixlock_uvc.pcf").read_text()
    assert re.findall(r"^set_frequency (\w+) (\d+)$", pcf, re.M) == [
        (port, f"{1000 / float(period):.0f}") for period, port in periods
    ]
