"""The regression on a Dask cluster: `pixlock regress` in shards, then `pixlock merge`."""

from __future__ import annotations

import argparse
import contextlib
import hashlib
import os
import shutil
import subprocess
import sys
import time
import uuid
import zlib
from collections.abc import Sequence
from concurrent.futures import CancelledError
from pathlib import Path
from typing import Any

from pixlock import InputError
from pixlock._arrays import integer

try:
    import cloudpickle
    import distributed

    from pixlock import _cluster_worker
except ModuleNotFoundError as missing:
    raise ModuleNotFoundError(
        "pixlock's cluster runs need Dask. Install it with: pip install distributed"
    ) from missing

cloudpickle.register_pickle_by_value(_cluster_worker)

__all__ = ["regress"]

_SEEDS_A_SHARD = 250
_MOST_SHARDS = 5000
_MOST_VAIN_ROUNDS = 10


def _say(text: str) -> None:
    print(f"pixlock: {text}", file=sys.stderr, flush=True)


class _Workers:
    """Names each worker that is refused, once, and notices when none is left to wait for."""

    def __init__(self, client: Any, build: str) -> None:
        self._client = client
        self._build = build
        self._refused: set[str] = set()
        self._last_useful = time.monotonic()

    def seconds_without_any(self) -> float:
        for address, worker in self._client.scheduler_info(n_workers=-1)["workers"].items():
            for name, amount in worker["resources"].items():
                if amount and name.startswith(_cluster_worker.RESOURCE):
                    self._judge(address, name.removeprefix(_cluster_worker.RESOURCE))
        return time.monotonic() - self._last_useful

    def _judge(self, address: str, build: str) -> None:
        if build == self._build:
            self._last_useful = time.monotonic()
        elif address not in self._refused:
            self._refused.add(address)
            _say(f"worker {address} is refused: it has {build}, not {self._build}")


def _save(journal: Path, packed: bytes) -> None:
    partial = journal.with_suffix(".partial")
    partial.write_bytes(zlib.decompress(packed))
    partial.replace(journal)


class _Rounds:
    """Begins each shard once in a round, and saves its journal. What is left makes the next round.

    One death does not tell whether the shard or the batch system killed the worker. So a shard is
    given up only when round after round finishes nothing, with a worker to itself."""

    def __init__(self, client: Any, build: str, shards: dict[Path, list[str]], wait: float) -> None:
        self._client = client
        self._build = build
        self._shards = shards
        self._wait = wait
        self._workers = _Workers(client, build)
        self._pending: dict[Any, Path] = {}
        self._errors: set[str] = set()

    def run(self) -> None:
        self._client.register_plugin(_cluster_worker.AdvertiseBuild())
        in_vain = 0
        while self._shards and in_vain < _MOST_VAIN_ROUNDS:
            before = len(self._shards)
            if not self._run_round(_cluster_worker.WHOLE_WORKER if in_vain else 1):
                return
            in_vain = in_vain + 1 if len(self._shards) == before else 0
        if self._shards:
            _say(f"each shard that is left has failed {in_vain} times in a row: giving up")

    def _run_round(self, share: int) -> bool:
        """Returns False if there is nobody left to finish it."""
        name = f"pixlock-round-{uuid.uuid4()}"
        unsent = list(self._shards)
        try:
            while unsent or self._pending:
                if self._client.status != "running":
                    _say("the scheduler is gone: giving up")
                    return False
                if self._workers.seconds_without_any() > self._wait:
                    _say(f"no worker with {self._build} for {self._wait:g} s: giving up")
                    return False
                self._submit(unsent, name, share)
                time.sleep(0.2)
                unsent = self._collect(name)
            return True
        finally:
            if self._client.status == "running":
                with contextlib.suppress(OSError):
                    self._client.cancel(list(self._pending))
                    self._client.set_metadata(name, None)

    # All at once, because that is how an adaptive cluster learns how many workers to start.
    def _submit(self, journals: list[Path], round_name: str, share: int) -> None:
        if not journals:
            return
        futures = self._client.map(
            # A lambda goes by value.
            lambda arguments, run=_cluster_worker.run_shard_once: run(arguments, round_name),
            [self._shards[journal] for journal in journals],
            key="pixlock-shard",
            resources={_cluster_worker.RESOURCE + self._build: share},
            pure=False,
        )
        self._pending.update(zip(futures, journals, strict=True))

    def _collect(self, round_name: str) -> list[Path]:
        """Returns the shards that Dask dropped for the deaths of workers that they waited on."""
        dropped = []
        for future in [future for future in self._pending if future.done()]:
            journal = self._pending[future]
            try:
                packed = future.result(timeout=60)
            except TimeoutError:
                continue  # the worker that held it has just died, and Dask has taken it back
            except distributed.KilledWorker:
                dropped.append(journal)
            except CancelledError:
                pass  # as all are when the scheduler goes
            except Exception as error:
                if str(error) not in self._errors:
                    _say(f"a shard could not be run: {error}; it will be tried again")
                self._errors.add(str(error))
            else:
                _save(journal, packed)
                mark = _cluster_worker.mark_of(round_name, self._shards.pop(journal))
                self._client.set_metadata(mark, True)  # frees the scheduler's copy
            del self._pending[future]
            future.release()
            if sys.stderr.isatty():
                print(f"{len(self._shards)} shards to go ", end="\r", file=sys.stderr)
        return dropped


