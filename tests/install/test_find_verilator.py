"""Which Verilator the build takes, and that the advice for an old one leads out of the error."""

import os
import re
import shutil

import pytest
from processes import run

REAL = shutil.which("verilator")


@pytest.fixture
def stub(tmp_path):
    """The installed Verilator under another version number."""

    def make(version):
        program = tmp_path / version / "verilator"
        program.parent.mkdir()
        program.write_text(
            f'#!/bin/sh\n[ "$1" = --version ] && echo "Verilator {version} 2022-01-01" && exit\n'
            f'exec {REAL} "$@"\n'
        )
        program.chmod(0o755)
        return program

    return make


@pytest.fixture
def configure(root, tmp_path):
    """Configures one build folder again and again. Returns the Verilator taken, or the error."""
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.22)\nproject(mine NONE)\n"
        f'include("{root}/cmake/PixlockFindVerilator.cmake")\npixlock_find_verilator(root)\n'
    )
    command = [shutil.which("cmake"), "-S", tmp_path, "-B", tmp_path / "build", "-G", "Ninja"]
    command += [f"-DCMAKE_MAKE_PROGRAM={shutil.which('ninja')}"]
    command += ["-DCMAKE_FIND_USE_CMAKE_SYSTEM_PATH=OFF"]

    def configure(*settings, path=(), **variables):
        environment = {"PATH": os.pathsep.join(str(one.parent) for one in path), **variables}
        done = run(*command, *settings, env=environment, status=None)
        if done.returncode != 0:
            return done.stderr
        cache = (tmp_path / "build/CMakeCache.txt").read_text()
        return re.search("^PIXLOCK_VERILATOR:FILEPATH=(.*)", cache, re.MULTILINE)[1]

    return configure


@pytest.mark.parametrize("version", ["4.038", "5.002", "5.004"])
def test_the_advice_for_an_old_verilator_works_in_the_same_folder(configure, stub, version):
    old, new = stub(version), stub("5.052")
    error = configure(path=[old])
    assert f"{old} is {version}" in error and "export PIXLOCK_VERILATOR=" in error
    assert configure(path=[old], PIXLOCK_VERILATOR=new) == str(new)
    assert configure(path=[old]) == str(new)


def test_an_old_one_hides_no_newer_one_later_on_the_path(configure, stub):
    assert "apt-get install verilator" in configure()
    programs = [stub("4.228"), stub("5.006"), stub("6.000")]
    assert configure(path=programs) == str(programs[1])


def test_a_named_one_is_never_replaced_in_silence_nor_kept_if_old(configure, stub, tmp_path):
    old, new = stub("4.228"), stub("5.100")
    assert f"{old} is 4.228" in configure(f"-DPIXLOCK_VERILATOR={old}", path=[new])
    assert "absent does not run" in configure(path=[new], PIXLOCK_VERILATOR=tmp_path / "absent")
    assert configure(path=[new]) == str(new)


def test_the_scripts_follow_the_variable_in_a_configured_folder(root, stub, tmp_path):
    script = f'. "{root}/scripts/lib/setup.sh"; configure'
    for program in [stub("5.010"), stub("5.020")]:
        environment = {**os.environ, "PIXLOCK_BUILD": tmp_path / "b", "PIXLOCK_VERILATOR": program}
        run("bash", "-c", script, env=environment)
        assert f"-DVERILATOR={program} " in (tmp_path / "b/build.ninja").read_text()
