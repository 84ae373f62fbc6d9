"""`ycbcr` and `format`, against libjpeg-turbo where it has the mode."""

import io

import numpy as np
import pytest
from isp_cases import check, up
from jpegs import cjpeg, pillow
from PIL import Image, features

from pixlock import Picture, model

# To five places, as libjpeg has them.
BT601 = np.array([[0.299, 0.587, 0.114], [-0.16874, -0.33126, 0.5], [0.5, -0.41869, -0.08131]])


def converted_by_libjpeg(rgb):
    """At quality 100 a flat block loses nothing, and at an eighth of the size it is one sample."""
    assert features.check_feature("libjpeg_turbo")
    height, width, _ = rgb.shape
    blocks = Image.fromarray(np.uint8(rgb)).resize((8 * width, 8 * height), Image.NEAREST)
    image = Image.open(io.BytesIO(pillow(blocks, quality=100, subsampling=0)))
    image.draft("YCbCr", (width, height))
    return np.asarray(image, int)


@pytest.mark.parametrize(
    "reds", [(0, 1, 128, 255), pytest.param(range(256), marks=pytest.mark.nightly)]
)
def test_ycbcr_is_libjpegs(reds):
    random = np.random.default_rng(0)
    for red in reds:
        rgb = np.dstack([np.full((256, 256), red), *np.indices((256, 256))])
        actual = model.ycbcr(4 * rgb + random.integers(0, 4, rgb.shape))
        assert np.array_equal(actual, 4 * converted_by_libjpeg(rgb))


@pytest.mark.parametrize("deep, limited", [(1, 0), (0, 1), (1, 1)])
def test_ycbcr_on_ten_bits(case, deep, limited):
    rgb, s = case.image(10, 3), case.settings("ycbcr", deep=deep, limited=limited)
    constants = np.round(BT601.T * 2**16).astype(int)
    chroma = (512 << 16) - 1  # its ties go down
    check("ycbcr", rgb, s, up(rgb @ constants + [0, chroma, chroma], 16))


@pytest.mark.parametrize("limited", [0, 1])
@pytest.mark.parametrize("deep", [0, 1])
def test_format(case, deep, limited):
    pixels, s = case.image(10, 3), case.settings("format", deep=deep, limited=limited)
    dropped = 0 if deep or limited else 2
    kept, bias = pixels >> dropped, np.arange(case.shape[1] // 2)[:, None] % 2
    chroma = (kept[:, ::2, 1:] + kept[:, 1::2, 1:] + bias) // 2
    chroma = chroma[..., :: -1 if s.swap_chroma else 1].reshape(case.shape) << dropped
    luma = kept[..., 0] << dropped
    if limited:
        luma, chroma = 64 + up(877 * luma, 10), 512 + up(897 * (chroma - 512), 10)
        assert 64 <= luma.min() <= luma.max() <= 940 and 64 <= chroma.min() <= chroma.max() <= 960
        if not deep:
            luma, chroma = 4 * up(luma, 2), 4 * up(chroma, 2)
    check("format", pixels, s, np.dstack([chroma % 4 * 4 + luma % 4, chroma >> 2, luma >> 2]))


def test_with_the_encoder_they_are_cjpeg(case, tmp_path):
    case.shape = 8 * case.pick(1, 12), 16 * case.pick(1, 9)
    rgb, quality = case.image(10, 3), (100, 90, 50)[case.pick(0, 2)]
    Image.fromarray(np.uint8(rgb >> 2)).save(tmp_path / "rgb.ppm")
    _, chroma, luma = np.uint8(model.format(model.effect(model.ycbcr(rgb)))).transpose(2, 0, 1)
    ours = model.encode(Picture(luma, chroma[:, ::2], chroma[:, 1::2]), quality=quality)
    assert ours == cjpeg(f"-sample 2x1 -quality {quality}", tmp_path / "rgb.ppm")
