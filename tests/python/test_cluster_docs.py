"""The cluster recipes of docs/reference/regression.md, and adaptive scaling, all on 127.0.0.1."""

import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import dask
import dask_jobqueue  # noqa: F401  (it sets a signal handler, which only the main thread may)
import psutil
import pytest
from distributed import Client, LocalCluster

from pixlock import cluster

pytestmark = pytest.mark.nightly


def recipe(root, language, changes):
    page = (root / "docs/reference/regression.md").read_text()
    code = re.search(rf"^```{language}\n(.*?)^```$", page, re.MULTILINE | re.DOTALL)[1]
    for before, after in changes.items():
        assert before in code
        code = code.replace(before, after)
    return code


def script(file, text):
    file.write_text(f"#!/bin/sh\n{text}\n")
    file.chmod(0o755)
    return str(file)


def lines(file):
    return file.read_text().split() if file.exists() else []


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def listening_hosts():
    hosts = set()
    for process in [psutil.Process(), *psutil.Process().children(recursive=True)]:
        with contextlib.suppress(psutil.NoSuchProcess):
            hosts |= {c.laddr.ip for c in process.net_connections() if c.status == "LISTEN"}
    return hosts - {"::1"}  # loopback too: the browser of other tests listens there


@pytest.fixture
def held(tmp_path, monkeypatch):
    """Each shard notes its worker in this file, and waits until the file `go` exists."""
    hold = f'echo $PPID >> "{tmp_path}/held"; until [ -e "{tmp_path}/go" ]; do sleep 0.1; done'
    program = f'if [ "$1" = regress ]; then {hold}; fi\nexec "$PIXLOCK" "$@"'
    monkeypatch.setenv("PIXLOCK_PROGRAM", script(tmp_path / "program", program))
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    monkeypatch.chdir(tmp_path)
    yield tmp_path / "held"
    (tmp_path / "go").touch()


def test_the_quick_start_works_and_listens_on_loopback_alone(root, held, tmp_path):
    script(tmp_path / "pixlock-cluster", f'exec "{sys.executable}" -m pixlock.cluster "$@"')
    changes = {"pip install": "# ", "0:200000": "0:2 --no-vectors", ":8787": ":0"}
    changes["dask scheduler"] = "dask scheduler --port 0"
    shell = subprocess.Popen(["sh", "-c", recipe(root, "sh", changes)], process_group=0)
    try:
        wait_until(lambda: lines(held) or shell.poll() is not None)
        assert listening_hosts() == {"127.0.0.1"}
        (tmp_path / "go").touch()
        assert shell.wait(300) == 0
    finally:
        os.killpg(shell.pid, signal.SIGKILL)
    assert json.loads((tmp_path / "nightly/result.json").read_text())["passed"] == 2


def test_an_adaptive_cluster_grows_from_nothing_and_all_its_workers_get_shards(held, tmp_path):
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=0, threads_per_worker=1, **loopback) as local,
        Client(local) as client,
        ThreadPoolExecutor() as pool,
    ):
        local.adapt(maximum=3)
        arguments = {"shards": 12, "wait": 300, "options": ["--no-vectors"]}
        run = pool.submit(cluster.regress, client, range(12), "out", **arguments)
        try:
            wait_until(lambda: len(set(lines(held))) == 3)
        finally:
            (tmp_path / "go").touch()
        assert run.result()


def test_the_slurm_recipe_replaces_the_jobs_that_end(root, held, tmp_path):
    """sbatch and scancel are stand-ins, which run each job here as a process group."""
    script(
        tmp_path / "sbatch",
        'setsid bash -c "$(cat "$1")" >> jobs.log 2>&1 < /dev/null &\necho $! | tee -a jobs',
    )
    script(tmp_path / "scancel", 'kill -s KILL -- "-$1" 2> /dev/null; exit 0')
    changes = {
        '"ib0"': '"lo"',
        ":8787": ":0",
        "cores=16": "cores=2",
        "maximum_jobs=20": "maximum_jobs=2",
        'range(0, 1_000_000), "nightly"': 'range(60), "nightly", shards=60, wait=60, '
        'options=["--no-vectors"]',
    }
    names = {}
    with (
        dask.config.set({"distributed.deploy.lost-worker-timeout": "1s"}),
        ThreadPoolExecutor() as pool,
    ):
        run = pool.submit(exec, recipe(root, "python", changes), names)
        try:
            for jobs, ending in [(2, signal.SIGTERM), (4, signal.SIGKILL)]:
                wait_until(lambda jobs=jobs: len(set(lines(held))) >= jobs or run.done())
                assert not run.done(), run.result()
                assert listening_hosts() == {"127.0.0.1"}
                for job in lines(tmp_path / "jobs")[-2:]:
                    os.killpg(int(job), ending)
        finally:
            (tmp_path / "go").touch()
        run.result()
    assert names["passed"]
