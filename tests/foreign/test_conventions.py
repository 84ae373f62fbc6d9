"""Each convention lets a sound module pass, and still catches a bug in it."""

import pytest

STEPS = ",".join(
    str(1 + row + 2 * column + 3 * chroma)
    for chroma in range(2)
    for row in range(8)
    for column in range(8)
)
ROW_DCT = "dct --order rows --scale 1 --tolerance 1"
STROBED = f"strobed_dct {ROW_DCT} --strobe before --zero-init"
RECIPROCAL = "reciprocal_quant quant --order rows --scale 1 --tolerance 1"
DOUBLE_RATE = "double_rate_quant quant --order zigzag --scale 1 --tolerance 1"
HUFFMAN = "regrouped_huffman huffman --align left"
PACKER = "byte_packer packer --align left"
ENTROPY = "huffman_packer huffman+packer --byte-order little"
TELEVISION = "television_sync sync --standard 625 --lock-frames 1 --frames 2"


@pytest.mark.parametrize(
    "words",
    [
        f"real_dct {ROW_DCT}",
        STROBED,
        RECIPROCAL,
        DOUBLE_RATE,
        pytest.param(f"dct_quant dct+quant --order rows --tolerance 1 --tables {STEPS}", id="aan"),
        HUFFMAN,
        PACKER,
        ENTROPY,
        "coder dct+quant+huffman+packer --strict --sampling 422,420,mono",
        TELEVISION,
        TELEVISION.replace("625", "525"),
        "television_sync sync --size 720x16 --lock-frames 2 --frames 4",
    ],
)
def test_a_sound_module_passes(bench, words):
    result = bench(words)
    assert result["stages"][-1]["compared"] > 1000


@pytest.mark.parametrize(
    ("words", "planted", "fault", "text"),
    [
        (STROBED, 1, "wrong", "coefficient"),
        (HUFFMAN, 1, "wrong", "huffman gave a wrong item"),
        (HUFFMAN, 2, "wrong", "bits, last)"),
        (HUFFMAN, 3, "unstable", "stall"),
        (PACKER, 1, "wrong", "with --restart 0: the fault needs restart markers"),
        (ENTROPY, 1, "wrong", "huffman+packer gave a wrong item"),
        (TELEVISION, 1, "wrong", "(second field)"),
    ],
)
def test_a_planted_bug_is_caught(bench, words, planted, fault, text):
    result = bench(words, planted=planted, status=1)
    assert result["mismatch"]["fault"] == fault
    assert text in result["said"]


@pytest.mark.parametrize(
    ("words", "left_out"),
    [
        (f"real_dct {ROW_DCT}", "--order rows --scale 1 --tolerance 1"),
        (RECIPROCAL, "--order rows --scale 1"),
        (RECIPROCAL, "--tolerance 1"),
        (STROBED, "--strobe before"),
        (STROBED, "--zero-init"),
        (HUFFMAN, "--align left"),
        (ENTROPY, "--byte-order little"),
        (TELEVISION, "--lock-frames 1"),
    ],
)
def test_an_option_that_was_left_out_is_found(bench, words, left_out):
    result = bench(words.replace(left_out, ""), status=1)
    assert f"with {left_out}:" in result["mismatch"]["diagnosis"]


def test_a_real_bug_gets_no_option_for_an_excuse(bench):
    assert bench(ENTROPY, planted=1, status=1)["mismatch"]["diagnosis"] == ""


def test_the_second_clock_has_its_rate(bench):
    bench(DOUBLE_RATE, "--clock2", 1, status=1)


def test_the_input_may_have_another_order_than_the_output(bench):
    """A DCT of the transposed block is the transposed DCT."""
    words = "real_dct dct --scale 1 --tolerance 1 --in-order columns"
    bench(words)
    bench(words, "--order", "rows", status=1)


def test_fixed_tables_are_guessed_aloud_and_held_to(bench):
    words = "dct_quant dct+quant --order rows --tolerance 1"
    assert "guessed to be libjpeg's at quality 75" in bench(words, status=1)["said"]
    luma_only = ",".join(STEPS.split(",")[:64])
    assert bench(words, "--tables", luma_only, status=1)["mismatch"]["component"] != 0


def test_a_tolerance_for_quant_gives_a_histogram(bench):
    assert "largest error 1," in bench(RECIPROCAL)["said"]


def test_a_pass_says_what_it_did_not_exercise(bench):
    assert "restart markers" not in bench(PACKER)["said"]
    said = bench(PACKER, "--restart", 0, "--gaps", 0, planted=1)["said"]
    assert "Not exercised: restart markers (--restart N)" in said
    assert "input gaps (--gaps)" in said
    assert "backpressure (no out_ready_i)" in bench(RECIPROCAL)["said"]


def test_a_report_shows_no_value_for_a_port_that_is_absent(bench):
    mismatch = bench(RECIPROCAL, "--tolerance", 0, status=1)["mismatch"]
    texts = [mismatch["expected"], mismatch["actual"]]
    texts += [transfer["text"].split(": ")[-1] for transfer in mismatch["recent"]]
    assert all(text.lstrip("-").isdigit() for text in texts), texts


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (f"{HUFFMAN} --tolerance 1", "--tolerance is only for"),
        (f"{HUFFMAN} --scale 1", "--scale is only for"),
        (f"{HUFFMAN} --clock2 2", "clk2_i or out_clk_i"),
        (f"{HUFFMAN} --lock-frames 1", "--lock-frames is only for sync"),
        (f"{RECIPROCAL} --order diagonal", "diagonal"),
        (f"{RECIPROCAL} --tables 1,2,3", "--tables has 3 steps"),
        (f"{RECIPROCAL} --tables 1,256", "256"),
        ("real_dct huffman", "out_length_o"),
    ],
)
def test_what_does_not_apply_is_refused(bench, tmp_path, words, message):
    assert message in bench(words, status=2)["said"]
    assert list(tmp_path.iterdir()) == []
