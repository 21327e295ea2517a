"""The configuration of the site: `python -m sphinx -W docs build/site`."""

import re
from importlib.metadata import version as installed_version

project = "trnpy"
release = installed_version("trnpy-sim")

extensions = ["myst_parser"]
source_suffix = {".md": "markdown"}
myst_heading_anchors = 4  # the same anchors as a git host makes, so that links work in both
smartquotes = False  # it would turn the two hyphens of an option into a dash
highlight_language = "none"
nitpicky = True

html_theme = "furo"
html_title = "trnpy"
html_static_path = ["site.css"]
html_css_files = ["site.css"]
html_show_copyright = False
html_copy_source = False

INDEX_PAGES = ["index", "reference/components", "reference/python"]


def add_navigation(app, name, source):
    """Make the site's navigation from the tables of links on the index pages.

    The pages thus need no `toctree` directives, which a git host would show as code.
    """
    if name not in INDEX_PAGES:
        return
    navigation = ""
    for section in re.split(r"^## ", source[0], flags=re.MULTILINE):
        pages = dict.fromkeys(re.findall(r"^\| \[[^\]]+\]\((\S+)\.md\b", section, re.MULTILINE))
        if pages:
            caption = [f":caption: {section.splitlines()[0]}"] if name == "index" else []
            navigation += "\n".join(["\n```{toctree}", ":hidden:", *caption, "", *pages, "```\n"])
    title, _, rest = source[0].partition("\n")
    source[0] = f"{title}\n{navigation}{rest}"


def setup(app):
    app.connect("source-read", add_navigation)
