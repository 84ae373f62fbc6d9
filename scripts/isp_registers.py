"""Writes all that follows from rtl/isp/pixlock_isp.rdl. scripts/registers runs this.

Usage: isp_registers.py RDL FOLDER    FOLDER stands in for the checkout's root
"""

import json
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from systemrdl.compiler import RDLCompiler
from systemrdl.node import FieldNode

NOTICE = "Made by scripts/registers from rtl/isp/pixlock_isp.rdl. Do not edit."
SETTINGS = range(0xC800, 0xCC00)
LOOP_STATES = ("exposure_now", "balance_now")


@dataclass(frozen=True)
class Field:
    block: str
    title: str  # of the block
    name: str
    help: str
    address: int
    size: int  # of the register, in bytes
    copies: int
    low: int
    bits: int
    signed: bool
    access: str
    reset: int

    @property
    def key(self) -> str:
        return f"{self.block}.{self.name}"

    @property
    def least(self) -> int:
        return -(1 << self.bits - 1) if self.signed else 0

    @property
    def most(self) -> int:
        return self.least + (1 << self.bits) - 1

    @property
    def in_model(self) -> bool:
        return self.address in SETTINGS or self.block in LOOP_STATES


def read_fields(rdl: str) -> Iterator[Field]:
    compiler = RDLCompiler()
    compiler.compile_file(rdl)
    for node in compiler.elaborate().descendants():
        if not isinstance(node, FieldNode):
            continue
        register, block = node.parent, node.parent.parent
        signed = bool(node.get_property("is_signed"))
        stored = node.get_property("reset")
        reset = stored if isinstance(stored, int) else 0
        yield Field(
            block.inst_name,
            str(block.get_property("name")),
            register.inst_name if node.inst_name == "value" else node.inst_name,
            str(node.get_property("name")),
            register.raw_absolute_address,
            register.size,
            register.n_elements,
            node.low,
            node.width,
            signed,
            node.get_property("sw").name,
            reset - (1 << node.width) if signed and reset >> node.width - 1 else reset,
        )


def blocks(fields: list[Field]) -> Iterator[tuple[str, list[Field]]]:
    return ((name, list(group)) for name, group in groupby(fields, lambda field: field.block))


def model_header(every_field: list[Field]) -> str:
    fields = [field for field in every_field if field.in_model]
    addresses = "".join(
        f"inline constexpr int {f.block}_{f.name} = 0x{f.address:04X};\n"
        for f in every_field
        if f.address not in SETTINGS
    )
    structs = ""
    for block, group in blocks(fields):
        members = "".join(f"    int {f.name} = {f.reset};  // {f.help}\n" for f in group)
        structs += f"  // {group[0].title}\n  struct {{\n{members}  }} {block};\n"
    rows = "".join(
        f'    {{"{f.key}", 0x{f.address + f.size - 2:04X}, {f.low}, {f.bits}, {f.least}, '
        f"offsetof(Settings, {f.key}), {json.dumps(f.help)}}},\n"
        for f in fields
    )
    return f"""// {NOTICE}
// clang-format off
#pragma once

#include <array>
#include <cstddef>

#include "cmodel/isp/field.hpp"

namespace pixlock::model::isp {{

// Of the registers that are no settings.
namespace address {{
{addresses}}}  // namespace address

struct Settings {{
{structs}}};

inline constexpr std::array<Field, {len(fields)}> fields{{{{
{rows}}}}};

}}  // namespace pixlock::model::isp
"""


def port_ranges(fields: list[Field]) -> str:
    rows = "".join(f'    "{f.key}": ({f.most}, {f.reset}, {f.least}),\n' for f in fields)
    legend = "# The highest, the reset and the lowest value."
    return f'"""{NOTICE}"""\n\n{legend}\nFIELDS = {{\n{rows}}}\n'


def reset_rom(fields: list[Field]) -> str:
    words: dict[int, tuple[int, str]] = {}
    for field in fields:
        stored = (field.reset & (1 << field.bits) - 1) << field.low
        for half in range(field.size // 2):
            address = field.address + field.size - 2 - 2 * half
            words[address] = words.get(address, (0,))[0] | stored >> 16 * half & 0xFFFF, field.key
    rows = "".join(
        f"    words['h{(address - SETTINGS.start) // 2:03X}] = 16'h{value:04X};  // {key}\n"
        for address, (value, key) in sorted(words.items())
        if value and address in SETTINGS
    )
    return f"""// The reset value of each word from 0xC800 on, a clock after its number.
// {NOTICE}
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_defaults (
    input  wire        clk_i,
    input  wire [ 8:0] word_i,
    output reg  [15:0] value_o
);
  (* rom_style = "block" *) reg [15:0] words[0:511];
  integer i;
  initial begin
    for (i = 0; i < 512; i = i + 1) words[i] = 16'h0000;
{rows}  end

  always @(posedge clk_i) value_o <= words[word_i];
endmodule
"""


def c_header(fields: list[Field]) -> str:
    lines = ""
    for field in fields:
        name = f"PIXLOCK_ISP_{field.block}_{field.name}".upper()
        lines += f"#define {name} 0x{field.address:04X}\n"
        lines += f"#define {name}_SHIFT {field.low}\n" if field.low else ""
    return f"""// {NOTICE}
// The address of each field's register, and its lowest bit if that is not 0.
// clang-format off
#ifndef PIXLOCK_ISP_REGISTERS_H
#define PIXLOCK_ISP_REGISTERS_H

{lines}
#endif
"""


def doc_page(fields: list[Field]) -> str:
    text = f"""<!-- {NOTICE} -->
# ISP registers

[The ISP's page](../designs/isp.md#registers-and-commands) explains how to reach them, and when a
setting takes effect. A register of more than 16 bits takes two addresses, the high half first. A
*level* is the base-2 logarithm of a 20-bit sample, so one stop is a factor of two.
"""
    for block, group in blocks(fields):
        text += f"\n## {block}\n\n{group[0].title}.\n\n"
        text += "| Address | Name | Bits | Access | Reset | Meaning |\n|---|---|---|---|--:|---|\n"
        for f in group:
            name = f.name + (f"[{f.copies}]" if f.copies > 1 else "")
            bits = f"{f.low + f.bits - 1}:{f.low}" if f.bits > 1 else str(f.low)
            bits += (", signed" if f.signed else "") + (" of 32" if f.size == 4 else "")
            reset = f.reset if f.access != "w" and f.block not in LOOP_STATES else ""
            text += f"| 0x{f.address:04X} | `{name}` | {bits} | {f.access} | {reset} | {f.help} |\n"
    return text


def main(rdl: str, folder: str) -> None:
    fields = list(read_fields(rdl))
    modelled = [field for field in fields if field.in_model]
    for name, text in {
        "cmodel/isp/settings.hpp": model_header(fields),
        "ports/isp_fields.py": port_ranges(modelled),
        "rtl/isp/pixlock_isp_defaults.v": reset_rom(modelled),
        "harness/capi/pixlock/isp_registers.h": c_header(fields),
        "docs/reference/isp-registers.md": doc_page(fields),
    }.items():
        Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
        Path(folder, name).write_text(text)


if __name__ == "__main__":
    main(*sys.argv[1:])
