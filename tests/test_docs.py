"""The examples in the docs run, and the generated page is current."""

import re
import runpy
import shlex

import pytest
from support import ROOT, command

import trnpy

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLE = re.compile(r"^```(python|yaml|console|text)\n(.*?)^```", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if EXAMPLE.search(page.read_text("utf-8"))],
    ids=lambda page: page.name,
)
def test_examples(page, tmp_path, monkeypatch):
    """An example that starts with a file's name in a comment is saved under that name."""
    monkeypatch.chdir(tmp_path)
    names = {}
    for index, (language, text) in enumerate(EXAMPLE.findall(page.read_text("utf-8"))):
        named = re.match(r"# (\w+\.(?:py|yaml|csv))\n", text)
        path = tmp_path / (named[1] if named else f"example_{index}.{language}")
        path.write_text(text, "utf-8")
        if language == "yaml":
            assert trnpy.run(path).warnings == []
        elif language == "console":
            for line in re.findall(r"^\$ trnpy (.*)", text, re.MULTILINE):
                done = command(*shlex.split(line))
                assert done.returncode == 0, done.stderr
        elif language == "python" and not named:
            exec(compile(text, str(path), "exec"), names)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    links = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_component_reference_is_current():
    page = runpy.run_path(str(ROOT / "docs" / "make_components.py"))["page"]()
    assert (ROOT / "docs" / "components.md").read_text("utf-8") == page
