"""The manual's examples do what the pages say, and its links lead somewhere."""

import doctest
import re
import shutil

import pytest


def fenced(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)


@pytest.mark.filterwarnings("ignore:photo.png")
@pytest.mark.parametrize("page", ["tutorials/student.md", "reference/python.md"])
def test_python_examples(page, root, media, tmp_path, monkeypatch, capsys):
    shutil.copy(media / "astronaut.png", tmp_path / "photo.png")
    monkeypatch.chdir(tmp_path)
    examples = "\n".join(fenced((root / "docs" / page).read_text(), "pycon"))
    test = doctest.DocTestParser().get_doctest(examples, {}, page, page, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert tried > 10
    assert failed == 0
    assert "hint" not in capsys.readouterr().err


def test_the_tour_quotes_the_model(root):
    tour = (root / "docs/tutorials/student.md").read_text()
    model = " ".join(" ".join(file.read_text().split()) for file in root.glob("cmodel/**/*pp"))
    quotes = [" ".join(code.split()) for code in fenced(tour, "cpp")]
    assert quotes
    assert [quote for quote in quotes if quote not in model] == []


def test_every_relative_link_and_anchor_resolves(root):
    link = re.compile(r'(?:\]\(|href=")(?!http)([^#)"]*)#?([^)"]*)')
    for page in [root / "README.md", *root.glob("docs/**/*.md")]:
        for path, anchor in link.findall(re.sub(r"(?ms)^```.*?^```$", "", page.read_text())):
            target = page.parent / (path or page.name)
            assert target.exists(), (page, path)
            titles = re.findall(r"^#+ (.*)", target.read_text().lower(), re.M) if anchor else [""]
            assert anchor in [re.sub(r"[^\w -]", "", t).replace(" ", "-") for t in titles], page
