"""Measures the ISP's demosaic, defect and denoise stages on a folder of 8-bit photographs.

Each is sampled as RGGB. A PSNR is the mean of each picture's own, with a border of 10 left out.
"""

import argparse
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from targets import Row

from pixlock import model

Array = NDArray[Any]
INSIDE = np.s_[10:-10, 10:-10]
SMALLEST = 64
STEP = 1 << 12  # of an 8-bit value, at the top of 20 bits
WHITE = 255 * STEP
PEDESTAL = 168  # the default of gain.black
SIGMAS = 4.2  # the threshold of denoise, in standard deviations of a sample

# What a defect reads, from the true sample and a coin for each site. The pedestal is in both.
Fault = Callable[[Array, Array], Array]
FAULTS: dict[str, Fault] = {
    "stuck at 0 or full scale": lambda true, coin: coin * 0xFFFFF,
    "4 times too bright or dark": lambda true, coin: (
        PEDESTAL + np.minimum((true - PEDESTAL) * np.where(coin, 16, 1) // 4, WHITE)
    ),
    "at the picture's white": lambda true, coin: np.full_like(true, PEDESTAL + WHITE),
}


def read(path: Path) -> Array:
    rgb = np.asarray(Image.open(path).convert("RGB"), np.int64)
    if min(rgb.shape[:2]) < SMALLEST:
        raise ValueError(f"{path} is smaller than {SMALLEST}x{SMALLEST}")
    return rgb[: rgb.shape[0] & ~1, : rgb.shape[1] & ~1]


def sampled(rgb: Array) -> Array:
    y, x = np.indices(rgb.shape[:2])
    return np.asarray(rgb[y, x, y % 2 + x % 2])


def psnr(actual: Array, true: Array, peak: int = 255) -> float:
    error = np.mean(np.square(actual[INSIDE].astype(float) - true[INSIDE]))
    return float(10 * np.log10(peak**2 / max(error, 1e-6)))


def demosaic_psnr(rgb: Array, mosaic: Array) -> float:
    """Of a 12-bit mosaic of the picture."""
    return psnr(np.minimum((model.demosaic(mosaic) + 8) >> 4, 255), rgb)


def defect_cost(rgb: Array, pedestal: int, **settings: int) -> float:
    """What `defect` takes from the demosaic PSNR of a picture that has no defects."""
    mosaic = sampled(rgb)
    corrected = model.defect(STEP * mosaic + pedestal, (), **settings) - pedestal
    return demosaic_psnr(rgb, 16 * mosaic) - demosaic_psnr(rgb, corrected >> 8)


def defects_removed(rgb: Array, fault: Fault, paired: bool, **settings: int) -> tuple[int, int]:
    """How many of the visible defects are removed, and how many there are.

    A sample is right if it is within the range of the true one and its eight true neighbours of
    that colour, give or take 16/255. A defect that is right as planted does not count.
    """
    random = np.random.default_rng(0)
    true = STEP * sampled(rgb) + PEDESTAL
    ring = np.array([(y, x) for y in (-2, 0, 2) for x in (-2, 0, 2) if y or x])
    # An odd spacing visits all four colours.
    sites = np.mgrid[4 : true.shape[0] - 4 : 11, 4 : true.shape[1] - 4 : 11].reshape(2, -1).T
    coins = random.integers(0, 2, len(sites))
    if paired:
        sites = np.vstack([sites, sites + random.choice(ring, len(sites))])
        coins = np.tile(coins, 2)
    y, x = sites.T
    planted = true.copy()
    planted[y, x] = fault(true[y, x], coins)
    around = np.array([true[y + down, x + right] for down, right in [(0, 0), *ring]])

    def is_right(mosaic: Array) -> Array:
        excess = mosaic[y, x] - np.clip(mosaic[y, x], around.min(0), around.max(0))
        return np.asarray(abs(excess) <= 16 * STEP)

    visible = ~is_right(planted)
    return int(is_right(model.defect(planted, (), **settings))[visible].sum()), int(visible.sum())


def percent(counts: Iterable[tuple[int, int]]) -> float:
    removed, visible = map(sum, zip(*counts, strict=True))
    return 100 * removed / visible if visible else float("nan")


def linear(rgb: Array) -> Array:
    srgb = rgb / 255
    return 255 * np.where(srgb <= 0.04045, srgb / 12.92, ((srgb + 0.055) / 1.055) ** 2.4)


def denoise_gain(rgb: Array, sigmas: float = SIGMAS) -> float:
    """In the PSNR of a 16-bit mosaic, whose shot noise is 20 dB below its power."""
    true = np.round(256 * sampled(rgb))
    if not true.any():
        return 0
    electron = np.mean(true**2) / (100 * np.mean(true))  # the variance is this times the signal
    noisy = np.round(electron * np.random.default_rng(0).poisson(true / electron)).astype(int)
    slope = round(16 * sigmas * np.sqrt(electron / 2))  # the guide is twice the sample
    return psnr(model.denoise(noisy, slope=slope), true, 65280) - psnr(noisy, true, 65280)


def figures(pictures: Sequence[Array]) -> Iterator[Row]:
    def mean(measure: Callable[..., float], *arguments: int) -> float:
        return float(np.mean([measure(rgb, *arguments) for rgb in pictures]))

    value = mean(lambda rgb: demosaic_psnr(rgb, 16 * sampled(rgb)))
    yield Row("demosaic: colour PSNR", value, "dB", at_least=39)
    for what, pedestal in ("with a pedestal", PEDESTAL), ("without a pedestal", 0):
        yield Row(f"defect: cost {what}", mean(defect_cost, pedestal), "dB", at_most=0.2)
    for kind, fault in FAULTS.items():
        for what, paired in ("singles", False), ("pairs", True):
            value = percent(defects_removed(rgb, fault, paired) for rgb in pictures)
            yield Row(f"defect: {what} removed, {kind}", value, "%", at_least=99)
    yield Row("denoise: gain", mean(denoise_gain), "dB", at_least=4)
    value = mean(lambda rgb: denoise_gain(linear(rgb)))
    yield Row("denoise: gain in linear light", value, "dB", at_least=4)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="of PNG, TIFF, BMP, PPM or JPEG files")
    folder = parser.parse_args().folder
    suffixes = {".png", ".tif", ".tiff", ".bmp", ".ppm", ".jpg", ".jpeg"}
    try:
        pictures = [read(p) for p in sorted(folder.iterdir()) if p.suffix.lower() in suffixes]
    except (OSError, ValueError) as error:
        parser.error(str(error))
    if not pictures:
        parser.error(f"{folder} has no pictures")
    print(f"{len(pictures)} pictures")
    for row in figures(pictures):
        print(row, flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
