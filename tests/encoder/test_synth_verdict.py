"""scripts/synth's reading of the tools' output, and its verdict. The night runs the tools."""

import json
import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "scripts"))
from synthesis import __main__ as command  # noqa: E402
from synthesis import designs, flows, record  # noqa: E402

LOG = """
Info: 	         ICESTORM_LC:  5402/ 5280   102%
Info: 	        ICESTORM_RAM:    29/   30    96%
Info: Max frequency for clock 'core': 20.60 MHz (FAIL at 27.00 MHz)
Warning: Max frequency for clock 'core': 22.17 MHz (FAIL at 27.00 MHz)
Info: Max frequency for clock   'pixel': 56.15 MHz (PASS at 27.00 MHz)
"""


def test_nextpnrs_log_gives_the_routed_speed_and_the_fit():
    assert flows.slowest_clock(LOG) == 22.17
    assert flows.utilization(LOG, {"RAMs": "ICESTORM_RAM"}) == ({"RAMs": 29}, False)
    with pytest.raises(flows.ToolError):
        flows.slowest_clock("")


def test_lut_ram_counts_as_luts_and_no_cell_goes_uncounted():
    cells = {"LUT6": 10, "INV": 1, "RAM64M": 2, "FDRE": 5, "RAMB18E1": 1, "RAMB36E1": 1}
    assert flows.xc7_figures(cells) == {"LUTs": 19, "flip-flops": 5, "DSPs": 0, "36 Kb RAMs": 1.5}
    with pytest.raises(flows.ToolError, match="RAM512X1S"):
        flows.xc7_figures({"RAM512X1S": 1})


@pytest.fixture
def synth(tmp_path, monkeypatch, capsys):
    """Runs the command on a design whose figures the test chooses."""

    def call(measure, *options):
        design = designs.Design("a trial", lambda _: measure(), {"MHz": 27})
        monkeypatch.setitem(command.KNOWN, "trial", design)
        paths = [f"--figures={tmp_path}/figures.json", f"--out={tmp_path}"]
        monkeypatch.setattr(sys, "argv", ["synth", "trial", *paths, *options])
        return command.main(), "".join(capsys.readouterr())

    assert call(lambda: {"LUTs": 1000, "DSPs": 8, "MHz": 40}, "--record")[0] == 0
    return call


@pytest.mark.parametrize(
    "figures, status, words",
    [
        ({"LUTs": 1030, "DSPs": 7, "MHz": 38}, 0, "1030"),
        ({"LUTs": 1050}, 1, "REGRESSION"),
        ({"DSPs": 9}, 1, "REGRESSION"),
        ({"MHz": 30}, 1, "REGRESSION"),
        ({"MHz": 26}, 1, "MISSES ITS TARGET"),
        ({"SPRAMs": 4}, 1, "NOT RECORDED"),
    ],
)
def test_the_verdict(synth, figures, status, words):
    result = synth(lambda: figures)
    assert result[0] == status
    assert words in result[1]


def test_a_tool_that_cannot_run_fails_and_leaves_the_record(synth, tmp_path):
    before = (tmp_path / "figures.json").read_text()
    status, text = synth(lambda: flows.run(tmp_path, "log", ["./no-such-tool"]), "--record")
    assert status == 2
    assert "no-such-tool" in text
    assert (tmp_path / "figures.json").read_text() == before


@pytest.mark.parametrize("text", [json.dumps({"version": 2, "designs": {}}), "[]", ""])
def test_an_unusable_record_is_refused_by_name(tmp_path, text):
    (tmp_path / "figures.json").write_text(text)
    with pytest.raises(record.RecordError, match="figures.json"):
        record.load(tmp_path / "figures.json")


def test_a_seed_that_stalls_the_router_is_given_up(tmp_path):
    stall = "yes 'Info:     654000 |   611650      41953 | 1000     0 |      3452|  0.76  736.64|'"
    finish = "echo \"Info: Max frequency for clock 'core': 2$7.5 MHz (PASS at 23.00 MHz)\""
    tool = ["sh", "-c", f'[ "$7" = 1 ] && exec {stall}; {finish}', "sh"]
    assert flows.place_and_route(tmp_path, tool, 23)[1] == 23.5
    with pytest.raises(flows.ToolError, match="no progress"):
        flows.place_and_route(tmp_path, ["sh", "-c", f"exec {stall}"], 23)
