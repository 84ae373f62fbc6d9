"""The programs that may catch a mutant, built on the copy of the RTL."""

import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ports.stages import STAGES

from .switch import VARIABLE

FIRST_SEEDS = 20  # these catch most mutants
EARLY_SEEDS = 200  # the rest wait until the other checks have run
SEEDS_A_TRIAL = 10
STREAM_SEEDS = 100  # for the encoder, and for each stage by itself
CPU_SECONDS = 60  # for one trial; the longest takes a tenth of that


class ToolError(Exception):
    """No verdict can be given."""


@dataclass(frozen=True)
class Verdict:
    caught: bool = False
    stage: str = ""  # that a regression named
    trouble: str = ""  # a crash or a timeout, which is no catch

    @property
    def passed(self) -> bool:
        return not self.caught and not self.trouble


@dataclass(frozen=True)
class Trial:
    """One short command: a few seeds, a directed scenario or a test."""

    name: str
    command: tuple[str, ...]

    def run(self, numbers: Iterable[int]) -> Verdict:
        """With these mutants switched on."""
        with tempfile.TemporaryDirectory() as folder:
            status = subprocess.run(
                ["prlimit", f"--cpu={CPU_SECONDS}", "--core=0", *self.command],
                cwd=folder,
                env=os.environ | {VARIABLE: ",".join(map(str, numbers))},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            ).returncode
            if status != 1:
                return Verdict(trouble=f"{self.name} ended with status {status}" if status else "")
            if "regress" not in self.command:
                return Verdict(caught=True)
            result = json.loads(Path(folder, "out/result.json").read_text())
        if "mismatch" in result:
            return Verdict(caught=True, stage=result["mismatch"]["stage"])
        return Verdict(trouble=f"{self.name}: {', '.join(result['failures']) or 'incomplete'}")


@dataclass(frozen=True)
class Check:
    name: str
    targets: tuple[str, ...]
    files: set[str]  # of the RTL, that it simulates
    trials: Callable[[], Iterable[Trial]]  # once the target is built


def output_of(*command: str | Path) -> str:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode != 0:
        raise ToolError(f"{' '.join(map(str, command))} failed:\n{done.stdout[-4000:]}")
    return done.stdout


def _simulated_files(build: Path, target: str) -> set[str]:
    """Runs Verilator for each of the target's models, which leaves a list of what it read."""
    inputs = output_of("ninja", "-C", build, "-t", "inputs", target).splitlines()
    models = [Path(name) for name in inputs if "/verilated-" in name and name.endswith("fast.cpp")]
    stamps = [str(model.with_name("stamp").relative_to(build)) for model in models]
    if stamps:
        output_of("ninja", "-C", build, "-j1", *stamps)
    read = " ".join((build / f"{stamp}.d").read_text() for stamp in stamps).split()
    return {"/".join(Path(name).parts[-2:]) for name in read}


def _regress(build: Path, name: str, *options: str) -> Trial:
    stop = ("--max-failures", "1", "--no-shrink", "--jobs", "1", "--case-seconds", str(CPU_SECONDS))
    return Trial(name, (str(build / "pixlock"), "regress", *options, *stop, "--out", "out"))


def _seeds(build: Path, first: int, end: int, step: int, design: str = "chip") -> Iterator[Trial]:
    for seed in range(first, end, step):
        seeds = f"{seed}:{min(end, seed + step)}"
        yield _regress(
            build, f"seeds {seeds}", "--design", design, "--no-vectors", "--seeds", seeds
        )


def _vectors(build: Path, vectors: Path) -> Iterator[Trial]:
    for file in sorted(vectors.glob("*.toml")):
        alone = build / "vectors" / file.stem
        alone.mkdir(parents=True, exist_ok=True)
        shutil.copy(file, alone)
        yield _regress(build, file.name, "--vectors", str(alone), "--seeds", "0:0")


def _tests(program: Path) -> Iterator[Trial]:
    suite = ""
    for line in output_of(program, "--gtest_list_tests").splitlines():
        if line.startswith(" "):
            name = suite + line.split()[0]
            yield Trial(name, (str(program), f"--gtest_filter={name}"))
        elif line:
            suite = line.split()[0]


def all_checks(build: Path, vectors: Path, seeds: int) -> Iterator[Check]:
    """In the order in which to try them."""
    chip = _simulated_files(build, "pixlock")
    if not chip:
        raise ToolError(f"ninja does not tell which files {build / 'pixlock'} simulates")

    def regress(first: int, end: int, step: int = SEEDS_A_TRIAL) -> Iterator[Check]:
        if (end := min(end, seeds)) > first:
            trials = partial(_seeds, build, first, end, step)
            yield Check(f"seeds {first}:{end}", ("pixlock",), chip, trials)

    yield from regress(0, FIRST_SEEDS, FIRST_SEEDS)
    yield from regress(FIRST_SEEDS, EARLY_SEEDS)
    yield Check("vectors", ("pixlock",), chip, partial(_vectors, build, vectors))
    for design in ("encoder", *STAGES, "isp", "isp_chip", "uvc_device", "uvc", "webcam"):
        model = f"pixlock.{design}"
        trials = partial(_seeds, build, 0, min(STREAM_SEEDS, seeds), FIRST_SEEDS, design)
        yield Check(design, ("pixlock", model), _simulated_files(build, model), trials)
    inputs = map(Path, output_of("ninja", "-C", build, "-t", "query", "tests").split())
    benches = [
        Check(p.name, (p.name,), _simulated_files(build, p.name), partial(_tests, build / p))
        for p in inputs
        if p.name.startswith("test_") and not p.suffix
    ]
    # A bench of a few modules is quicker than one of the whole chip.
    yield from sorted(benches, key=lambda check: len(check.files))
    yield from regress(EARLY_SEEDS, seeds)
