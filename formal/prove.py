"""Runs the proofs of proofs.toml. Use scripts/prove, which installs the tools."""

import argparse
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import tomllib

FORMAL = Path(__file__).resolve().parent
ROOT = FORMAL.parent
SMTBMC = ["yosys-smtbmc", "-s", "z3", "--unroll", "--noprogress"]
TWO_CLOCKS = "memory_map; dffunmap; techmap -map formal/two_clocks.sv; select -assert-none t:$*dff*"

TO_AIGER = (
    "memory_map; setundef -anyseq; opt_clean; techmap; opt -fast -keepdc; dffunmap; aigmap; "
    "opt_clean; write_aiger -I -B -zinit -no-startoffset -map {0}.map {0}.aig"
)


class ToolError(Exception):
    """A tool failed or ran out of time, which is neither a proof nor a counterexample."""


@dataclass(frozen=True)
class Proof:
    name: str
    top: str
    engine: str
    cover_depth: int
    bug: dict[str, str]
    depth: int = 0
    quick: bool = False
    two_clocks: bool = False
    control_only: bool = False
    deep_covers: bool = False
    stubs: list[str] = field(default_factory=list)
    parameters: dict[str, int] = field(default_factory=dict)

    @property
    def strength(self) -> str:
        return {
            "induction": f"unbounded (Z3, {self.depth}-step induction)",
            "pdr": "unbounded (ABC, PDR)",
            "bmc": f"to depth {self.depth} (Z3)",
        }[self.engine]


def failed_assertions(log: str) -> str:
    return ", ".join(sorted(set(re.findall(r"Assert failed in \S+ (.*)", log))))


class Job:
    """One proof on one copy of the RTL, with its files and logs in a folder of its own."""

    def __init__(self, proof: Proof, rtl: Path, folder: Path, seconds: int) -> None:
        self.proof, self.folder, self.seconds = proof, folder, seconds
        shutil.rmtree(folder, ignore_errors=True)
        # Yosys cannot quote a search path, so it is given a flat copy, by a plain name.
        for name, sources in (("rtl", rtl.glob("*/*.v")), ("formal", FORMAL.rglob("*.sv"))):
            (folder / name).mkdir(parents=True)
            for source in sources:
                shutil.copy(source, folder / name)

    def plant_bug(self) -> None:
        bug = self.proof.bug
        path = self.folder / "rtl" / bug["file"]
        text = path.read_text() if path.exists() else ""
        if bug["old"] not in text:
            raise ToolError(f"{bug['file']} no longer has `{bug['old']}`: update proofs.toml")
        path.write_text(text.replace(bug["old"], bug["new"], 1))

    def run(self, step: str, command: list[str], verdicts: str = "") -> str:
        """Returns the output, which must match `verdicts`; without them the tool must succeed."""
        log = self.folder / f"{step}.log"
        with log.open("w") as out:
            # The limit is on CPU time, so a busy machine changes no verdict. Children inherit it.
            limited = ["prlimit", f"--cpu={self.seconds}", "--core=0", *command]
            status = subprocess.call(limited, cwd=self.folder, stdout=out, stderr=out)
        text = log.read_text()
        if re.search(verdicts, text) if verdicts else status == 0:
            return text
        last = "out of time" if status == -signal.SIGKILL else text.strip().split("\n")[-1]
        raise ToolError(f"{command[0]} gave no verdict: {last} (see {log})")

    def elaborate(self) -> None:
        proof = self.proof
        sources = [path.name for path in sorted((FORMAL / "lib").glob("*.sv"))]
        sources += [f"{name}.sv" for name in [*proof.stubs, proof.top]]
        script = [
            "read_verilog -formal -sv " + " ".join(f"formal/{name}" for name in sources),
            *(f"chparam -set {key} {value} {proof.top}" for key, value in proof.parameters.items()),
            f"hierarchy -check -libdir rtl -top {proof.top}",
            # No pass may take an undefined value as whatever suits it.
            "proc -norom; flatten; check -assert",
            "cutpoint t:$mul t:$memrd*" if proof.control_only else "",
            "opt -fast -keepdc; wreduce -keepdc; memory -nordff -nomap",
            TWO_CLOCKS if proof.two_clocks else "async2sync",
            "dffunmap; setundef -anyseq; opt_clean",
            "write_smt2 -wires model.smt2",
        ]
        if proof.deep_covers:
            script += [
                "design -save model; chformal -assert -remove; techmap -map formal/deep_covers.sv",
                "select -assert-min 1 t:$assert",
                TO_AIGER.format("covers"),
                "design -load model",
            ]
        if proof.engine == "pdr":
            script += ["chformal -cover -remove", TO_AIGER.format("model")]
        (self.folder / "model.ys").write_text("\n".join(script) + "\n")
        self.run("yosys", ["yosys", "-q", "model.ys"])

    def smtbmc(self, step: str, *options: str) -> tuple[bool, str]:
        text = self.run(step, [*SMTBMC, *options, "model.smt2"], "Status: (PASSED|FAILED)")
        return "Status: PASSED" in text, text

    def counterexample(self) -> str | None:
        """Names the assertion that fails, and leaves trace.vcd."""
        options = ["-t", str(self.proof.depth)]
        if self.proof.engine == "pdr":
            script = "read_aiger model.aig; fold; strash; scorr; pdr; write_cex -a trace.aiw"
            text = self.run("pdr", ["yosys-abc", "-c", script], "Property proved|was asserted")
            if "Property proved" in text:
                return None
            options = ["--aig", "model.map:trace.aiw", "--aig-noheader"]
        passed, text = self.smtbmc("bmc", "--presat", "--dump-vcd", "trace.vcd", *options)
        if not passed:
            return failed_assertions(text)
        if self.proof.engine == "pdr":
            raise ToolError(f"Z3 does not confirm ABC's counterexample (see {self.folder})")
        if self.proof.engine == "induction":
            passed, text = self.smtbmc("induction", "-i", "--dump-vcd", "trace.vcd", *options)
            if not passed:
                return f"{failed_assertions(text)} (in the induction step)"
        return None

    def unreached(self) -> str | None:
        """Names the covers that no trace reaches."""
        depth = str(self.proof.cover_depth)
        if self.proof.deep_covers:
            script = f"read_aiger covers.aig; fold; strash; bmc3 -a -F {depth}"
            text = self.run("cover", ["yosys-abc", "-c", script], "are found|are SAT|No output")
            return None if "found to be SAT" in text else "every cover"
        passed, text = self.smtbmc("cover", "-c", "-t", depth)
        if passed and "Reached cover" in text:
            return None
        return ", ".join(re.findall(r"Unreached cover statement at (.*)\.", text)) or "any cover"

    def prove(self) -> str | None:
        """Says what is wrong, if anything."""
        self.elaborate()
        trace = self.folder / "trace.vcd"
        if failed := self.counterexample():
            return f"{failed} fails: {trace}"
        if missed := self.unreached():
            return f"it may be vacuous: no trace reaches {missed}"
        return None


