"""Turning the plain text of docstrings into Markdown."""

import re

_CODE = re.compile(r"(`[^`]+`)")


def escape(text):
    """Keep formulas such as `a*b*c` from being read as markup. Text in backticks stays as it is."""
    pieces = _CODE.split(text)
    pieces[::2] = [re.sub(r"[*<]|(?<=\])\(", r"\\\g<0>", piece) for piece in pieces[::2]]
    return "".join(pieces)


def prose(text):
    """Escape a docstring's paragraphs, except for indented blocks, which are shown as code."""
    return "\n\n".join(
        paragraph if paragraph.startswith("    ") else escape(paragraph)
        for paragraph in text.split("\n\n")
    )


def table(headings, rows):
    """Return the lines of a table."""
    cells = [[" ".join(escape(cell).split()).replace("|", r"\|") for cell in row] for row in rows]
    head, *body = [f"| {' | '.join(row)} |" for row in [headings, *cells]]
    return [head, "|---" * len(headings) + "|", *body]


def link_table(headings, rows):
    """Return a table whose rows are a text, the address that it links to, and a description."""
    lines = table(headings, [("", description) for _, _, description in rows])
    links = [f"[{text}]({address})" for text, address, _ in rows]
    return lines[:2] + [f"| {link}{line[2:]}" for link, line in zip(links, lines[2:], strict=True)]


def anchor(heading):
    """Return the anchor that git hosts and the site give to a heading."""
    return re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")


def page(lines):
    """Join lines into the text of a page, with single blank lines."""
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip() + "\n"
