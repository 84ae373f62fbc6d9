"""The golden model, a function for each stage of the chip.

    sync, window, scaler, blocks, dpcm, dct, quant, huffman, packer, buffer, host
    ref_huffman, ref_idct
    adpcm

Stages that work on blocks take one block, of shape (8, 8), or any stack of them. A value that
does not fit is never rounded or wrapped: it raises TypeError or ValueError.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pixlock import _native
from pixlock._arrays import choice, from_bytes, integer, integers, sound, spread
from pixlock._picture import Picture, from_native, to_native

ZIGZAG = np.frombuffer(_native.ZIGZAG, np.uint8)
"""Coefficient k of the zigzag order is `block.flat[ZIGZAG[k]]`."""

SYMBOL = np.dtype([("bits", "u4"), ("length", "u1"), ("run_size", "u1"), ("value", "i2")])
"""What huffman() gives. `bits` holds the code and then the value's bits, `length` in all."""

_BLOCK = (8, 8)


def _components(components: ArrayLike) -> NDArray[np.uint8]:
    return integers("components", components, np.uint8, within=(0, 3))


def _in_zigzag(table: ArrayLike, blocks: tuple[int, ...]) -> NDArray[np.uint8]:
    steps = spread("table", integers("table", table, np.uint8, _BLOCK, (1, 255)), blocks + _BLOCK)
    return np.ascontiguousarray(steps.reshape(-1, 64)[:, ZIGZAG])


def _not_420(picture: Picture) -> _native.Planes:
    native = to_native(picture)
    if picture.sampling == "4:2:0" or picture.width % 2:
        raise ValueError(f"this stage takes 4:2:2 or mono of even width, not {picture!r}")
    return native


def table(quality: int = 50, components: ArrayLike = 0) -> NDArray[np.uint8]:
    """The quantizer's steps at a libjpeg quality, row by row: (8, 8) for each of `components`.

    Quality 50 gives the chip's standard tables, K.1 and K.2 of T.81.
    """
    both = np.empty((2, 64), np.uint8)
    both[:, ZIGZAG] = from_bytes(
        _native.tables(integer("quality", quality, 1, 100)), np.uint8, (2, 64)
    )
    chroma = np.isin(_components(components), (1, 2)).astype(int)
    return np.take(both.reshape(2, 8, 8), chroma, axis=0)


def bt656(picture: Picture) -> bytes:
    """What a BT.656 camera sends for one frame, blanking included. Samples are kept to 1..254."""
    return _native.bt656(_not_420(picture))


def sync(stream: ArrayLike) -> list[list[bytes]]:
    """Finds the frames in a BT.656 byte stream. Each is a list of its lines, less the codes."""
    return _native.sync(integers("stream", stream, np.uint8))


def window(
    lines: Sequence[bytes],
    width: int,
    height: int,
    *,
    x: int = 0,
    y: int = 0,
    order: str = "uyvy",
    mono: bool = False,
) -> Picture:
    """Crops one frame of sync(), in steps of 8 pixels. `order` is uyvy, yuyv, vyuy or yvyu."""
    return from_native(
        _native.window(
            [integers("a line", line, np.uint8) for line in lines],
            integer("x", x, 0, 2040, 8),
            integer("y", y, 0, 2040, 8),
            integer("width", width, 8, 2040, 8),
            integer("height", height, 8, 2040, 8),
            choice("order", order, ("uyvy", "yuyv", "vyuy", "yvyu")),
            bool(mono),
        )
    )


def scaler(picture: Picture, *, black_edges: bool = False) -> Picture:
    """Halves a picture both ways, through a [1 2 1] filter."""
    native = _not_420(picture)
    integer("the width", picture.width, 4, 65_532, 4)
    integer("the height", picture.height, 2, 65_534, 2)
    return from_native(_native.scaler(native, bool(black_edges)))


def to_420(picture: Picture) -> Picture:
    """4:2:2 to 4:2:0, as pixlock_encoder does it: each pair of chroma rows is averaged."""
    native = to_native(picture)
    if picture.sampling != "4:2:2":
        raise ValueError(f"expected a 4:2:2 picture, not {picture!r}")
    return from_native(_native.to_420(native))


def blocks(picture: Picture) -> tuple[NDArray[np.uint8], NDArray[np.uint8]]:
    """Cuts a picture into blocks in scan order: samples (n, 8, 8), and components (n,).

    A component is 0 for Y, 1 for Cb, 2 for Cr, or 3 for a filler outside the picture.
    """
    samples, components = _native.blocks(to_native(picture))
    return from_bytes(samples, np.uint8, (-1, 8, 8)), from_bytes(components, np.uint8, (-1,))


def dpcm(current: ArrayLike, reference: ArrayLike) -> NDArray[np.uint8]:
    """128 + (current - reference) / 2, rounded toward zero, for samples in any shape."""
    now = integers("current", current, np.uint8)
    then = spread("reference", integers("reference", reference, np.uint8), now.shape)
    return from_bytes(_native.dpcm(now, then), np.uint8, now.shape)


