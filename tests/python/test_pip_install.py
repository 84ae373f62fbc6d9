"""pip gives the command and the module, and they work with the checkout gone."""

import json
import os
import shutil
import sys

import pytest
from processes import run

pytestmark = pytest.mark.nightly

FROM_PYTHON = """
import os, pixlock
assert pixlock.run("photo.png", half=True).stages["dct"] > 0
assert (pixlock.RTL_FOLDER / "jpeg/pixlock_dct.v").is_file()
assert {"py.typed", "_native.pyi"} <= set(os.listdir(pixlock.__path__[0]))
"""


@pytest.fixture
def call(tmp_path):
    """Runs a command as a new user would, but with a compiler cache that outlives the test."""
    environment = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("PIXLOCK", "PYTHONPATH"))
    }
    environment |= {
        "TMPDIR": str(tmp_path),
        "CXX": os.environ.get("CXX", "c++"),  # ccache goes by the name, and this is CMake's
        "CMAKE_CXX_COMPILER_LAUNCHER": "ccache",
        "CCACHE_BASEDIR": str(tmp_path),
        "CCACHE_NOHASHDIR": "1",
        "SKBUILD_BUILD_DIR": "build",
        "SKBUILD_CMAKE_DEFINE": "PIXLOCK_WERROR=ON",
    }

    def call(*command, cwd=tmp_path, status=0):
        result = run(*command, cwd=cwd, env=environment, status=status)
        return result.stdout + result.stderr

    return call


@pytest.fixture
def checkout(root, tmp_path, call):
    """A repository of the working tree as it is now."""
    copy = tmp_path / "checkout"
    for name in call("git", "ls-files", "-co", "--exclude-standard", cwd=root).splitlines():
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(root / name, copy / name)
    call("git", "init", "-q", cwd=copy)
    call("git", "add", ".", cwd=copy)
    call("git", "-c", "user.name=test", "-c", "user.email=", "commit", "-qm", "test", cwd=copy)
    return copy


@pytest.mark.parametrize("route", ["git", "wheel"])
def test_pip_install(route, checkout, call, media, tmp_path):
    call(sys.executable, "-m", "venv", "venv")
    programs = tmp_path / "venv/bin"
    if route == "git":
        call(programs / "pip", "install", f"git+{checkout.as_uri()}")
        shutil.rmtree(checkout)
    else:
        call(programs / "pip", "wheel", "--no-deps", "--wheel-dir", "dist", checkout)
        shutil.rmtree(checkout)
        call(programs / "pip", "install", *tmp_path.glob("dist/pixlock-*.whl"))

    empty = tmp_path / "empty"
    empty.mkdir()
    shutil.copy(media / "astronaut.png", empty / "photo.png")
    call(programs / "pixlock", "run", "photo.png", cwd=empty)
    assert json.loads((empty / "pixlock-out/result.json").read_text())["status"] == "match"
    call(programs / "pixlock", "run", "nothing.png", cwd=empty, status=2)
    call(programs / "pixlock", "regress", "--seeds", "0:4", cwd=empty)
    call(programs / "python", "-c", FROM_PYTHON, cwd=empty)
    assert "pip install distributed" in call(programs / "pixlock-cluster", "--help", status=2)
