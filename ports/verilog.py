"""The Verilog that packs the taps."""

from __future__ import annotations

from collections.abc import Iterator

from .description import Group, Link, Part, Word


def _signals(group: Group, scope: str) -> Iterator[str]:
    for member in group.members.values():
        if isinstance(member, Group):
            yield from _signals(member, scope)
        else:
            yield f"{member.bits}'({scope}{member.path})"


def _packed(tap: Word | Link) -> str:
    scope = tap.scope and f"{tap.scope}."
    pieces, end = [], 0
    if isinstance(tap, Word):
        if tap.bits > 64:
            raise ValueError(f"{tap.kind} has {tap.bits} bits, and a word holds 64")
        return f"64'({{{', '.join(reversed([*_signals(tap, scope)]))}}})"
    fields = sorted(tap.stream.layout(), key=lambda field: field[1])
    for name, low, bits in [*fields, ("ready", 62, 1), ("valid", 63, 1)]:
        pieces += [f"{low - end}'d0"] if low > end else []
        pieces.append(f"{bits}'({tap.signal(name)})")
        end = low + bits
    return f"{{{', '.join(reversed(pieces))}}}"


def _words(tap: Word | Link | Part) -> Iterator[Word | Link]:
    if isinstance(tap, Part):
        for member in tap.members.values():
            yield from _words(member)
    else:
        yield tap


def _statement(index: int, tap: Word | Link, registered: bool) -> str:
    if not registered:
        return f"assign taps_o[{index}] = {_packed(tap)};\n"
    # A link that offers nothing is not worth packing.
    gate = f"!{tap.signal('valid')} ? 0 : " if isinstance(tap, Link) else ""
    return f"taps_o[{index}] = {gate}{_packed(tap)};\n"


def tap_files(design: str, taps: Part, registered: bool) -> Iterator[tuple[str, str]]:
    """port.vh declares taps_o, and all.vh fills it, but for each part with PIXLOCK_WITHOUT_NAME.
    NAME.vh fills one part's words. `registered` taps are statements for an always block."""
    count, everything = 0, ""
    for name, member in taps.members.items():
        text = ""
        for word in _words(member):
            text += _statement(count, word, registered)
            count += 1
        yield f"{design}/{name}.vh", text
        everything += f"`ifndef PIXLOCK_WITHOUT_{name.upper()}\n{text}`endif\n"
    yield f"{design}/all.vh", everything
    yield f"{design}/port.vh", f"output {'reg' if registered else 'wire'} [63:0] taps_o[{count}]\n"
