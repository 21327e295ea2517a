"""Undoing what editors, word processors and web pages do to the text of a deck."""

import re

_UNICODE_SPACES = str.maketrans("\u00a0\u202f\u2007\u2009\u3000", "     ", "\u200b\ufeff")
_CODE_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
_CURLY_QUOTED = re.compile(
    r"((?::|^ *-) +|[\[,] *)[\u201c\u201e]([^\u201c\u201d\"\n]*)[\u201d\u201c]", re.MULTILINE
)
_INDENTATION = re.compile(r"^[ \t]+(?=[^\s#])", re.MULTILINE)
_INNER_TABS = re.compile(r"(?<=\S) *\t[ \t]*|^ *\t[ \t]*(?=#|$)", re.MULTILINE)
# In double quotes, YAML would take the \t and \n of C:\temp\new.epw for a tab and a line break.
_QUOTED_PATH = re.compile(r'(?<=[ \[,])"([^"\n\\]*(?:\\[^"\n\\]+)+\.\w{1,8})"')


def clean_up_text(text: str) -> str:
    """Return YAML without code fences, odd spaces, curly quotes and tabs. No line moves."""
    text = _CODE_FENCE.sub("", text.translate(_UNICODE_SPACES))
    text = _CURLY_QUOTED.sub(r'\1"\2"', text)
    text = _QUOTED_PATH.sub(lambda path: path[0].replace("\\", "/"), text)
    if "\t" not in text:
        return text
    text = _INNER_TABS.sub(" ", text)
    # Where tabs and blanks are mixed, the width of a tab decides what belongs to what.
    if all(indent.startswith("\t") for indent in _INDENTATION.findall(text)):
        return _INDENTATION.sub(lambda indent: indent[0].replace("\t", " " * 8), text)
    return text
