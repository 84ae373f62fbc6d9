"""JPEG files from other encoders than ours."""

import io

from PIL import Image
from processes import run


def pillow(image, **options):
    file = io.BytesIO()
    image.save(file, "JPEG", **options)
    return file.getvalue()


def cjpeg(options, source="photo.ppm"):
    return run("cjpeg", *options.split(), source, text=False).stdout


def with_swapped_chroma(image):
    y, cb, cr = image.convert("YCbCr").split()
    return pillow(Image.merge("YCbCr", (y, cr, cb)))


def without_segments(jpeg, code):
    at = 2
    while jpeg[at + 1] != 0xDA:
        end = at + 2 + int.from_bytes(jpeg[at + 2 : at + 4], "big")
        jpeg, at = (jpeg[:at] + jpeg[end:], at) if jpeg[at + 1] == code else (jpeg, end)
    return jpeg
