"""`pixlock compare`, run in a folder that holds a photograph."""

import json
from pathlib import Path

import pytest
from PIL import Image
from processes import pixlock
from samples import photograph


@pytest.fixture
def photo(media, tmp_path, monkeypatch):
    """photo.png and photo.ppm, whose size is no multiple of a block."""
    monkeypatch.chdir(tmp_path)
    image = Image.fromarray(photograph(media, size=(91, 53)))
    for name in "photo.png", "photo.ppm":
        image.save(name)
    return image


@pytest.fixture
def compare(photo):
    """Arguments that are bytes go through files. Returns result.json, with what was printed."""

    def call(*arguments, status=0, **options):
        words = []
        for index, argument in enumerate(arguments):
            words.append(f"file{index}" if isinstance(argument, bytes) else argument)
            if isinstance(argument, bytes):
                Path(words[-1]).write_bytes(argument)
        done = pixlock("compare", *words, "--out", "out", status=status, **options)
        result = {} if status == 2 else json.loads(Path("out/result.json").read_text())
        return {**result, "screen": done.stdout, "said": done.stderr}

    return call
