"""The words in which stages.py, chip.py and encoder.py describe the RTL.

CMake runs this package to write the Verilog that packs the taps, the C++ that unpacks them and
drives the ports, and its own list of designs. The mutation tool imports it.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

# Where each field lies in an item whose data fit 32 bits. Exported vectors store items so.
SLOTS = {
    "data": 0, "length": 32, "count": 32, "comp": 40, "line": 40, "frame": 41,
    "last": 42, "first": 43, "restart": 43, "error": 44,
}  # fmt: skip
ITEM_BITS = 62  # valid and ready fill the rest of a 64-bit word


class Stream:
    """A valid/ready stream, by the widths of its fields. `channels` samples share the data."""

    def __init__(self, *, ready: bool = True, channels: int = 1, **fields: int) -> None:
        self.ready, self.channels, self.fields = ready, channels, fields

    def layout(self) -> Iterator[tuple[str, int, int]]:
        """Each field's name, lowest bit and width. Wider data push the other fields up."""
        end = 0
        for name, bits in self.fields.items():
            low = SLOTS[name] if self.fields["data"] <= 32 else end
            end = low + bits
            if end > ITEM_BITS:
                raise ValueError(f"the fields {self.fields} need more than {ITEM_BITS} bits")
            yield name, low, bits


def video(bits: int, channels: int = 1) -> Stream:
    """A pixel an item, the first channel on top. `first` starts a frame, `last` ends a line."""
    return Stream(channels=channels, data=bits * channels, first=1, last=1)


def port_name(side: str, name: str) -> str:
    """Of a field, or of valid or ready, on the side "in", "ref" or "out"."""
    if name == "error":  # a status, which counts even without valid
        return "error_o"
    return f"{side}_{name}_{'o' if (side == 'out') != (name == 'ready') else 'i'}"


@dataclass(frozen=True)
class Setting:
    """An input port NAME_i of the stage's own, steady during a frame."""

    high: int
    usual: int = 0  # for the user's pictures; generated frames draw it at random
    low: int = 0
    key: str = ""  # of the register field that it is, if any


@dataclass(frozen=True)
class Stage:
    name: str
    input: Stream
    output: Stream
    settings: Mapping[str, Setting] = field(default_factory=dict)
    reference: Stream | None = None  # a second input
    # Ports that follow from the frame, and the Verilog for each: width, height, sampling,
    # restart_interval or enable, or a slice of one.
    frame_ports: Mapping[str, str] = field(default_factory=dict)
    reads_table: bool = False  # through table_read_o, table_addr_o and table_data_i
    feeds: tuple[str, ...] = ()  # the stages that may follow it, and join it as NAME+NEXT
    top: str = ""  # the module, if it is not pixlock_NAME

    @property
    def module(self) -> str:
        return self.top or f"pixlock_{self.name}"


@dataclass(frozen=True)
class Signal:
    path: str
    bits: int = 1
    enum: str = ""  # its C++ type, if it is not a number


class Group:
    """Neighbours in a word, from its low end. C++ reads each of them, or all at once."""

    def __init__(self, **members: Signal | Group | str) -> None:
        self.members = {k: Signal(m) if isinstance(m, str) else m for k, m in members.items()}

    @property
    def bits(self) -> int:
        return sum(member.bits for member in self.members.values())


class Flags(Group):
    """Single bits that C++ reads at once, and tests with a constant for each."""


class Word(Group):
    """Up to 64 bits that are sampled on every clock, as the C++ struct `kind`."""

    def __init__(self, kind: str, scope: str, /, **members: Signal | Group | str) -> None:
        super().__init__(**members)
        self.kind, self.scope = kind, scope


@dataclass(frozen=True)
class Link:
    """One of a stage's streams, at the instance `scope`, as a check::Link."""

    scope: str
    side: str
    stream: Stream
    wires: str = ""  # if it is not at the ports, but on the wires WIRES_valid and so on

    def signal(self, name: str) -> str:
        own = f"{self.wires}_{name}" if self.wires else port_name(self.side, name)
        return f"{self.scope}.{own}" if self.scope else own


class Part:
    """Words, links and other parts, as the C++ struct `kind`."""

    def __init__(self, kind: str, /, **members: Word | Link | Part) -> None:
        self.kind, self.members = kind, members
