"""The examples in the docs run, and the generated page is current."""

import re
import runpy
import shlex

import pytest
from support import ROOT, command

import trnpy

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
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
        named = re.match(r"[#*] (\w+\.(?:py|yaml|csv|dck))\n", text)
        path = tmp_path / (named[1] if named else f"example_{index}.{language}")
        path.write_text(text, "utf-8")
        if language == "yaml" and "\nports:" in text:
            assert trnpy.load(path).ports
        elif language == "yaml":
            assert trnpy.run(path).warnings == []
        elif language == "console":
            for line in re.findall(r"^\$ trnpy (.*)", text, re.MULTILINE):
                done = command(*shlex.split(line))
                assert done.returncode == 0, done.stderr
        elif language == "python" and not named:
            exec(compile(text, str(path), "exec"), names)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_every_page_deck_and_public_name_is_listed():
    def lacking(page, names):
        return [name for name in names if name not in (ROOT / page).read_text("utf-8")]

    links = [
        f"({p.relative_to(ROOT).as_posix()})" for p in PAGES[1:] if p.parent.name != "components"
    ]
    assert lacking("README.md", links) == []
    decks = [f"`{deck.stem}`" for deck in (ROOT / "decks").glob("*.yaml")]
    assert lacking("docs/getting-started/example-decks.md", decks) == []
    assert lacking("docs/reference/python.md", [f"`{name}`" for name in trnpy.__all__]) == []
    unlisted = lacking("docs/how-to/design-methods.md", trnpy.design.__all__)
    assert lacking("docs/how-to/economics.md", unlisted) == []


def test_the_component_reference_is_current():
    docs = ROOT / "docs" / "reference"
    paths = [docs / "components.md", *(docs / "components").glob("*.md")]
    written = {path.relative_to(docs).as_posix(): path.read_text("utf-8") for path in paths}
    assert written == runpy.run_path(str(docs.parent / "make_components.py"))["pages"]()
