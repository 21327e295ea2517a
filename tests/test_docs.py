"""The examples in the docs run, their links and paths exist, and generated pages are current."""

import re
import runpy
import shlex
from collections import Counter
from functools import cache

import pytest
from support import ROOT, command

import trnpy

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
EXAMPLE = re.compile(r"^```(python|yaml|console|text)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def name_of(page):
    return page.relative_to(ROOT).as_posix()


@pytest.fixture
def load_script(monkeypatch):
    """A function that returns the globals of a script in `docs`."""
    monkeypatch.syspath_prepend(DOCS)
    return lambda name: runpy.run_path(str(DOCS / name))


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if EXAMPLE.search(page.read_text("utf-8"))],
    ids=name_of,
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


@cache
def anchors(page):
    """The anchors that a git host gives to the headings. A repeated one gets a number."""
    text = re.sub(r"(?ms)^```.*?^```", "", page.read_text("utf-8"))
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    counts = Counter(re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings)
    return {name + f"-{n}" * bool(n) for name, count in counts.items() for n in range(count)}


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links(page):
    text = re.sub(r"(?ms)^```.*?^```|`[^`\n]+`", "", page.read_text("utf-8"))
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_paths_that_pages_name_exist():
    path = re.compile(r"(?<![\w/.])(?:tests|docs|trnpy|components|decks|\.ci)/[\w./-]*\w")
    missing = [
        (name_of(page), name)
        for page in PAGES
        for quoted in re.findall(r"`([^`\n]+)`", page.read_text("utf-8"))
        for name in path.findall(quoted)
        if not (ROOT / name).exists()
    ]
    assert missing == []


def lacking(page, names):
    return [name for name in names if name not in (DOCS / page).read_text("utf-8")]


def test_the_index_lists_every_page():
    pages = [page.relative_to(DOCS) for page in PAGES[1:]]
    links = [f"({page.as_posix()})" for page in pages if len(page.parts) <= 2]
    assert lacking("index.md", links) == ["(index.md)"]


def test_the_guides_name_every_design_method():
    unlisted = lacking("how-to/design-methods.md", trnpy.design.__all__)
    assert lacking("how-to/economics.md", unlisted) == []


def test_the_gallery_has_a_small_picture_of_every_deck(load_script):
    decks = {deck.stem for deck in (ROOT / "decks").glob("*.yaml")}
    pictures = list((DOCS / "pictures" / "decks").iterdir())
    assert set(load_script("make_pictures.py")["gallery"].PICTURES) == decks
    assert {picture.stem for picture in pictures} == decks
    assert lacking("getting-started/example-decks.md", [f"/{deck}.png)" for deck in decks]) == []
    assert sum(picture.stat().st_size for picture in pictures) < 1_500_000


def test_a_picture_shows_the_run_of_its_deck(load_script):
    gallery = load_script("make_pictures.py")["gallery"]
    result = gallery.run("pv_grid")
    days, months, _ = gallery.draw(gallery.PICTURES["pv_grid"], result).axes
    assert (days.get_ylabel(), months.get_ylabel()) == ("Power [kW]", "Energy [kWh]")
    shown = result.series["inverter.power_ac"]["2001-04-09":"2001-04-12"]
    assert max(days.lines[0].get_ydata()) == pytest.approx(shown.max() / 1000)
    total = sum(bar.get_height() for bar in months.patches)
    assert total == pytest.approx(result.report["ac_energy"])


def test_the_reference_is_current(load_script):
    script = load_script("make_reference.py")
    written = {
        path.relative_to(DOCS / "reference").as_posix(): path.read_text("utf-8")
        for path in script["written_pages"]()
    }
    fresh = script["pages"]()
    stale = sorted(name for name in {*written, *fresh} if written.get(name) != fresh.get(name))
    assert stale == [], "run `python docs/make_reference.py`"


def test_a_docstring_becomes_markdown(load_script):
    convert = load_script("make_reference.py")["python_reference"].docstring_text
    doc = """Return a*b*c, or `a*b`.

    Args:
        a: Length, as |x|,
            on two lines [m].

    Returns:
        Volume [m3].
    """
    assert convert(doc).splitlines() == [
        r"Return a\*b\*c, or `a*b`.",
        "",
        "| Argument | Meaning |",
        "|---|---|",
        r"| `a` | Length, as \|x\|, on two lines [m]. |",
        "",
        "**Returns:** Volume [m3].",
    ]
