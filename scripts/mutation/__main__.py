"""Plants random bugs in a copy of rtl/, and counts those that the checks catch."""

import argparse
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from .checks import Check, ToolError, Verdict, all_checks, output_of
from .mutants import Mutant, all_mutants, apply, choose, encloses
from .score import Outcome, Score, read_reasons, read_survivors
from .sieve import Sieve, try_alone
from .stages import stages_by_file
from .switch import VARIABLE, read_rtl, write_copy

ROOT = Path(__file__).resolve().parents[2]
REASONS = Path(__file__).with_name("equivalent.toml")


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/mutate",
        description=__doc__,
        epilog="Exit status: 0 the goals are met, 1 they are not, 2 there is no verdict.",
    )
    add = parser.add_argument
    add("paths", nargs="*", type=Path, metavar="PATH", help="only these files or folders of rtl/")
    add("--changed", nargs="?", const="HEAD", metavar="REV", help="only files changed since REV")
    add("--again", action="store_true", help="only the survivors of the last run")
    add("--count", type=positive, default=400, metavar="N", help="mutants (default: 400)")
    add("--seed", type=int, default=1, metavar="N", help="chooses them (default: 1)")
    add("--cases", type=positive, default=2000, metavar="N", help="random cases (default: 2000)")
    add("--jobs", type=positive, default=os.cpu_count(), metavar="N", help="(default: all cores)")
    return parser.parse_args()


def chosen_files(arguments: argparse.Namespace, rtl: dict[str, str]) -> list[str]:
    def under(path: Path) -> set[str]:
        return {name for name in rtl if (ROOT / "rtl" / name).is_relative_to(path.resolve())}

    files: set[str] = set()
    for path in arguments.paths:
        if not under(path):
            raise ToolError(f"{path} is no file or folder of rtl/")
        files |= under(path)
    if arguments.changed:
        git = ("git", "-C", str(ROOT))
        changed = output_of(*git, "diff", "--name-only", "--end-of-options", arguments.changed)
        changed += output_of(*git, "ls-files", "--others", "--exclude-standard")
        files |= rtl.keys() & {name.removeprefix("rtl/") for name in changed.splitlines()}
    return sorted(files if arguments.paths or arguments.changed else rtl)


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def plant(build: Path, rtl: dict[str, str], mutants: dict[int, Mutant]) -> None:
    files = {mutant.file for mutant in mutants.values()}
    changed = {f: apply(rtl[f], {n: m for n, m in mutants.items() if m.file == f}) for f in files}
    write_copy(build / "rtl", rtl, changed)
    output_of("cmake", build)


def try_check(check: Check, outcomes: list[Outcome], sieve: Sieve | None, jobs: int) -> None:
    """Without a sieve, each mutant runs by itself."""
    by_number = {outcome.number: outcome for outcome in outcomes}

    def report(number: int, verdict: Verdict) -> None:
        outcome = by_number[number]
        if verdict.trouble:
            outcome.troubles.append(verdict.trouble)
        elif not outcome.caught_by:
            outcome.caught_by, outcome.named = check.name, verdict.stage

    def alive() -> list[int]:
        return [outcome.number for outcome in outcomes if not outcome.caught_by]

    say(f"{check.name}: {len(outcomes)} mutants")
    with ThreadPoolExecutor(jobs) as pool:
        if sieve:
            list(pool.map(lambda trial: sieve.sift(trial, alive(), report), check.trials()))
        else:
            for trial in check.trials():
                list(pool.map(partial(try_alone, trial, report=report), alive()))


def main() -> int:
    arguments = parse_arguments()
    build = Path(os.environ["PIXLOCK_BUILD"])
    reasons = read_reasons(REASONS)
    rtl = read_rtl(ROOT / "rtl")
    population = [m for file in chosen_files(arguments, rtl) for m in all_mutants(file, rtl[file])]
    if arguments.again:
        survivors = read_survivors(build / "mutation.json")
        population = [mutant for mutant in population if mutant.key in survivors]
    sample = choose(population, arguments.count, arguments.seed)
    mutants = dict(enumerate(sorted(sample, key=lambda m: (m.file, m.line)), 1))
    say(f"{len(mutants)} of {len(population)} possible mutants")
    if not mutants:
        return 0

    stages = stages_by_file(rtl)
    outcomes = [
        Outcome(n, m.file, m.line, m.kind, m.code, m.change, sorted(stages[m.file]), reason)
        for n, m in mutants.items()
        for reason in [reasons.get(m.key, "")]
    ]
    plant(build, rtl, mutants)
    sieve = Sieve(partial(encloses, mutants))
    for index, check in enumerate(all_checks(build, ROOT / "vectors", arguments.cases)):
        # Those listed as equivalent stay in, which puts their reasons to the test.
        if left := [o for o in outcomes if not o.caught_by and o.file in check.files]:
            say(f"building {check.targets[-1]}")
            output_of("ninja", "-C", build, f"-j{arguments.jobs}", *check.targets)
            try_check(check, left, sieve if index or arguments.again else None, arguments.jobs)
        Score(outcomes).write(build, arguments.seed)

    score = Score(outcomes)
    print(score.summary())
    print(f"To run with mutant N: {VARIABLE}=N {build / 'pixlock'} regress")
    if score.survivors:
        print(f"If one is equivalent, copy it from {build / 'survivors.toml'} to {REASONS}")
    return 0 if score.meets_goals() else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (ToolError, OSError) as error:
        say(f"mutate: {error}")
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