def check(proof: Proof, args: argparse.Namespace) -> tuple[int, str]:
    """The exit status that the proof earns, and its line of the table."""
    try:
        if problem := Job(proof, args.rtl, args.out / proof.name, args.timeout).prove():
            return 1, f"FAILED  {problem}"
        if args.quick:
            return 0, f"proved  {proof.strength}"
        planted = Job(proof, args.rtl, args.out / proof.name / "planted", args.timeout)
        planted.plant_bug()
        planted.elaborate()
        if caught := planted.counterexample():
            return 0, f"proved  {proof.strength}; the planted bug breaks {caught}"
        return 1, "FAILED  it also passes with the planted bug"
    except ToolError as error:
        return 2, f"ERROR   {error}"


def parse_arguments(names: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/prove",
        description="Proves properties of the RTL, reaches their covers, and sees each proof fail "
        "on a planted bug. Exit status: 0 all proved, 1 one failed, 2 bad usage or no verdict.",
    )
    build = Path(os.environ.get("PIXLOCK_BUILD", ROOT / "build"))
    parser.add_argument("names", nargs="*", metavar="PROOF", help="of: " + ", ".join(names))
    parser.add_argument(
        "--quick", action="store_true", help="plant no bugs; by default, only the fast proofs"
    )
    parser.add_argument("--rtl", type=Path, default=ROOT / "rtl", help="another copy of rtl/")
    parser.add_argument(
        "-o", "--out", type=Path, default=build / "formal", help="for logs and traces"
    )
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("--timeout", type=int, default=900, help="CPU seconds for each tool")
    args = parser.parse_args()
    if unknown := sorted(set(args.names) - set(names)):
        parser.error(f"no proof is called {unknown[0]}. There are: {', '.join(names)}")
    if args.jobs < 1 or args.timeout < 1:
        parser.error("--jobs and --timeout must be at least 1")
    if not any(args.rtl.glob("*/*.v")):
        parser.error(f"{args.rtl} has no folders of Verilog files")
    return args


def main() -> int:
    table = tomllib.loads((FORMAL / "proofs.toml").read_text())
    proofs = [Proof(name=name, **{"top": name, **keys}) for name, keys in table.items()]
    args = parse_arguments(list(table))
    if args.names:
        proofs = [proof for proof in proofs if proof.name in args.names]
    elif args.quick:
        proofs = [proof for proof in proofs if proof.quick]

    statuses = []
    try:
        with ThreadPoolExecutor(args.jobs) as pool:
            results = pool.map(lambda proof: check(proof, args), proofs)
            for proof, (status, line) in zip(proofs, results, strict=True):
                print(f"{proof.name:20} {line}", flush=True)
                statuses.append(status)
    except OSError as error:
        print(f"pixlock: {error}", file=sys.stderr)
        return 2
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = used.ru_utime + used.ru_stime
    print(f"{statuses.count(0)} of {len(proofs)} proved, in {seconds:.0f} s of CPU time")
    return 1 if 1 in statuses else max(statuses)


if __name__ == "__main__":
    sys.exit(main())
