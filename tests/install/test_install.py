"""pixlock away from its checkout: installed, as a .deb, and built with other tools."""

import json
import os
import shutil
from pathlib import Path

import pytest
from processes import run

CCACHE = ["-DCMAKE_CXX_COMPILER_LAUNCHER=ccache"]


def build_project(source, *settings):
    environment = {**os.environ, "CCACHE_BASEDIR": str(source)}
    run("cmake", "-S", source, "-B", source / "build", "-G", "Ninja", *CCACHE, *settings)
    run("cmake", "--build", source / "build", "-j", os.cpu_count(), env=environment)
    return source / "build"


def copy_checkout(root, folder):
    for name in run("git", "ls-files", "-z", cwd=root).stdout.split("\0")[:-1]:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(root / name, folder / name)
    return folder


def assert_runs_the_main_job(commands, folder):
    folder.mkdir()
    run(commands / "pixlock", "run", "--frames", 2, "--size", "64x48", cwd=folder)
    assert json.loads((folder / "pixlock-out/result.json").read_text())["frames"] == 2
    run(commands / "pixlock", "regress", "--seeds", "0:4", "--out", "night", cwd=folder)
    run(commands / "pixlock", "vectors", "dct", "--frames", 1, cwd=folder)
    assert "MATCH" in run(commands / "pixlock-encoder", "--frames", 6, cwd=folder).stdout


def assert_the_example_works(prefix, folder, *settings):
    shutil.copytree(prefix / "share/pixlock/examples/own_rtl", folder)
    build = build_project(folder, f"-DCMAKE_PREFIX_PATH={prefix}", *settings)
    assert "0 tests failed out of 5" in run("ctest", "--test-dir", build).stdout
    run(build / "buggy_quant", cwd=folder, status=1)
    assert "buggy_quant.out_data_o" in (folder / "pixlock-out/mismatch.gtkw").read_text()


@pytest.fixture(scope="module")
def installed(root, tmp_path_factory):
    """An installed tree, moved elsewhere, and an unpacked .deb. Their checkout is deleted."""
    folder = tmp_path_factory.mktemp("installed")
    build = build_project(copy_checkout(root, folder / "checkout"), "-DPIXLOCK_WERROR=ON")
    run("cmake", "--install", build, "--prefix", folder / "first")
    (folder / "first").rename(folder / "prefix")
    run("cpack", "-B", folder, cwd=build)
    run("dpkg-deb", "--raw-extract", *folder.glob("pixlock_*.deb"), folder / "deb")
    shutil.rmtree(folder / "checkout")
    return folder


@pytest.fixture(scope="module")
def current_verilator(root, tmp_path_factory):
    """As CMake advises where the system's is too old: conda-forge's, and nothing else of it."""
    folder = tmp_path_factory.mktemp("verilator") / "env"
    run("bash", "-c", f'. "{root}/scripts/lib/setup.sh"; install_conda "{folder}" verilator')
    return f"-DPIXLOCK_VERILATOR={folder}/bin/verilator"


@pytest.mark.nightly
@pytest.mark.parametrize("tree", ["prefix", "deb/usr"])
def test_the_commands_run_in_an_empty_folder(installed, tmp_path, tree):
    assert_runs_the_main_job(installed / tree / "bin", tmp_path / "empty")
    assert (installed / tree / "share/pixlock/rtl/chip/pixlock_chip.v").exists()


@pytest.mark.nightly
def test_the_deb_names_what_it_needs(installed):
    control = (installed / "deb/DEBIAN/control").read_text()
    fields = dict(line.split(": ", 1) for line in control.splitlines() if ": " in line)
    assert "libjpeg" in fields["Depends"]
    assert "verilator" in fields["Recommends"]


@pytest.mark.nightly
def test_the_example_builds_against_the_deb(installed, tmp_path):
    assert_the_example_works(installed / "deb/usr", tmp_path / "my rtl")


@pytest.mark.nightly
def test_the_example_builds_with_the_current_verilator(installed, current_verilator, tmp_path):
    assert_the_example_works(installed / "prefix", tmp_path / "own_rtl", current_verilator)


@pytest.mark.nightly
def test_the_model_links_into_another_project(installed, tmp_path):
    shutil.copytree(Path(__file__).parent / "consumer", tmp_path / "consumer")
    build = build_project(tmp_path / "consumer", f"-DCMAKE_PREFIX_PATH={installed / 'prefix'}")
    assert run(build / "uses_model").stdout == "FFD8\n"


@pytest.mark.nightly
def test_clang_and_the_current_verilator_build_it(root, current_verilator, tmp_path):
    clang = ["-DCMAKE_C_COMPILER=clang", "-DCMAKE_CXX_COMPILER=clang++", "-DPIXLOCK_WERROR=ON"]
    build = build_project(copy_checkout(root, tmp_path / "checkout"), *clang, current_verilator)
    assert_runs_the_main_job(build, tmp_path / "empty")


def test_missing_libraries_are_named_with_one_command(root, tmp_path):
    hidden = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ["Eigen3", "PNG"]]
    result = run("cmake", "-S", root, "-B", tmp_path, *hidden, status=1)
    assert "sudo apt-get install libeigen3-dev libpng-dev" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("STAGE fft TOP a SOURCES a.v", "STAGE is one of"),
        ("STAGE dct SOURCES a.v", "needs TOP"),
        ("STAGE quant+dct TOP a SOURCES a.v", "dct does not follow quant"),
        ("STAGE dct+ TOP a SOURCES a.v", "STAGE is one of"),
        ("STAGE dct TOP a SOURCES a.v ORDER", "ORDER needs a value"),
        ("STAGE huffman TOP a SOURCES a.v TOLERANCE 1", "has no TOLERANCE"),
        ("STAGE dct TOP a SOURCES a.v TOLERANCE 0.5", "whole number"),
    ],
)
def test_add_bench_refuses_bad_arguments(root, tmp_path, arguments, message):
    (tmp_path / "use.cmake").write_text(
        "cmake_minimum_required(VERSION 3.22)\n"
        "set(pixlock_stages dct quant huffman)\n"
        "set(pixlock_neighbours dct+quant)\n"
        f'include("{root}/cmake/PixlockBench.cmake")\n'
        f"pixlock_add_bench(mine {arguments})\n"
    )
    assert message in run("cmake", "-P", tmp_path / "use.cmake", status=1).stderr
