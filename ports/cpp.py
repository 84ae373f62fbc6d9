"""The C++ that unpacks the taps, and that tells the harness of the stages' ports."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator

from .description import SLOTS, Flags, Group, Link, Part, Signal, Stage, Stream, Word, port_name

_NUMBERS = {1: "bool", **{bits: f"std::uint{bits}_t" for bits in (8, 16, 32, 64)}}


def _header(includes: Iterable[str], namespace: str, body: str) -> str:
    lines = "".join(f'#include "{name}"\n' for name in includes)
    return f"#pragma once\n{lines}\nnamespace pixlock::{namespace} {{\n\n{body}\n}}\n"


def _placed(group: Group, low: int = 0) -> Iterator[tuple[str, Signal | Group, int]]:
    for name, member in group.members.items():
        yield name, member, low
        if isinstance(member, Group) and not isinstance(member, Flags):
            yield from _placed(member, low)
        low += member.bits


def _word_struct(word: Word) -> str:
    slices = members = ""
    for name, member, low in _placed(word):
        slices += f"    static constexpr Slice {name}{{{low}, {member.bits}}};\n"
        kind = "std::uint32_t"
        if isinstance(member, Signal):
            kind = member.enum or _NUMBERS.get(member.bits, "int")
        members += f"  {kind} {name}() const {{ return {kind}(At::{name}.of(bits)); }}\n"
        for bit, flag in enumerate(member.members if isinstance(member, Flags) else ()):
            members += f"  static constexpr std::uint32_t {flag} = {1 << bit};\n"
    return f"  std::uint64_t bits = 0;\n  struct At {{\n{slices}  }};\n{members}"


def _structs(tap: Word | Link | Part) -> Iterator[tuple[str, str]]:
    if isinstance(tap, Word):
        yield tap.kind, _word_struct(tap)
    elif isinstance(tap, Part):
        members = ""
        for name, member in tap.members.items():
            yield from _structs(member)
            members += f"  {'Link' if isinstance(member, Link) else member.kind} {name};\n"
        yield tap.kind, members


def kinds(taps: Part) -> list[str]:
    return [kind for kind, _ in _structs(taps)]


def tap_header(taps: Part, includes: Iterable[str] = (), skip: Iterable[str] = ()) -> str:
    """Each struct has the layout of its words in taps_o. The includes define those in `skip`."""
    body = "".join(
        f"struct {kind} {{\n{members}  bool operator==(const {kind}&) const = default;\n}};\n\n"
        for kind, members in _structs(taps)
        if kind not in skip
    )
    return _header(["scoreboards/core/stream.hpp", *includes], "check", body)


def slot_header() -> str:
    lines = "".join(f"constexpr int {name} = {low};\n" for name, low in SLOTS.items())
    return _header([], "check::slot", lines)


def _stream(side: str, stream: Stream | None) -> str:
    if stream is None:
        return "{}"
    fields = ", ".join(
        f'{{"{name}", "{port_name(side, name)}", {{{low}, {bits}}}}}'
        for name, low, bits in stream.layout()
    )
    handshake = f'"{port_name(side, "valid")}", "{port_name(side, "ready")}"'
    return f"{{{handshake}, {int(stream.ready)}, {stream.channels}, {{{fields}}}}}"


def _frame_port(port: str, verilog: str) -> str:
    source, *indexes = re.findall(r"\w+", verilog)
    # A wider port in the user's RTL gets the bits above a range too.
    low, bits = indexes[-1] if indexes else 0, 1 if len(indexes) == 1 else 16
    return f'{{"{port}", "{verilog}", "{source}", {{{low}, {bits}}}}}'


def ports_function(stage: Stage) -> str:
    settings = [
        f'{{"{name}", {s.low}, {s.high}, {s.usual}, "{s.key}"}}'
        for name, s in stage.settings.items()
    ]
    members = [
        f'"{stage.name}", "{stage.module}"',
        _stream("in", stage.input),
        _stream("ref", stage.reference),
        _stream("out", stage.output),
        f"{{{', '.join(settings)}}}",
        f"{{{', '.join(_frame_port(*pair) for pair in stage.frame_ports.items())}}}",
        str(int(stage.reads_table)),
        f"{{{', '.join(map(json.dumps, stage.feeds))}}}",
    ]
    joined = ",\n          ".join(members)
    return f"inline StagePorts {stage.name}_ports() {{\n  return {{{joined}}};\n}}\n\n"


def design_header(
    ports: Iterable[Stage], stages: Iterable[str], designs: dict[str, list[str]]
) -> str:
    text = "".join(map(ports_function, ports))
    text += f"#define PIXLOCK_EACH_STAGE(X) {' '.join(f'X({name})' for name in stages)}\n"
    for design, names in designs.items():
        text += f"#define PIXLOCK_{design.upper()}_STAGES {', '.join(map(json.dumps, names))}\n"
    return _header(["harness/sim/ports.hpp"], "sim", text)
