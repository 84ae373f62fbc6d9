"""Every stream stage. harness/stages/NAME.cpp has the rest of each."""

from .description import Link, Part, Setting, Stage, Stream, video
from .isp_stages import ISP_STAGES, RGB36

BYTES = Stream(data=8)
SAMPLES = Stream(data=8, comp=2, last=1)
COEFFICIENTS = Stream(data=15, comp=2, last=1)
QUANTIZED = Stream(data=12, comp=2, last=1)
CODES = Stream(data=26, length=5, restart=1, last=1)
WORDS = Stream(data=32, count=3, last=1)
PIXELS = Stream(data=16, first=1, last=1)
# A camera cannot wait.
CAMERA = Stream(data=8, ready=False)
LINES = Stream(data=8, line=1, frame=1, ready=False)

EIGHTS = {"width_i": "width[9:3]", "height_i": "height[8:3]"}
SIZE = {"width_i": "width", "height_i": "height"}
SAMPLING = {"sampling_i": "sampling"}
MONO = {"mono_i": "sampling[0]"}
RESTARTS = {"restart_interval_i": "restart_interval"}
FLAG = Setting(1)

_STAGES = [
    Stage("sync", CAMERA, LINES, feeds=("window",), top="pixlock_sync_stream"),
    Stage(
        "window",
        LINES,
        Stream(data=8, last=1, ready=False),
        settings={
            "order": Setting(3),
            "y_only": FLAG,
            "h_active": Setting(255),
            "h_delay": Setting(3),
            "v_active": Setting(9),
            "v_delay": Setting(1),
        },
        frame_ports=EIGHTS | MONO,
        feeds=("scaler", "blocks"),
        top="pixlock_window_stream",
    ),
    Stage(
        "scaler",
        video(8),
        Stream(data=8, ready=False),
        settings={"half": Setting(1, usual=1), "black_edges": FLAG},
        frame_ports=MONO,
        feeds=("blocks",),
        top="pixlock_scaler_stream",
    ),
    Stage("blocks", BYTES, SAMPLES, frame_ports=EIGHTS | SAMPLING, feeds=("dpcm", "dct")),
    Stage(
        "dpcm",
        SAMPLES,
        SAMPLES,
        reference=BYTES,
        frame_ports={"enable_i": "enable"},
        feeds=("dct",),
    ),
    Stage("dct", SAMPLES, COEFFICIENTS, feeds=("quant",)),
    Stage("quant", COEFFICIENTS, QUANTIZED, reads_table=True, feeds=("huffman",)),
    Stage("huffman", QUANTIZED, CODES, frame_ports=SAMPLING | RESTARTS, feeds=("packer",)),
    Stage("packer", CODES, WORDS, feeds=("jfif",)),
    Stage(
        "ref_huffman",
        WORDS,
        Stream(data=12, comp=2, last=1, error=1),
        frame_ports=EIGHTS | MONO,
        feeds=("ref_idct",),
    ),
    Stage("ref_idct", Stream(data=12, comp=2), BYTES, reads_table=True),
    Stage(
        "adpcm",
        Stream(data=16),
        BYTES,
        settings={
            "record": Setting(1, usual=1, low=1),
            "raw": FLAG,
            "two_bits": FLAG,
            "block_samples": Setting(1023, usual=505, low=1),
        },
    ),
    Stage(
        "framer",
        PIXELS,
        Stream(data=8, error=4),
        frame_ports=SIZE | MONO,
        feeds=("blocks",),
        top="pixlock_framer_stream",
    ),
    Stage(
        "jfif",
        WORDS,
        WORDS,
        frame_ports=SIZE | SAMPLING | RESTARTS,
        reads_table=True,
        top="pixlock_jfif_stream",
    ),
    Stage(
        "resize",
        PIXELS,
        PIXELS,
        settings={"to_width": Setting(2046, 320, low=2), "to_height": Setting(2047, 240, low=1)},
        frame_ports={"width_i": "width[10:0]", "height_i": "height[10:0]"},
    ),
    *ISP_STAGES,
    Stage("rgb_gain", RGB36, RGB36, {"red": Setting(1023, 256), "blue": Setting(1023, 256)}),
]
STAGES = {stage.name: stage for stage in _STAGES}


def into(stage: str, parent: str) -> Link:
    """The input of the instance that is named after the stage."""
    return Link(f"{parent}.{stage}", "in", STAGES[stage].input)


def out_of(stage: str, parent: str) -> Link:
    return Link(f"{parent}.{stage}", "out", STAGES[stage].output)


def coder_taps(coder: str) -> Part:
    outputs = {stage: out_of(stage, coder) for stage in ("dct", "quant", "huffman", "packer")}
    return Part("CoderTaps", samples=into("dct", coder), **outputs)
