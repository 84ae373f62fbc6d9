"""The two forms of pixlock_ram: byte lanes for Quartus, and one wide memory."""

import re

import pytest
from processes import run

QUARTUS = "-DALTERA_RESERVED_QIS"
PART_OF_A_WORD_WRITTEN = re.compile(r"\] *\[[^\]]*\] *<?= ")


def as_quartus_reads(folder, *sources):
    run("iverilog", "-E", QUARTUS, "-o", "plain.v", *sources, cwd=folder)
    return (folder / "plain.v").read_text()


@pytest.fixture
def ram(root):
    return root / "rtl/buffer/pixlock_ram.v"


def test_quartus_meets_no_write_to_part_of_a_memory_word(root, ram, tmp_path):
    plain = as_quartus_reads(tmp_path, *(root / "rtl").glob("*/*.v"))
    assert PART_OF_A_WORD_WRITTEN.findall(plain) == []
    assert PART_OF_A_WORD_WRITTEN.search(ram.read_text())  # in the other form


def test_the_form_for_quartus_is_clean_verilog_2005(ram, tmp_path):
    run("verilator", "--lint-only", "-Wall", "+1364-2005ext+v", QUARTUS, ram, cwd=tmp_path)


def test_128_kb_take_the_four_sprams_of_an_up5k(ram, tmp_path):
    script = "chparam -set ADDR_BITS 14 pixlock_ram; synth_ice40 -spram -top pixlock_ram; "
    script += "select -assert-count 4 t:SB_SPRAM256KA; select -assert-none t:SB_RAM* t:SB_DFF*"
    run("yosys", "-p", script, ram, cwd=tmp_path)


@pytest.mark.parametrize(
    ("lane", "verdict"), [("lanes_i[i]", "are equivalent"), ("lanes_i[7-i]", "NOT EQUIVALENT")]
)
def test_the_forms_are_equal_unless_a_bug_is_planted(ram, tmp_path, lane, verdict):
    lanes = as_quartus_reads(tmp_path, ram).replace("lanes_i[i]", lane)
    for name, text in ("lanes", lanes), ("wide", ram.read_text()):
        (tmp_path / f"{name}.v").write_text(text)
        script = "chparam -set ADDR_BITS 2 pixlock_ram; synth -top pixlock_ram -noabc; dffunmap; "
        script += f"setundef -zero -init; aigmap; write_aiger {name}.aig"
        run("yosys", "-p", script, f"{name}.v", cwd=tmp_path)
    assert verdict in run("yosys-abc", "-c", "dsec -n lanes.aig wide.aig", cwd=tmp_path).stdout
