"""The recorded figures, and the verdict on new ones."""

import json
from collections.abc import Mapping
from pathlib import Path

from .flows import Figures

VERSION = 1
# An edit that changes nothing of substance still moves the mapper and the placer this far.
NOISE = {"LUTs": 0.04, "logic cells": 0.02, "flip-flops": 0.02, "MHz": 0.12}
NOISE |= dict.fromkeys(("USB MHz", "video MHz"), NOISE["MHz"])


class RecordError(Exception):
    """The file of recorded figures cannot be used."""


def load(path: Path) -> dict[str, Figures]:
    try:
        content = json.loads(path.read_text(encoding="utf-8-sig"))
        if content["version"] > VERSION:
            raise RecordError(f"{path} was written by a newer pixlock")
        return {
            design: {name: float(value) for name, value in figures.items()}
            for design, figures in content["designs"].items()
        }
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise RecordError(f"cannot read the figures in {path}: {error}") from error


def save(path: Path, designs: Mapping[str, Figures]) -> None:
    plain = {
        design: {name: int(value) if value % 1 == 0 else value for name, value in figures.items()}
        for design, figures in designs.items()
    }
    scratch = path.with_suffix(".new")
    scratch.write_text(json.dumps({"version": VERSION, "designs": plain}, indent=2) + "\n")
    scratch.replace(path)


def worse(name: str, value: float, bound: float, margin: float = 0) -> bool:
    return value < bound * (1 - margin) if name.endswith("MHz") else value > bound * (1 + margin)


def fault(name: str, value: float, recorded: float | None, target: float | None) -> str:
    """What is wrong with a figure, or nothing."""
    if target is not None and worse(name, value, target):
        return "MISSES ITS TARGET"
    if recorded is None:
        return "NOT RECORDED"
    return "REGRESSION" if worse(name, value, recorded, NOISE.get(name, 0)) else ""
