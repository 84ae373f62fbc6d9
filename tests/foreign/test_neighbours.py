"""Every two neighbouring stages of our own RTL, joined in one module, pass as one stage."""

import os
import re

import pytest
from processes import pixlock, run

from ports.description import port_name
from ports.stages import STAGES

PAIRS = [(first.name, second) for first in STAGES.values() for second in first.feeds]
FRAME_BITS = {"sampling_i": 2, "mono_i": 1, "enable_i": 1}  # the others have 16
TABLE = {"table_read_o": 1, "table_addr_o": 7, "table_data_i": 8}
OPENS = "in_valid_i && in_frame_i"  # our scaler needs a cycle to start, and window cannot wait
# What the second stage takes and the first does not give.
GLUE = {
    "framer+blocks": {"width_i": "(width_i + 7) / 8", "height_i": "(height_i + 7) / 8"},
    "scaler+blocks": {"width_i": "width_i >> half_i", "height_i": "height_i >> half_i"},
    "window+scaler": {"in_first_i": OPENS, "in_valid_i": f"mid_valid || {OPENS}"},
}


def stream_ports(side, stream):
    fields = {"valid": 1, **({"ready": 1} if stream.ready else {}), **stream.fields}
    return {port_name(side, name): bits for name, bits in fields.items()}


def other_ports(stage):
    return {
        **{"clk_i": 1, "rst_i": 1},
        **{port: FRAME_BITS.get(port, 16) for port in stage.frame_ports},
        **{f"{name}_i": setting.high.bit_length() for name, setting in stage.settings.items()},
        **(TABLE if stage.reads_table else {}),
        **(stream_ports("ref", stage.reference) if stage.reference else {}),
    }


def joined(first, second):
    inner = [stream_ports("out", first.output), stream_ports("in", second.input)]
    own = [
        other_ports(first) | stream_ports("in", first.input),
        other_ports(second) | stream_ports("out", second.output),
    ]
    ports = [
        f"{'input' if port.endswith('_i') else 'output'} [{bits - 1}:0] {port}"
        for port, bits in (own[0] | own[1]).items()
    ]
    wire = {port: re.sub(r"^(in_|out_)?(.*)_.", r"mid_\2", port) for port in inner[0] | inner[1]}
    wires = {wire[port]: bits for port, bits in (inner[0] | inner[1]).items()}
    glue = GLUE.get(f"{first.name}+{second.name}", {})
    text = f"module {first.name}_{second.name} ({', '.join(ports)});\n"
    text += "".join(f"  wire [{bits - 1}:0] {name};\n" for name, bits in wires.items())
    for i, stage in enumerate([first, second]):
        nets = {port: port for port in own[i]} | {port: wire[port] for port in inner[i]}
        nets |= glue if i == 1 else {}
        text += f"  {stage.module} u{i} ({', '.join(f'.{p}({n})' for p, n in nets.items())});\n"
    return text + "endmodule\n"


@pytest.fixture(scope="module")
def benches(build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("neighbours")
    (folder / "pairs.v").write_text("".join(joined(STAGES[a], STAGES[b]) for a, b in PAIRS))
    (folder / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.22)\nproject(pairs CXX)\nfind_package(pixlock REQUIRED)\n"
        + "".join(
            f"pixlock_add_bench({a}_{b} STAGE {a}+{b} TOP {a}_{b} SOURCES pairs.v)\n"
            for a, b in PAIRS
        )
    )
    run("cmake", "--install", build, "--prefix", folder / "prefix")
    run("cmake", "-G", "Ninja", "-B", "build", f"-DCMAKE_PREFIX_PATH={folder}/prefix", cwd=folder)
    run("cmake", "--build", folder / "build", "-j", os.cpu_count())
    return folder / "build"


@pytest.mark.nightly
@pytest.mark.parametrize(("first", "second"), PAIRS)
def test_our_own_pair_passes(benches, tmp_path, first, second):
    cannot_wait = STAGES[second].input.ready and not STAGES[first].output.ready
    program = [benches / f"{first}_{second}", *(["--stalls", 0, "--gaps", 60] * cannot_wait)]
    assert f"{first}+{second}" in run(*program, cwd=tmp_path).stdout
    run(*program, "pattern:scene", "--size", "96x64", cwd=tmp_path)
    run(*program, "regress", "--seeds", "0:20", cwd=tmp_path)


def test_vectors_are_exported_for_a_pair(root, tmp_path):
    pixlock("vectors", "dct+quant", "--frames", 3, "--out", tmp_path)
    (tmp_path / "pair.v").write_text(joined(STAGES["dct"], STAGES["quant"]))
    run("iverilog", "-o", "bench", "bench.v", "pair.v", "-y", root / "rtl/jpeg", cwd=tmp_path)
    assert "PASS: 3 frames" in run("vvp", "bench", cwd=tmp_path).stdout
