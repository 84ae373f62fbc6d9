"""benchmarks/isp_quality.py on scikit-image's photographs, with limits close to what it gives."""

import sys

import pytest
from isp_quality import figures, read
from PIL import Image
from processes import run

LIMITS = {
    "demosaic: colour PSNR": 36.7,
    "defect: cost with a pedestal": 0.09,
    "defect: cost without a pedestal": 0.1,
    "defect: singles removed, stuck at 0 or full scale": 99.9,
    "defect: pairs removed, stuck at 0 or full scale": 99.9,
    "defect: singles removed, 4 times too bright or dark": 58,
    "defect: pairs removed, 4 times too bright or dark": 55,
    "defect: singles removed, at the picture's white": 56,
    "defect: pairs removed, at the picture's white": 54,
    "denoise: gain": 4.3,
    "denoise: gain in linear light": 2.85,
}


def test_no_figure_gets_worse(media):
    names = "astronaut", "chelsea", "coffee", "motorcycle_left"
    rows = list(figures([read(media / f"{name}.png") for name in names]))
    assert [row.what for row in rows] == list(LIMITS)
    for row in rows:
        assert row.value <= LIMITS[row.what] if row.at_most else row.value >= LIMITS[row.what], row


@pytest.mark.parametrize(
    "size, status, message",
    [((65, 67), 0, "target 39"), ((8, 8), 2, "smaller than 64x64"), (None, 2, "has no pictures")],
)
def test_the_command(root, tmp_path, size, status, message):
    if size:
        Image.new("L", size).save(tmp_path / "black.png")
    done = run(sys.executable, root / "benchmarks/isp_quality.py", tmp_path, status=status)
    assert message in done.stdout + done.stderr
