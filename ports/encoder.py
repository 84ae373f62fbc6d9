"""pixlock_encoder, as harness/designs/encoder/encoder_top.v presents it."""

from .description import Part, Signal, Stage, Stream, Word
from .stages import PIXELS, RESTARTS, SAMPLING, SIZE, WORDS, coder_taps, into

STAGES = ["framer", "blocks", "dct", "quant", "huffman", "packer", "jfif"]

TABLE_WRITES = Stream(data=15)  # {chroma, zigzag index, step}
PORTS = Stage(
    "encoder", PIXELS, WORDS, reference=TABLE_WRITES, frame_ports=SIZE | SAMPLING | RESTARTS
)


def taps(encoder: str) -> Part:
    return Part(
        "EncoderTaps",
        status=Word("EncoderTap", encoder, errors=Signal("error_o", 5), busy="busy_o"),
        framer=into("blocks", encoder),
        coder=coder_taps(f"{encoder}.coder"),
    )


TAPS = taps("encoder")
