"""rgb_gain, the worked example of docs/reference/adding-a-stage.md."""

import numpy as np
from processes import pixlock, run

from pixlock import model

FILES = ["cmodel/rgb/rgb_gain.hpp", "harness/stages/rgb_gain.cpp", "rtl/rgb/pixlock_rgb_gain.v"]
EDITED = ["ports/stages.py", "python/pixlock/model.py"]


def test_it_takes_the_files_and_lines_that_the_page_quotes(root):
    named = run("git", "grep", "-l", "rgb_gain", ":!*.md", ":!*.toml", ":!tests", cwd=root).stdout
    assert named.split() == sorted(FILES + EDITED)
    page = (root / "docs/reference/adding-a-stage.md").read_text()
    assert (root / FILES[1]).read_text() in page
    for line in run("grep", "-h", "rgb_gain", *EDITED, cwd=root).stdout.splitlines():
        assert f"\n{line}\n```" in page


def test_the_rtl_and_the_python_function_give_the_same_picture(tmp_path):
    def picture(*options):
        pixlock("run", "--design=rgb_gain", "pattern:bars", "--size=32x8", *options, "-o", tmp_path)
        samples = (tmp_path / "rgb_gain-0000.pnm").read_bytes().removeprefix(b"P6\n32 8\n4095\n")
        return np.frombuffer(samples, ">u2").reshape(8, 32, 3)

    plain, balanced = picture(), picture("--set", "red=512", "--set", "blue=128")
    assert np.array_equal(balanced, model.rgb_gain(plain, red=512, blue=128))
    assert np.array_equal(balanced[..., 0], np.minimum(2 * plain[..., 0], 4095))


def test_it_works_in_pixlock_add_bench(build, tmp_path):
    assert "MATCH" in run(build / "tests/stages/bench_rgb_gain", cwd=tmp_path).stdout
