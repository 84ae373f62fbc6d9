"""Checks that every clock crossing in a design goes through a pixlock_cdc_* cell.

Exit status: 0 they all do, 1 one does not, 2 the check could not run.
"""

import argparse
import re
import sys
from pathlib import Path

from .domains import Domains
from .netlist import NetlistError, read_netlist
from .tops import TOPS


def parameter(text: str) -> tuple[str, int]:
    match = re.fullmatch(r"(\w+)=(\d+)", text)
    if not match:
        raise argparse.ArgumentTypeError(f"{text} is not NAME=NUMBER")
    return match[1], int(match[2])


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/crossings", description=__doc__)
    default = Path(__file__).resolve().parents[2] / "rtl"
    parser.add_argument("--rtl", type=Path, default=default, help="another copy of rtl/")
    parser.add_argument("--top", choices=TOPS, default="pixlock_chip", help="default: %(default)s")
    parser.add_argument("parameters", nargs="*", type=parameter, metavar="NAME=NUMBER")
    options = parser.parse_args()
    sys.setrecursionlimit(20_000)  # A long case statement is a long chain of multiplexers.
    try:
        netlist = read_netlist(options.rtl, options.top, dict(options.parameters))
    except NetlistError as error:
        print(f"pixlock: {error}", file=sys.stderr)
        return 2

    domains = Domains(netlist, TOPS[options.top])
    for name, kind, source, target in domains.crossings():
        print(f"{name:34} {kind:19} {source} -> {target}")
    faults = domains.faults()
    print("", *faults or ["Every crossing goes through one of these cells."], sep="\n")
    return 1 if faults else 0


sys.exit(main())
