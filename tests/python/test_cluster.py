"""The regression on a real Dask scheduler, with worker processes, all on 127.0.0.1."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster

from pixlock import InputError, cluster

OPTIONS = ["--no-vectors"]


@pytest.fixture
def client():
    with (
        LocalCluster(
            n_workers=0,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
        ) as scheduler,
        Client(scheduler) as client,
    ):
        yield client


@pytest.fixture
def start_worker(client, tmp_path):
    """Starts a worker that has no pixlock package, and whose program runs `prelude` first."""
    workers = []

    def start(name, prelude="", threads=1):
        program = tmp_path / name
        program.write_text(f'#!/bin/sh\n{prelude}\nexec "$PIXLOCK" "$@"\n')
        program.chmod(0o755)
        command = [sys.executable, "-m", "distributed.cli.dask_worker", client.scheduler.address]
        command += ["--host", "127.0.0.1", "--dashboard-address", "127.0.0.1:0", "--no-dashboard"]
        command += ["--no-nanny", "--nthreads", str(threads), "--local-directory", tmp_path]
        environment = {**os.environ, "PIXLOCK_PROGRAM": str(program), "PYTHONPATH": ""}
        workers.append(subprocess.Popen(command, cwd=tmp_path, env=environment, process_group=0))
        return workers[-1]

    yield start
    for worker in workers:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(worker.pid, signal.SIGKILL)
        worker.wait()


def wait_for(file):
    deadline = time.monotonic() + 300
    while not file.exists():
        assert time.monotonic() < deadline, f"{file} never came"
        time.sleep(0.05)


def findings(folder):
    """result.json and the coverage, less the times."""
    text = (folder / "result.json").read_text()
    result = json.loads(text, object_hook=lambda o: {k: o[k] for k in o if k != "seconds"})
    return result, (folder / "coverage.txt").read_text()


def seeds_in(folder):
    records = map(json.loads, (folder / "journal.jsonl").read_text().splitlines())
    return sorted(record["case"]["seed"] for record in records if "case" in record)


# Finishes one shard, and stops in the middle of its second.
DOOMED = """if [ "$1" = regress ]; then
  if [ -e first ]; then touch second; sleep 600; fi
  touch first
fi"""
OTHER_BUILD = '[ "$1" = --version ] && echo "pixlock 0.0 (build other)" && exit; touch misused'


def test_a_killed_worker_and_a_wrong_build_change_nothing(client, start_worker, tmp_path, capfd):
    start_worker("other", OTHER_BUILD)
    client.wait_for_workers(1, timeout=300)
    with pytest.raises(InputError, match="no shard was run"):
        cluster.regress(client, range(4), tmp_path / "refused", wait=1)
    assert "is refused: it has pixlock 0.0 (build other)" in capfd.readouterr().err

    doomed = start_worker("doomed", DOOMED)
    out = tmp_path / "cluster"
    with ThreadPoolExecutor() as pool:
        settings = {"shards": 6, "wait": 300, "options": OPTIONS, "design": "dct"}
        run = pool.submit(cluster.regress, client, range(5, 17), out, **settings)
        wait_for(tmp_path / "second")
        doomed.kill()
        start_worker("late")
        assert run.result()

    local = [os.environ["PIXLOCK"], "regress", "--seeds", "5:17", "--out", "local", *OPTIONS]
    local += ["--design", "dct"]
    subprocess.run(local, cwd=tmp_path, check=True)
    assert seeds_in(out) == list(range(5, 17))
    assert findings(out) == findings(tmp_path / "local")
    assert not (tmp_path / "misused").exists()


# Once ready, ends its worker at the start of a shard, as a batch system's time limit might.
EXPIRING = '[ "$1" = regress ] && echo "$*" >> begun && kill -9 $PPID && exit 137'


def run_beside_expiring_workers(client, start_worker, tmp_path, deaths, shards):
    with ThreadPoolExecutor() as pool:
        out = tmp_path / "out"
        run = pool.submit(
            cluster.regress, client, range(shards), out, shards=shards, wait=300, options=OPTIONS
        )
        for death in range(deaths):
            worker = start_worker(f"expiring{death}", EXPIRING)
            while worker.poll() is None and not run.done():
                time.sleep(0.05)
        start_worker("lasting")
        assert run.result()
    assert len((tmp_path / "begun").read_text().splitlines()) == deaths
    assert seeds_in(out) == list(range(shards))


def test_worker_deaths_lose_no_shard(client, start_worker, tmp_path, monkeypatch):
    """Dask fails all that a worker was given, begun or not, at the fourth death."""
    monkeypatch.setattr(cluster, "_MOST_VAIN_ROUNDS", 1)
    run_beside_expiring_workers(client, start_worker, tmp_path, deaths=4, shards=8)


@pytest.mark.nightly
def test_each_shard_outlives_many_workers(client, start_worker, tmp_path):
    run_beside_expiring_workers(client, start_worker, tmp_path, deaths=12, shards=2)


# Shard 2 kills its worker when shard 1, which takes its time on a shared worker, has begun.
KILLER = """case "$*" in
  *"shard 1/"*) touch beside; sleep 1 ;;
  *"shard 2/"*) for i in 1 2 3 4 5; do [ -e beside ] || sleep 0.1; done; kill -9 $PPID; exit 137 ;;
esac"""


def test_a_shard_that_kills_its_workers_fails_alone(
    client, start_worker, tmp_path, monkeypatch, capfd
):
    monkeypatch.setattr(cluster, "_MOST_VAIN_ROUNDS", 2)
    out = tmp_path / "out"
    with ThreadPoolExecutor() as pool:
        run = pool.submit(
            cluster.regress, client, range(4), out, shards=4, wait=300, options=OPTIONS
        )
        for death in range(20):
            worker = start_worker(f"worker{death}", KILLER, threads=4)
            while worker.poll() is None and not run.done():
                time.sleep(0.05)
            if run.done():
                break
        assert not run.result(timeout=0)
    assert seeds_in(out) == [0, 2, 3]
    assert "shard 2/4 is missing" in (out / "result.json").read_text()
    assert "2 times in a row" in capfd.readouterr().err


@pytest.mark.nightly
def test_a_shard_that_cannot_run_fails_the_command_which_then_resumes(
    client, start_worker, tmp_path, monkeypatch, capfd
):
    flaky = (
        'echo "$*" >> calls; case "$*" in *2/3*) [ -e mended ] || { echo disk >&2; exit 2; }; esac'
    )
    start_worker("flaky", flaky)
    arguments = [client.scheduler.address, "--seeds", "0:3", "--shards", "3", "-o", "out"]
    arguments += OPTIONS
    monkeypatch.setattr(sys, "argv", ["pixlock-cluster", *arguments, "--wait", "300"])
    monkeypatch.chdir(tmp_path)
    assert cluster.main() == 1
    assert "a shard could not be run: disk" in capfd.readouterr().err
    assert "shard 2/3 is missing" in (tmp_path / "out/result.json").read_text()

    (tmp_path / "mended").touch()
    assert cluster.main() == 0
    assert seeds_in(tmp_path / "out") == [0, 1, 2]
    assert (tmp_path / "calls").read_text().count("--shard 1/3") == 1
