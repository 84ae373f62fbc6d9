"""The `pixlock` command, run in a folder of its own."""

import json
import os

import pytest
from processes import run


class Pixlock:
    def __init__(self, folder):
        self.folder = folder

    def command(self, *arguments):
        return [os.environ["PIXLOCK"], *map(str, arguments)]

    def __call__(self, *arguments, status=0, stdin=b""):
        done = run(
            *self.command(*arguments), cwd=self.folder, input=stdin, text=False, status=status
        )
        done.stdout, done.stderr = (s.decode(errors="replace") for s in (done.stdout, done.stderr))
        return done

    def result(self, out):
        return json.loads((self.folder / out / "result.json").read_text())

    def files(self, out, pattern="*"):
        return {path.name: path.read_bytes() for path in sorted((self.folder / out).glob(pattern))}

    def blocks(self, out):
        """The flags and the data of each block in buffer.bin."""
        dump, blocks = (self.folder / out / "buffer.bin").read_bytes(), []
        while status := int.from_bytes(dump[:8], "big"):
            size = status & 0x3FFFF
            blocks.append((status >> 60, dump[8 : 8 + size]))
            dump = dump[8 + (size + 7) // 8 * 8 :]
        assert dump == bytes(8)
        return blocks

    def scenario(self, name, text):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text("version = 1\n" + text)
        return path


@pytest.fixture
def pixlock(tmp_path):
    return Pixlock(tmp_path)
