"""What the ISP's stages do when they are off, and what they refuse."""

import numpy as np
import pytest
from isp_cases import RANGES, Case, check

from pixlock import InputError, model

# The bits and channels of each stage's input, and how far `on=0` shifts it to the right.
SWITCHED = {
    "decompand": (16, (), -4),
    "defect": (20, (), 0),
    "denoise": (20, (), 0),
    "gain": (20, (), 0),
    "shading": (20, (), 0),
    "tone": (20, (), 8),
    "demosaic": (12, (), 0),
    "matrix": (12, (3,), 0),
    "sharpen": (12, (3,), 0),
    "gamma": (12, (3,), 2),
    "ycbcr": (10, (3,), 0),
    "effect": (10, (3,), 0),
    "format": (10, (3,), 2),
}
INPUTS = {stage: row[:2] for stage, row in SWITCHED.items()}
INPUTS |= dict.fromkeys(["pattern", "stats", "tiles"], (20, ()))
INPUTS |= {"crop": (16, ()), "block_stats": (12, ())}
LOOPS = ["exposure", "balance"]


def blank(stage, shape=(16, 16)):
    return np.zeros((1, 95) if stage in LOOPS else shape + INPUTS[stage][1], int)


def test_no_stage_is_missing_here():
    assert {*INPUTS, *LOOPS} == set(RANGES)
    assert set(SWITCHED) == {stage for stage, settings in RANGES.items() if "on" in settings}


@pytest.mark.parametrize("stage", SWITCHED)
def test_a_stage_that_is_off_only_shifts(stage):
    bits, channels, shift = SWITCHED[stage]
    for case in map(Case, range(8)):
        image = case.image(bits, *channels)
        expected = image << 4 >> (4 + shift)
        expected = np.dstack([expected] * 3) if stage == "demosaic" else expected
        check(stage, image, case.settings(stage, on=0), expected)


def test_other_sources_than_the_pattern_pass():
    case = Case(0)
    mosaic = case.image(20)
    for source in {*range(16)} - {2}:
        check("pattern", mosaic, case.settings("pattern", source=source), mosaic)


@pytest.mark.parametrize("stage", INPUTS)
def test_bad_images(stage):
    function, image, full = getattr(model, stage), blank(stage), 2 ** INPUTS[stage][0] - 1
    for bad, error, message in [
        (image + full + 1, ValueError, f"from 0 to {full}, but holds {full + 1}"),
        (image - 1, ValueError, "but holds -1"),
        (image + 0.5, TypeError, "array of integers"),
        (image[0], ValueError, "shape"),
        (image[:0], ValueError, "shape"),
        (np.stack([image, image], -1), ValueError, "shape"),
    ]:
        with pytest.raises(error, match=message):
            function(bad)


@pytest.mark.parametrize("stage", INPUTS)
def test_bad_sizes(stage):
    function, least = getattr(model, stage), "16x16" if stage == "pattern" else "16x8"
    for shape in (6, 16), (16, 14):
        with pytest.raises(InputError, match=f"too small: {stage} needs {least}"):
            function(blank(stage, shape))
    for shape in (17, 16), (16, 17):
        with pytest.raises(InputError, match="multiple of 2x2"):
            function(blank(stage, shape))


@pytest.mark.parametrize("stage", LOOPS)
def test_the_loops_take_only_statistics(stage):
    for shape in (1, 94), (1, 96), (2, 95):
        with pytest.raises(InputError, match="takes what stats gives"):
            getattr(model, stage)(np.zeros(shape, int))


@pytest.mark.parametrize("stage", RANGES)
def test_bad_settings(stage):
    function, image = getattr(model, stage), blank(stage)
    with pytest.raises(InputError, match='has no setting "colour": it has'):
        function(image, colour=1)
    for name, (high, _, low) in RANGES[stage].items():
        for value in low - 1, high + 1:
            with pytest.raises(InputError, match=f"{name} must be .*{low} (to|or) {high}, not"):
                function(image, **{name: value})
        with pytest.raises(TypeError, match=f"{name} must be an integer"):
            function(image, **{name: 1.0})


@pytest.mark.parametrize("stage", RANGES)
def test_bad_tables(stage):
    tables = {"shading": (4, 16383), "tone": (2, 16383), "gamma": (33, 1023)}
    size, most = tables.get(stage, (2, 0))
    message = f"values from 0 to {most}" if most else f"{stage} has no table"
    for table in [0] * (size - 1), [0] * (size + 1), [most + 1] * size:
        with pytest.raises(InputError, match=message):
            getattr(model, stage)(blank(stage), table)