def regress(
    client: distributed.Client,
    seeds: range,
    out: str | os.PathLike[str],
    *,
    design: str = "chip",
    shards: int | None = None,
    wait: float = 3600,
    options: Sequence[str] = (),
) -> bool:
    """Runs a design's regression on the client's workers, and returns whether it passed.

    `out` gets the same files as from `pixlock regress`. A run that was cut short resumes.
    Workers whose build of pixlock differs from this one get no work. After `wait` seconds with no
    other worker, the shards that are left count as missing. `options` go to each shard's
    `pixlock regress`. Raises InputError if no shard ran at all.
    """
    if not isinstance(seeds, range) or seeds.step != 1 or not 0 <= seeds.start <= seeds.stop:
        raise InputError(f"seeds must be a range such as range(0, 20000), not {seeds!r}")
    if shards is None:
        shards = min(len(seeds) // _SEEDS_A_SHARD + 1, _MOST_SHARDS)
    count = integer("shards", shards, 1, _MOST_SHARDS)
    build = _cluster_worker.find_build()
    common = ["--seeds", f"{seeds.start}:{seeds.stop}", *options]
    common += [] if design == "chip" else ["--design", design]
    plan = hashlib.sha256(repr((build, common, count)).encode()).hexdigest()[:12]
    folder = Path(out).absolute() / f"shards-{plan}"
    folder.mkdir(parents=True, exist_ok=True)

    every = {
        folder / f"{index}.jsonl": [*common, "--shard", f"{index}/{count}"]
        for index in range(1, count + 1)
    }
    _Rounds(client, build, {file: every[file] for file in every if not file.exists()}, wait).run()

    journals = [file for file in every if file.exists()]
    if not journals:
        shutil.rmtree(folder)
        raise InputError("no shard was run")
    merge = subprocess.run([_cluster_worker.find_program(), "merge", *journals, f"--out={out}"])
    if merge.returncode not in (0, 1):
        raise InputError(f"the shards in {folder} could not be merged")
    if len(journals) == count:
        shutil.rmtree(folder)
    return merge.returncode == 0


def _seed_range(text: str) -> range:
    first, _, end = text.partition(":")
    if not (first.isdecimal() and end.isdecimal()) or int(first) > int(end):
        raise argparse.ArgumentTypeError(f"give A:B for seeds A to B-1, not {text!r}")
    return range(int(first), int(end))


def main() -> int:
    """The `pixlock-cluster` command."""
    parser = argparse.ArgumentParser(
        prog="pixlock-cluster",
        description="Runs `pixlock regress` on the workers of a Dask scheduler.",
        epilog="Other options go to each shard's `pixlock regress`.",
        allow_abbrev=False,
    )
    parser.add_argument("scheduler", help="its address, tcp://HOST:PORT, or its scheduler file")
    parser.add_argument("--seeds", type=_seed_range, required=True, metavar="A:B")
    parser.add_argument("--design", default="chip", metavar="NAME", help="default: chip")
    parser.add_argument("-o", "--out", default="pixlock-regress", metavar="DIR")
    parser.add_argument("--shards", type=int, metavar="N", help="default: one for 250 seeds")
    parser.add_argument(
        "--wait", type=float, default=3600, metavar="S", help="for a worker with this build"
    )
    given, options = parser.parse_known_args()
    is_file = os.path.isfile(given.scheduler)
    if not is_file and ":" not in given.scheduler:
        parser.error(f"{given.scheduler} is neither a file nor an address")
    where: dict[str, Any] = {"scheduler_file" if is_file else "address": given.scheduler}
    try:
        with distributed.Client(**where) as client:
            passed = regress(
                client,
                given.seeds,
                given.out,
                design=given.design,
                shards=given.shards,
                wait=given.wait,
                options=options,
            )
    except (OSError, ValueError) as error:
        _say(str(error))
        return 2
    except KeyboardInterrupt:
        _say("interrupted: the same command resumes")
        return 130
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