def rebuild(difference: ArrayLike, reference: ArrayLike) -> NDArray[np.uint8]:
    """How a host undoes dpcm(): reference + 2 * (difference - 128), clipped."""
    stored = integers("difference", difference, np.uint8)
    then = spread("reference", integers("reference", reference, np.uint8), stored.shape)
    return from_bytes(_native.rebuild(stored, then), np.uint8, stored.shape)


def dct(samples: ArrayLike) -> NDArray[np.int16]:
    """Samples (..., 8, 8) to coefficients, indexed [v, u], at eight times the standard's scale."""
    array = integers("samples", samples, np.uint8, _BLOCK)
    return from_bytes(_native.dct(array), np.int16, array.shape)


def quant(coefficients: ArrayLike, table: ArrayLike) -> NDArray[np.int16]:
    """Coefficients (..., 8, 8) to quantized ones (..., 64), in zigzag order.

    `table` is one table of steps, or one for each block.
    """
    array = integers("coefficients", coefficients, np.int16, _BLOCK, (-8192, 8192))
    stack = array.shape[:-2]
    return from_bytes(_native.quant(array, _in_zigzag(table, stack)), np.int16, (*stack, 64))


def huffman(quantized: ArrayLike, components: ArrayLike = 0) -> NDArray[np.void]:
    """The blocks (..., 64) of one scan to a flat array of SYMBOL, ZRL and EOB included."""
    array = integers("quantized", quantized, np.int16, (64,), (-1024, 1023))
    integers("an AC coefficient", array[..., 1:], np.int16, within=(-1023, 1023))
    each = spread("components", _components(components), array.shape[:-1])
    return np.frombuffer(_native.huffman(array, each), SYMBOL).copy()


def packer(symbols: NDArray[np.void]) -> bytes:
    """Symbols to the bytes of a scan: stuffed, and padded with ones."""
    if not isinstance(symbols, np.ndarray) or symbols.dtype != SYMBOL:
        raise TypeError("symbols must be an array of model.SYMBOL, as huffman() gives")
    bits = integers("bits", symbols["bits"], np.uint32)
    lengths = integers("length", symbols["length"], np.uint8, within=(0, 32))
    if np.any(bits.astype(np.uint64) >> lengths):
        raise ValueError("a symbol has more bits than its length")
    return _native.packer(bits, lengths)


def ref_huffman(scan: ArrayLike, components: ArrayLike = 0) -> NDArray[np.int16]:
    """The bytes of a scan to a quantized block (..., 64) for each of `components`.

    Bytes that do not decode raise ValueError, with the block and the cause.
    """
    each = _components(components)
    quantized = _native.ref_huffman(integers("scan", scan, np.uint8), each)
    return from_bytes(quantized, np.int16, (*each.shape, 64))


def ref_idct(quantized: ArrayLike, table: ArrayLike) -> NDArray[np.uint8]:
    """Quantized blocks (..., 64) to samples (..., 8, 8). `table` is as for quant()."""
    array = integers("quantized", quantized, np.int16, (64,), (-2048, 2047))
    stack = array.shape[:-1]
    return from_bytes(_native.ref_idct(array, _in_zigzag(table, stack)), np.uint8, stack + _BLOCK)


def _audio_settings(bits: int, samples_per_block: int) -> tuple[int, int]:
    return integer("bits", bits, 2, 4, 2), integer("samples_per_block", samples_per_block, 1, 1024)


def adpcm(samples: ArrayLike, *, bits: int = 4, samples_per_block: int = 505) -> bytes:
    """Mono 16-bit samples (n,) to blocks of IMA ADPCM, of 4 or 2 bits. The last is padded."""
    return _native.adpcm(sound("samples", samples), *_audio_settings(bits, samples_per_block))


def decode_adpcm(
    stored: ArrayLike, *, bits: int = 4, samples_per_block: int = 505
) -> NDArray[np.int16]:
    """What a player makes of adpcm(), its padding included."""
    array = integers("stored", stored, np.uint8)
    pcm = _native.decode_adpcm(array, *_audio_settings(bits, samples_per_block))
    return from_bytes(pcm, np.int16, (-1,))


def encode(picture: Picture, *, quality: int = 50, restart_interval: int = 0) -> bytes:
    """Stages blocks to packer in one: the JFIF file that pixlock_encoder and libjpeg write."""
    return _native.encode(
        to_native(picture),
        _native.tables(integer("quality", quality, 1, 100)),
        integer("restart_interval", restart_interval, 0, 65_535),
    )


def buffer(pictures: Picture | Iterable[Picture], *, quality: int = 50, gop: int = 0) -> bytes:
    """What a host reads out of the chip's frame buffer for these pictures, as in buffer.bin.

    With a `gop` of 1 to 15, each reference frame is followed by `gop` - 1 differences.
    """
    encoder = _native.Encoder(integer("quality", quality, 1, 100), integer("gop", gop, 0, 15))
    each = [pictures] if isinstance(pictures, Picture) else pictures
    stored = [encoder.encode(to_native(picture)) for picture in each]
    return b"".join([encoder.configuration(), *stored, bytes(8)])


