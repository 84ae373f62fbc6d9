"""What is measured, and the targets."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from . import flows

# The optional parts of the chip, as their parameters name them.
PARTS = (
    "GPIO",
    "LED",
    "ANALOG",
    "I2C",
    "UART",
    "TABLES",
    "BYPASS",
    "HOST_WRITE",
    "SENSOR_EXTENSIONS",
    "SCALER",
    "AUDIO",
    "DECODER",
)
ADDED_BACK = ("GPIO", "LED", "I2C", "UART", "TABLES", "SENSOR_EXTENSIONS")
UP5K_SIZE = {"logic cells": 5280, "DSPs": 8, "4 Kb RAMs": 30, "SPRAMs": 4}


@dataclass(frozen=True)
class Design:
    title: str
    measure: Callable[[Path], flows.Figures]
    targets: Mapping[str, float]


def with_parts(*parts: str) -> dict[str, int]:
    return {f"WITH_{part}": 1 for part in parts}


DESIGNS = {
    "throughput": Design(
        "pixlock_encoder, VGA frames back to back",
        flows.throughput,
        {
            "cycles per pixel, photograph at quality 75": 2.02,
            "cycles per pixel, noise at quality 100": 2.02,
        },
    ),
    "encoder-xc7": Design(
        "pixlock_encoder, Xilinx 7 series",
        flows.on_xc7,
        {"LUTs": 2200, "DSPs": 10, "36 Kb RAMs": 5},
    ),
    "encoder-ecp5": Design(
        "pixlock_encoder, ECP5-85F",
        partial(flows.on_ecp5, top="pixlock_encoder", parameters={}, megahertz=75),
        {"MHz": 75},
    ),
    "isp-xc7": Design(
        "pixlock_isp, Xilinx 7 series",
        partial(flows.on_xc7, top="pixlock_isp"),
        {"LUTs": 11000, "DSPs": 56, "36 Kb RAMs": 30},
    ),
    "isp-ecp5": Design(
        "pixlock_isp, ECP5-85F",
        partial(flows.on_ecp5, top="pixlock_isp", parameters={}, megahertz=75),
        {"MHz": 74.25},
    ),
    "usb-up5k": Design(
        "pixlock_uvc_device, iCE40 UP5K",
        partial(flows.camera_on_up5k, whole=False),
        {"LUTs": 1500, "USB MHz": 48},
    ),
    "uvc-up5k": Design(
        "pixlock_uvc for VGA MJPEG alone, iCE40 UP5K",
        partial(flows.camera_on_up5k, whole=True),
        UP5K_SIZE | {"USB MHz": 48, "video MHz": 24},
    ),
    "webcam-ecp5": Design(
        "pixlock_webcam, ECP5-45F",
        partial(flows.on_ecp5, top="pixlock_webcam", parameters={}, megahertz=48, size="45k"),
        {"MHz": 48},
    ),
    "chip-ecp5": Design(
        "pixlock_chip with every part and 256 KB, ECP5-85F",
        partial(
            flows.on_ecp5,
            top="pixlock_pins",
            parameters={"BUFFER_KB": 256} | with_parts(*PARTS),
            megahertz=27,
        ),
        {"MHz": 27},
    ),
    "small-up5k": Design(
        "the smallest pixlock_chip, iCE40 UP5K",
        partial(flows.on_up5k, parameters={}, route=True, mapper="-abc9 -device u"),
        UP5K_SIZE | {"MHz": 27},
    ),
    "full-up5k": Design(
        f"the same with {', '.join(ADDED_BACK)}",
        partial(flows.on_up5k, parameters=with_parts(*ADDED_BACK), route=True),
        UP5K_SIZE | {"MHz": 27},
    ),
}

# For choosing what to add back. These have no targets, as some are not meant to fit.
SINGLE_PARTS = {
    "up5k+" + part.lower(): Design(
        f"the smallest pixlock_chip with {part}, packed but not placed",
        partial(flows.on_up5k, parameters=with_parts(part), route=False),
        {},
    )
    for part in PARTS
}
