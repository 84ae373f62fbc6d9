"""Any encoder's JPEG files against the golden model, in one call."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from pixlock import _native
from pixlock._arrays import integer, integers
from pixlock._picture import LARGEST_SIDE, Picture, Source, to_native

if TYPE_CHECKING:
    from pixlock._native import Planes

File = Source | bytes | bytearray | memoryview | ArrayLike


@dataclass(frozen=True)
class Difference:
    """Where the files and the model differ. A position that does not apply is None."""

    cause: str
    """The key of a classic fault, such as "swapped_chroma". Empty if none was recognized."""
    diagnosis: str
    frame: int
    block: int | None
    """In the order of the file."""
    component: int | None
    """0 for Y, 1 for Cb and 2 for Cr."""
    x: int | None
    """Of the block's top left pixel."""
    y: int | None
    cell: int | None
    """The coefficient, as 8 * v + u."""
    byte: int | None
    """Counted from the frame's start marker."""
    expected: str
    actual: str


@dataclass(frozen=True)
class Comparison:
    """What compare() found. It is true if everything matched, and prints as the command does."""

    mismatch: Difference | None
    frames: int
    errors: dict[int, int]
    """How many coefficients are off by each number of steps, with 0 for the exact ones."""
    conversion: str
    """How the source's pixels became samples. Empty if there was nothing to convert."""
    notes: list[str]
    """Such as how a hex dump was read."""
    text: str = field(repr=False)

    @property
    def matched(self) -> bool:
        """Whether every file is whole, and every coefficient within the tolerance."""
        return self.mismatch is None

    def __bool__(self) -> bool:
        return self.matched

    def __str__(self) -> str:
        return self.text


def _pictures(source: Any) -> tuple[list[Planes], list[tuple[int, int, bytes]]]:
    """Those in planes, and those in RGB."""
    if isinstance(source, str | os.PathLike):
        return [], []
    if isinstance(source, bytes):
        raise TypeError("source must be a path or pictures, not bytes")
    video = isinstance(source, Iterable) and getattr(source, "ndim", 4) == 4
    planar, rgb = [], []
    for picture in source if video else [source]:
        if isinstance(picture, Picture):
            planar.append(to_native(picture))
            continue
        pixels = integers("source", picture, np.uint8)
        if pixels.ndim == 2:
            planar.append(to_native(Picture(pixels)))
        elif pixels.ndim == 3 and pixels.shape[2] == 3:
            rgb.append((pixels.shape[1], pixels.shape[0], pixels.tobytes()))
        else:
            raise ValueError(
                "a picture must have shape (height, width) or (height, width, 3), "
                f"not {pixels.shape}"
            )
    if bool(planar) == bool(rgb):
        raise ValueError("source mixes RGB with other pictures" if rgb else "source is empty")
    return planar, rgb


def _files(files: Any) -> list[tuple[bytes, bytes | None]]:
    """Each with its name, and its bytes unless that is a path."""
    if isinstance(files, str | os.PathLike) or not isinstance(files, Iterable):
        files = [files]
    listed = [files] if isinstance(files, bytes | bytearray | memoryview) else list(files)
    if not listed:
        raise ValueError("files is empty")
    if isinstance(listed[0], int | np.integer):
        listed = [listed]
    return [
        (os.fsencode(file), None)
        if isinstance(file, str | os.PathLike)
        else (b"files[%d]" % index, integers("a file's bytes", file, np.uint8).tobytes())
        for index, file in enumerate(listed)
    ]


def compare(
    source: Source | Picture | ArrayLike | Iterable[Picture | ArrayLike],
    files: File | Iterable[File],
    *,
    tolerance: int = 0,
    frames: int | None = None,
    size: tuple[int, int] | None = None,
    raw: str | None = None,
    pins: str | None = None,
    seed: int = 1,
    out: Source | None = None,
) -> Comparison:
    """Compares the quantized coefficients in an encoder's JPEG files with the model's.

    `source` is what the encoder was fed: a path or "pattern:NAME", a Picture, an array of shape
    (height, width) for grey or (height, width, 3) for RGB, or a list of such pictures. `files` is
    what it wrote: a path, bytes or a sequence of byte values, or a list of those. Each may hold
    several frames. The options are those of `pixlock compare`. Only with `out` are reports left.

    A mismatch is a result, not an exception. Bad input raises InputError.
    """
    planar, rgb = _pictures(source)
    if size is not None:
        width, height = (integer("size", side, 1, LARGEST_SIDE) for side in size)
        size = width, height
    report, screen = _native.compare(
        os.fsencode(source) if isinstance(source, str | os.PathLike) else b"source",
        planar,
        rgb,
        _files(files),
        integer("tolerance", tolerance, 0, _native.LARGEST_TOLERANCE),
        None if frames is None else integer("frames", frames, 1, 2**31 - 1),
        size,
        raw or "",
        pins or "",
        integer("seed", seed, 0, 2**64 - 1),
        None if out is None else os.fsencode(out),
    )
    result = json.loads(report)
    found = result.get("mismatch")
    return Comparison(
        found and Difference(*(found[part.name] for part in fields(Difference))),
        result["frames"],
        {int(error): count for error, count in result["errors"].items()},
        result["conversion"],
        result["notes"],
        screen.decode(errors="replace"),
    )
