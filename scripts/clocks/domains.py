"""Follows each input of each register back to where it starts, and compares their clocks."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from .netlist import Bit, Cell, Netlist
from .tops import NO_CLOCK, Clocks, clock_of_pin

# For each input of a crossing cell, the port with its clock; None if it takes any. Outputs are on
# clk_i, but for in_ready_o and those of pixlock_cdc_steady, which any clock may sample.
CROSSING_CELLS: dict[str, dict[str, str | None]] = {
    "pixlock_cdc_sync": {"async_i": None},
    "pixlock_cdc_fifo": {
        "write_data_i": "write_clk_i",
        "write_tag_i": "write_clk_i",
        "rst_i": "clk_i",
        "shed_i": "clk_i",
    },
    "pixlock_cdc_event": {"valid_i": "source_clk_i", "data_i": "source_clk_i", "clear_i": None},
    "pixlock_cdc_stream": {
        "in_data_i": "in_clk_i",
        "in_valid_i": "in_clk_i",
        "in_rst_i": "in_clk_i",
        "rst_i": "clk_i",
        "out_ready_i": "clk_i",
    },
    "pixlock_cdc_steady": {"steady_i": None},
}


@dataclass(frozen=True)
class Start:
    """A pin, register or memory."""

    name: str
    clock: str


class Domains:
    def __init__(self, netlist: Netlist, clocks: Clocks) -> None:
        self.netlist, self.clocks = netlist, clocks
        self.drivers = {
            bit: cell for cell in netlist.cells for bits in cell.outputs.values() for bit in bits
        }
        self.writers = [cell for cell in netlist.cells if cell.kind.startswith("$memwr")]
        self.cones: dict[str, frozenset[Start]] = {}

    def clock_of(self, cell: Cell, port: str) -> str:
        """The pin that clocks it. Anything else is named, and is a domain of its own."""
        [bit] = cell.inputs[port]
        driver = self.drivers.get(bit)
        if driver is not None and is_register(driver):
            return self.name_of(bit)
        return " and ".join(sorted(start.name for start in self.starts([bit]))) or NO_CLOCK

    def name_of(self, bit: Bit) -> str:
        return self.netlist.names.get(bit, "an unnamed register")

    def starts(self, bits: Iterable[Bit]) -> frozenset[Start]:
        found: set[Start] = set()
        for bit in set(bits):
            if bit in self.netlist.pins:
                pin = self.netlist.pins[bit]
                found.add(Start(pin, clock_of_pin(self.clocks, pin)))
            elif (cell := self.drivers.get(bit)) is None or cell.kind == "pixlock_cdc_steady":
                continue
            elif is_register(cell):
                found.add(Start(self.name_of(bit), self.clock_of(cell, "CLK")))
            elif cell.kind in CROSSING_CELLS:
                side = "in_clk_i" if bit in cell.outputs.get("in_ready_o", ()) else "clk_i"
                found.add(Start(cell.name, self.clock_of(cell, side)))
            else:
                found |= self.cone(cell)
        return frozenset(found)

    def cone(self, cell: Cell) -> frozenset[Start]:
        """Every output of a gate is taken to depend on all its inputs."""
        if cell.name not in self.cones:
            self.cones[cell.name] = frozenset()  # ends a loop
            writers = [port for port in self.writers if port.memory == cell.memory]
            stored = {Start(cell.memory, self.clock_of(port, "CLK")) for port in writers}
            inputs = (bit for bits in cell.inputs.values() for bit in bits)
            self.cones[cell.name] = self.starts(inputs) | stored
        return self.cones[cell.name]

    def faults(self) -> list[str]:
        return sorted({fault for cell in self.netlist.cells for fault in self.check(cell)})

    def check(self, cell: Cell) -> Iterator[str]:
        if is_register(cell) or cell.kind.startswith("$memwr"):
            name = cell.memory or self.name_of(cell.outputs["Q"][0])
            for port in cell.inputs.keys() - {"CLK"}:
                yield from self.check_input(name, cell.inputs[port], self.clock_of(cell, "CLK"))
        elif cell.kind in CROSSING_CELLS:
            for port, clock in CROSSING_CELLS[cell.kind].items():
                name = f"{cell.name}.{port}"
                if clock is not None:
                    yield from self.check_input(name, cell.inputs[port], self.clock_of(cell, clock))
                elif cell.kind != "pixlock_cdc_steady":
                    yield from self.check_glitches(name, cell.inputs[port])
        elif re.search("cdc|latch|^\\$sr$", cell.kind):
            yield f"this check does not know a {cell.kind}"

    def check_input(self, name: str, bits: list[Bit], clock: str) -> Iterator[str]:
        if clock not in self.clocks:
            yield f"{name} is clocked by {clock}, which is not one of {', '.join(self.clocks)}"
            return
        for start in self.starts(bits):
            if start.clock != clock:
                yield f"{name} ({clock}) takes {start.name} ({start.clock}) with no crossing cell"

    def check_glitches(self, name: str, bits: list[Bit]) -> Iterator[str]:
        for bit in bits:
            starts = sorted(start.name for start in self.starts([bit]))
            if len(starts) > 1:
                yield f"{name} takes logic of {', '.join(starts)}, which may glitch: register it"

    def crossings(self) -> Iterator[tuple[str, str, str, str]]:
        """Each crossing cell's name and kind, and the clocks on its two sides."""
        for cell in sorted(self.netlist.cells, key=lambda cell: cell.name):
            if cell.kind in CROSSING_CELLS:
                first_input = cell.inputs[next(iter(CROSSING_CELLS[cell.kind]))]
                sources = ", ".join(sorted({start.clock for start in self.starts(first_input)}))
                target = self.clock_of(cell, "clk_i") if "clk_i" in cell.inputs else "any"
                yield cell.name, cell.kind, sources or "a constant", target


def is_register(cell: Cell) -> bool:
    return "dff" in cell.kind
