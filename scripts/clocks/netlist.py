"""A design as Yosys sees it: flat, but for the crossing cells, which stay whole."""

import json
import re
import subprocess
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

Bit = int | str  # a net, or a constant


class NetlistError(Exception):
    """There is no netlist to check."""


@dataclass(frozen=True)
class Cell:
    name: str
    kind: str
    inputs: dict[str, list[Bit]]
    outputs: dict[str, list[Bit]]
    memory: str  # for a memory's port


@dataclass(frozen=True)
class Netlist:
    cells: list[Cell]
    pins: dict[Bit, str]  # the inputs
    names: dict[Bit, str]


def run_yosys(rtl: Path, top: str, parameters: Mapping[str, int]) -> str:
    files = sorted(str(path.relative_to(rtl)) for path in rtl.glob("*/*.v"))
    if not files:
        raise NetlistError(f"{rtl} has no Verilog in its subfolders")
    settings = "".join(f" -chparam {name} {value}" for name, value in parameters.items())
    script = (
        f"hierarchy -check -top {top}{settings}; rename -top {top}; proc -noopt; "
        "setattr -mod -set keep_hierarchy 1 *pixlock_cdc_*; flatten; opt_expr; opt_clean"
    )
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch) / "netlist.json"
        command = ["yosys", "-q", "-f", "verilog -defer", "-p", script, "-o", str(out), *files]
        try:
            done = subprocess.run(command, cwd=rtl, capture_output=True, text=True)
        except OSError as error:
            raise NetlistError(f"cannot run yosys: {error}") from error
        if done.returncode != 0:
            raise NetlistError(f"Yosys refused the RTL: {done.stderr.strip()}")
        return out.read_text()


def read_netlist(rtl: Path, top: str, parameters: Mapping[str, int]) -> Netlist:
    module = json.loads(run_yosys(rtl, top, parameters))["modules"][top]
    cells = []
    for name, cell in module["cells"].items():
        wires, directions = cell["connections"], cell["port_directions"]
        crossing = re.search(r"pixlock_cdc_\w+", cell["type"])
        cells.append(
            Cell(
                name=name,
                kind=crossing[0] if crossing else cell["type"],
                inputs={port: wires[port] for port in wires if directions[port] == "input"},
                outputs={port: wires[port] for port in wires if directions[port] == "output"},
                memory=cell["parameters"].get("MEMID", "").lstrip("\\"),
            )
        )
    pins = {
        bit: name
        for name, port in module["ports"].items()
        if port["direction"] == "input"
        for bit in port["bits"]
    }
    # Of a net's names the register's own is the best, and it is the deepest.
    nets = [name for name, net in module["netnames"].items() if not net["hide_name"]]
    nets.sort(key=lambda name: (name.endswith("_q"), name.endswith("_o"), name.count(".")))
    names = {bit: name for name in nets for bit in module["netnames"][name]["bits"]}
    return Netlist(cells, pins, names | pins)
