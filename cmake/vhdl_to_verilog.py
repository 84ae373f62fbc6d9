"""Turns the VHDL of a pixlock_add_bench into one Verilog file, with `ghdl --synth`.

The Verilog that GHDL 2 writes is not the circuit that it synthesized, so it is mended here. The
mends find nothing to do in Verilog that is right.
"""

from __future__ import annotations

import argparse
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

USUAL_OPTIONS = ["--std=08", "-fsynopsys", "-frelaxed", "--no-formal"]
HEADER = """// Made from VHDL. Do not edit.
`begin_keywords "1364-2001"
// verilator lint_off CASEINCOMPLETE
// verilator lint_off COMBDLY
// verilator lint_off INITIALDLY
// verilator lint_off UNOPTFLAT
"""

# Words that Verilog reserves and VHDL does not. GHDL's own text has the first six too.
DECLARING = "input|output|reg|wire|always|initial"
RESERVED = f"""{DECLARING}|automatic|buf|cell|config|design|disable|edge|event|forever|fork|include|
instance|join|large|medium|primitive|pull[01]|pulldown|pullup|real|repeat|signed|small|specify|
strong[01]|supply[01]|table|task|time|tran|tri[01]?|unsigned|vectored|wand|weak[01]|wor"""

OPERAND = r"([\w'$()]+)"
MENDS: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r'"([01xz]+)"', lambda found: f"{len(found[1])}'b{found[1]}"),
    (r"(\$signed\([\w']+\)) >> ", r"\1 >>> "),
    (r"= ([\w']+) ([/%]) ([\w']+); // s(div|rem)", r"= $signed(\1) \2 $signed(\3);"),
    # The result of mod has the sign of the divisor.
    (
        r"assign (\w+) = ([\w']+) % ([\w']+); // smod",
        r"assign \1 = $signed(\2) % $signed(\3) + ($signed(\2) % $signed(\3) != 0 && "
        r"($signed(\2) < 0) != ($signed(\3) < 0) ? $signed(\3) : $signed(1'b0));",
    ),
    (
        rf"(\w+) <= std_logic_vector\(abs {OPERAND}\);",
        r"assign \1 = \2 < 0 ? -\2 : \2;",
    ),
    (rf"(\w+) <= {OPERAND} when (.*) else {OPERAND};", r"assign \1 = \3 ? \2 : \4;"),
    (r"(  initial\n +\w+) <=", r"\1 ="),
]


def synthesize(form: str, entity: str, ghdl: list[str]) -> str:
    """In lower case, as case means nothing in VHDL."""
    command = [ghdl[0], "--synth", *USUAL_OPTIONS, f"--out={form}", *ghdl[1:], "-e", entity]
    result = subprocess.run(command, capture_output=True, encoding="latin-1", check=False)
    if result.returncode != 0:
        sys.exit(f"{result.stderr}GHDL could not synthesize {entity}")
    return result.stdout.lower()


def restore_defaults(verilog: str, netlist: str) -> str:
    """Each `when others` is missing from the Verilog, but is in GHDL's netlist in VHDL."""
    defaults = dict(re.findall(r" select (\w+) <=\n(?:.*,\n)* +(.*) when others;", netlist))

    def with_default(case: re.Match[str]) -> str:
        if case[2] not in defaults:
            return case[0]
        value = re.sub(r"'(.)'", r'"\1"', defaults[case[2]])
        if filled := re.fullmatch(r'\((\d+) downto 0 => "(.)"\)', value):
            value = f'"{filled[2] * (int(filled[1]) + 1)}"'
        return f"{case[1]}      default: {case[2]} <= {value};\n    endcase"

    return re.sub(r"( +\d+'b[01]+: (\w+) <= .*\n)    endcase", with_default, verilog)


def refuse_lost_clocks(verilog: str) -> None:
    """GHDL takes such a register for a RAM, gives up half way, and writes its clock edge as 0."""
    for edge in re.findall(r"assign (\w+) = 1'b0; // (?:pos|neg)edge", verilog):
        if use := re.search(rf"/\* (.*?) +\*/\n.* = .*\b{edge}\b", verilog):
            sys.exit(
                f"{use[1]}: GHDL loses the clock of a vector that is only ever written at a "
                "variable index. Give it a reset, or write it in a loop: if i = index then ..."
            )


def escape_reserved(verilog: str) -> str:
    def escaped(word: re.Match[str]) -> str:
        return word[0] if word[1] else f"\\{word[0]} "

    keyword = rf"^ *\(?(?:{DECLARING})(?=\n| +[@\[\w])"
    name = rf"(?<![\w$'])(?:{RESERVED.replace(chr(10), '')})\b"
    return re.sub(rf"({keyword}|/\*.*\*/|//.*)|{name}", escaped, verilog, flags=re.MULTILINE)


def modules_of(entity: str, ghdl: list[str]) -> dict[str, str]:
    verilog = synthesize("verilog", entity, ghdl)
    refuse_lost_clocks(verilog)
    verilog = restore_defaults(verilog, synthesize("raw-vhdl", entity, ghdl))
    for pattern, mend in MENDS:
        verilog = re.sub(pattern, mend, verilog)
    modules = re.findall(r"^(module (\w+).*?^endmodule\n)", verilog, re.MULTILINE | re.DOTALL)
    # A component with no entity becomes an empty module. Verilator is to find it, or to say so.
    return {name: escape_reserved(text) for text, name in modules if text.count(";") > 1}


def read(files: list[str], comment: str) -> str:
    text = "\n".join(Path(file).read_text("latin-1") for file in files).lower()
    return re.sub(rf"{comment}.*|/\*(?s:.*?)\*/", "", text)


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--program", default="ghdl")
    parser.add_argument("--top", required=True)
    parser.add_argument("--out", required=True, type=Path)
    parser.add_argument("--vhdl", nargs="+")
    parser.add_argument("--verilog", nargs="*", default=[])
    parser.add_argument("--ghdl", nargs=argparse.REMAINDER, default=[])
    given = parser.parse_args()
    used = {given.top.lower(), *re.findall(r"\w+", read(given.verilog, "//"))}
    entities = set(re.findall(r"\bentity\s+(\w+)\s+is\b", read(given.vhdl, "--"))) & used
    if not entities:
        sys.exit(f"no entity of the VHDL is {given.top}, or is used by the Verilog")
    modules: dict[str, str] = {}
    for entity in sorted(entities):
        modules |= modules_of(entity, [given.program, *given.ghdl, *given.vhdl])
    given.out.write_text(HEADER + "\n".join(modules.values()) + "`end_keywords\n", "latin-1")


if __name__ == "__main__":
    main()
