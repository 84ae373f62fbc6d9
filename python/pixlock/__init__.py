"""A camera-compression chip in Verilog, its golden model, and the co-simulation of the two."""

from pathlib import Path as _Path

from pixlock import model
from pixlock._board import Board
from pixlock._compare import Comparison, Difference, compare
from pixlock._native import VERSION as _VERSION
from pixlock._native import InputError, MismatchError, NoAnswerError
from pixlock._picture import Picture, read_picture, read_video
from pixlock._run import Mismatch, Result, run

RTL_FOLDER = _Path(__file__).parent / "share" / "pixlock" / "rtl"
"""The chip's Verilog, a folder for each part."""

__version__ = _VERSION
__all__ = [
    "RTL_FOLDER",
    "Board",
    "Comparison",
    "Difference",
    "InputError",
    "MismatchError",
    "NoAnswerError",
    "Mismatch",
    "Picture",
    "Result",
    "compare",
    "model",
    "read_picture",
    "read_video",
    "run",
]
