"""Measures the simulation, and prints each figure beside its target. scripts/bench runs this."""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PARTS = ["speed", "isp", "icarus", "memory", "build"]
# One line of the RTL, and another way to write it.
EDITED_FILE, EDIT = "rtl/jpeg/pixlock_dct.v", ("in_data_i ^ 8'h80", "in_data_i + 8'h80")


@dataclass
class Row:
    what: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    def __str__(self) -> str:
        line = f"{self.what:<56}{self.value:>8.2f} {self.unit:<6}"
        if self.at_most is not None:
            line += (
                f" target {self.at_most:<5g} {'met' if self.value <= self.at_most else 'MISSED'}"
            )
        if self.at_least is not None:
            met = self.value >= self.at_least
            line += f" target {self.at_least:<5g} {'met' if met else 'MISSED'}"
        return line.rstrip()


@dataclass
class Cost:
    output: str
    cpu_seconds: float
    wall_seconds: float
    peak_megabytes: float


def run(*command: object, cwd: Path, env: dict[str, str] | None = None) -> Cost:
    """Runs a command, which must succeed. The cost includes its children's."""
    words = [str(word) for word in command]
    start = time.monotonic()
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as errors:
        process = subprocess.Popen(words, cwd=cwd, env=env, stdout=out, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            sys.exit(f"{' '.join(words)} failed:\n{out.read()[-2000:]}{errors.read()[-2000:]}")
        cpu = usage.ru_utime + usage.ru_stime
        return Cost(out.read(), cpu, time.monotonic() - start, usage.ru_maxrss / 1024)


class Measurements:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.built = Path(os.environ["PIXLOCK_BUILD"])
        self.photograph = self.convert(options.photograph.resolve(), "scale=640:480", "vga.png")

    def convert(self, source: Path, change: str, name: str) -> Path:
        run("ffmpeg", "-y", "-i", source, "-frames:v", 1, "-vf", change, name, cwd=self.folder)
        return self.folder / name

    @cached_property
    def frames(self) -> dict[str, tuple[float, float]]:
        """For each of pixlock-speed's cases, a frame's milliseconds, and its clocks.

        The least time counts, since whatever shares the processor can only add to it.
        """
        cost = run(
            self.built / "pixlock-speed",
            self.photograph,
            "--benchmark_format=json",
            "--benchmark_min_time=0.1",
            "--benchmark_enable_random_interleaving=true",
            f"--benchmark_repetitions={self.options.repetitions}",
            cwd=self.folder,
        )
        runs = [r for r in json.loads(cost.output)["benchmarks"] if r["run_type"] == "iteration"]
        for failed in (r for r in runs if r.get("error_occurred")):
            sys.exit(f"{failed['name']}: {failed['error_message']}")
        return {
            first["name"]: (
                min(r["cpu_time"] for r in runs if r["name"] == first["name"]),
                first.get("clocks", 0),
            )
            for first in runs
        }

    def speed(self) -> Iterator[Row]:
        ms = {name: milliseconds for name, (milliseconds, _) in self.frames.items()}
        yield Row("T: libjpeg-turbo without SIMD", ms["libjpeg"], "ms")
        yield Row("golden model", ms["model"] / ms["libjpeg"], "T", at_most=2)
        for name, what, target in [
            ("encoder", "pixlock_encoder", 25),
            ("direct", "pixlock_chip, direct frame", 60),
            ("difference", "pixlock_chip, difference frame", 90),
        ]:
            yield Row(what, ms[name] / ms["libjpeg"], "T", at_most=target)
            ratio = ms[name] / ms[f"{name}_unchecked"]
            yield Row("  scoreboards on against off", ratio, "times", at_most=1.2)

    def isp(self) -> Iterator[Row]:
        """The difference between two runs, so with the sensor but without start-up and report."""
        command = [self.built / "pixlock", "run", "--design", "isp", self.photograph, "--frames"]
        short, long = (run(*command, n, cwd=self.folder).cpu_seconds for n in [2, 12])
        milliseconds = 1000 * (long - short) / 10
        yield Row("pixlock_isp", milliseconds / self.frames["libjpeg"][0], "T", at_most=60)

    def icarus(self) -> Iterator[Row]:
        """Clock for clock, on 32 lines from the middle: a whole frame takes Icarus minutes."""
        strip = self.convert(self.photograph, "crop=640:32", "strip.png")
        run(self.built / "pixlock", "vectors", "encoder", strip, "--out", ".", cwd=self.folder)
        search = [f"-y{part}" for part in sorted((ROOT / "rtl").iterdir())]
        same_rtl = "-DDUT=pixlock_encoder #(.MAX_WIDTH(1920), .WITH_420(1))"
        flags = ["-Pbench.GAPS=0", "-Pbench.STALLS=0", same_rtl, *search]
        run("iverilog", "-o", "bench", *flags, "bench.v", cwd=self.folder)
        cost = run("vvp", "bench", cwd=self.folder)
        (cycles,) = re.findall(r"^PASS.* (\d+) cycles", cost.output)
        milliseconds, clocks = self.frames["encoder"]
        ratio = (1000 * cost.cpu_seconds / int(cycles)) / (milliseconds / clocks)
        yield Row("pixlock_encoder, faster than under Icarus", ratio, "times", at_least=100)

    def memory(self) -> Iterator[Row]:
        size = self.options.memory_size
        command = [self.built / "pixlock", "run", "--gop", 4, "--size", size, "--frames"]
        short, long = (run(*command, n, cwd=self.folder).peak_megabytes for n in [30, 300])
        yield Row(f"peak memory, 300 frames of {size}", long, "MB", at_most=100)
        yield Row("  against 30 frames", long / short, "times", at_most=1.1)

    def build(self) -> Iterator[Row]:
        """In a fresh copy of the checkout, on two cores, with no compiler cache."""
        copy = self.folder / "checkout"
        for name in run("git", "ls-files", "-z", cwd=ROOT).output.split("\0")[:-1]:
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / name, copy / name)
        cores = ",".join(map(str, sorted(os.sched_getaffinity(0))[:2]))
        command = ["taskset", "-c", cores, copy / "scripts/run"]
        env = {**os.environ, "CCACHE_DISABLE": "1", "PIXLOCK_BUILD": str(copy / "build")}
        first = run(*command, cwd=copy, env=env)
        yield Row("first scripts/run", first.wall_seconds, "s", at_most=180)
        yield Row("  its CPU time", first.cpu_seconds, "s")
        text = (copy / EDITED_FILE).read_text()
        if EDIT[0] not in text:
            sys.exit(f"{EDITED_FILE} no longer holds {EDIT[0]}: choose another line to edit")
        (copy / EDITED_FILE).write_text(text.replace(*EDIT))
        again = run(*command, cwd=copy, env=env)
        yield Row("from a one-line RTL edit to the verdict", again.wall_seconds, "s", at_most=30)
        yield Row("  its CPU time", again.cpu_seconds, "s")
        shutil.rmtree(copy / "build")
        command[-1:] = [copy / "scripts/compare", "pattern:scene", "pixlock-out/frame-0000.jpg"]
        compared = run(*command, "--frames", "1", cwd=copy, env=env)
        yield Row("first scripts/compare", compared.wall_seconds, "s", at_most=60)


def main() -> None:
    parser = argparse.ArgumentParser("scripts/bench", description="Measures the simulation.")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)} (default: all)")
    coffee = Path(os.environ["PIXLOCK_MEDIA"]) / "coffee.png"
    parser.add_argument("--photograph", type=Path, default=coffee, help="it is scaled to VGA")
    parser.add_argument("--repetitions", type=int, default=25, help="of each timing (default: 25)")
    parser.add_argument("--memory-size", default="640x480", help="of the long run's frames")
    options = parser.parse_args()
    for unknown in set(options.parts) - set(PARTS):
        parser.error(f"there is no part named {unknown}")
    with tempfile.TemporaryDirectory() as folder:
        measurements = Measurements(options, Path(folder))
        for part in options.parts or PARTS:
            for row in getattr(measurements, part)():
                print(row, flush=True)


if __name__ == "__main__":
    main()