@dataclass(frozen=True)
class Frame:
    """A frame from the chip's buffer, or a stretch of damage where one should have been."""

    kind: str
    """direct, reference, difference or raw; or damage."""
    timestamp: int
    """In ticks of the 8 kHz audio clock."""
    size: int
    """Bytes in the buffer."""
    picture: Picture | None
    """As a host rebuilds it. None after a problem."""
    jpeg: bytes
    """A file that any viewer opens; that of a difference frame shows the difference."""
    problem: str
    """Empty, or what is wrong and at which byte."""

    def __repr__(self) -> str:
        return f"<Frame {self.kind}, {self.size} bytes: {self.problem or repr(self.picture)}>"


def host(
    dump: ArrayLike, *, raw_size: tuple[int, int] | None = None, raw_mono: bool = False
) -> Iterator[Frame]:
    """Rebuilds the frames of a buffer dump, one at a time. It goes on after damage.

    Raw frames do not hold their format: give their (width, height).
    """
    if raw_size is not None:
        width, height = (integer("raw_size", side, 8, 640, 8) for side in raw_size)
        raw_size = width, height
    return _frames(_native.Dump(integers("dump", dump, np.uint8), raw_size, bool(raw_mono)))


def _frame(entry: _native.Entry) -> Frame:
    kind, timestamp, size, picture, jpeg, problem = entry
    return Frame(kind, timestamp, size, picture and from_native(picture), jpeg, problem)


def _frames(dump: _native.Dump) -> Iterator[Frame]:
    while (entry := dump.next()) is not None:
        frame = _frame(entry)
        if frame.kind != "configuration" or frame.problem:
            yield frame


def _image_stage(name: str, summary: str) -> Callable[..., NDArray[np.uint32]]:
    channels, bits = _native.image_input(name)
    ends = (channels,) if channels > 1 else ()

    def stage(image: ArrayLike, table: ArrayLike = (), **settings: int) -> NDArray[np.uint32]:
        samples = integers("image", image, np.uint32, ends, (0, (1 << bits) - 1))
        if samples.ndim != 2 + len(ends) or not samples.size:
            raise ValueError(
                f"image must have rows and columns of pixels, not shape {samples.shape}"
            )
        values = {key: integer(key, value, -(2**31), 2**31 - 1) for key, value in settings.items()}
        height, width = samples.shape[:2]
        nodes = integers("table", table, np.uint32)
        height, width, depth, data = _native.image_stage(
            name, samples, width, height, values, nodes
        )
        return from_bytes(data, np.uint32, (height, width, depth) if depth > 1 else (height, width))

    stage.__name__ = stage.__qualname__ = name
    stage.__doc__ = f"{summary} Takes {bits}-bit samples, and the stage's settings as keywords."
    return stage


# Stages on images, a line each.
crop = _image_stage("crop", "Keeps `crop_width` by `crop_height` pixels, and may mirror them.")
decompand = _image_stage("decompand", "From 12-bit codes, at the top of 16 bits, to 20 bits.")
pattern = _image_stage("pattern", "A test pattern of the image's size, if `source` is 2.")
defect = _image_stage("defect", "Replaces hot and dead pixels of a mosaic, single or paired.")
denoise = _image_stage("denoise", "Averages the like neighbours of each colour of a mosaic.")
gain = _image_stage("gain", "Takes `black` off a mosaic, and applies four gains in 1024ths.")
shading = _image_stage("shading", "With `on=1`, applies a `table` of four gains a 64x64 cell.")
stats = _image_stage("stats", "One row of 95 words, for `exposure` and `balance`.")
tiles = _image_stage("tiles", "A slope and an offset for each 64x64 cell: the table of `tone`.")
tone = _image_stage("tone", "Local tone mapping to 12 bits, by `table` or the mosaic's own tiles.")
block_stats = _image_stage("block_stats", "The i.MX1's red, green, blue and focus of each block.")
demosaic = _image_stage("demosaic", "From a mosaic to RGB. `bayer` is 0 for RGGB.")
matrix = _image_stage("matrix", "Colour correction. `rg` is green's share of red, in 1024ths.")
sharpen = _image_stage("sharpen", "An unsharp mask on RGB.")
gamma = _image_stage("gamma", "To 10 bits, by a `table` of 33 knees or the sRGB curve.")
ycbcr = _image_stage("ycbcr", "From RGB to full-range YCbCr.")
effect = _image_stage("effect", "Filters, colour controls and styles on YCbCr.")
format = _image_stage("format", "To 4:2:2, as bytes of low bits, chroma and luma.")
exposure = _image_stage("exposure", "From `stats` to the registers `exposure_now`.")
balance = _image_stage("balance", "From `stats` to the registers `balance_now`.")
rgb_gain = _image_stage("rgb_gain", "White balance, with `red` and `blue` gains in 256ths.")
