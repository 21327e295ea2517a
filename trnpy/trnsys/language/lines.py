"""The lines of a deck and of the files that it includes, without their comments."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Final

from trnpy.errors import DeckError, Fault
from trnpy.tabular.text import decode_text
from trnpy.trnsys.language.paths import find_file

MAX_BYTES: Final = 5_000_000  # of a deck with all that it includes
_MAX_INCLUDES: Final = 200
_STATEMENT: Final = re.compile(r'(?:"[^"]*+"|[^!])*+')
_WORD: Final = re.compile(r'"([^"]*)"|([^\s,]+)')
_INCLUDE: Final = re.compile(r'inc(?:lude|lud|lu|l)?\s++(?:"([^"]*)"|([^=]*\.[a-z]\w*))', re.I)
_END: Final = re.compile(r"ends?", re.I)


@dataclass(frozen=True)
class Line:
    """One line of a deck that is neither empty nor a comment."""

    text: str
    file: str
    number: int

    @property
    def words(self) -> list[str]:
        """The line's words, which spaces or commas separate except within quotes."""
        return [quoted or bare for quoted, bare in _WORD.findall(self.text)]

    def fault(self, message: str, name: str = "") -> Fault:
        """Return a fault at this line."""
        return Fault(message, name, self.file, self.number)

    def error(self, message: str, name: str = "") -> DeckError:
        """Return a DeckError with one fault at this line."""
        return DeckError([self.fault(message, name)])


class SourceLines:
    """All the lines of a deck up to END. `faults` names the included files that are missing."""

    def __init__(self, deck: Path) -> None:
        self.deck = deck
        self.faults: list[Fault] = []
        self.digest = hashlib.sha256()  # of all the files, in the order of reading
        self._bytes = self._files = 0
        self.lines = list(self._read(deck, ()))

    def _read(self, path: Path, ancestors: tuple[Path, ...]) -> Iterator[Line]:
        for number, raw in enumerate(self._text(path).split("\n"), start=1):
            statement = _STATEMENT.match(raw)
            text = statement[0].strip() if statement else ""
            if not text or text.startswith("*"):  # Studio's and TRNSED's markup too
                continue
            if _END.fullmatch(text):
                return
            line = Line(text, str(path), number)
            if include := _INCLUDE.fullmatch(text):
                written = include[1] or include[2] or ""
                yield from self._include(written, line, (*ancestors, path.resolve()))
            else:
                yield line

    def _include(self, written: str, line: Line, ancestors: tuple[Path, ...]) -> Iterator[Line]:
        found = find_file(written, self.deck)
        self._files += 1
        if self._files > _MAX_INCLUDES:
            raise line.error(f"a deck may include at most {_MAX_INCLUDES} files. Join some.")
        if found is None:
            advice = "is not found. Put it beside the deck, or correct the path."
            self.faults.append(line.fault(f"the file '{written}' {advice}", "INCLUDE"))
        elif found.resolve() in ancestors:
            raise line.error(f"'{written}' includes itself. Remove this line.", "INCLUDE")
        else:
            yield from self._read(found, ancestors)

    def _text(self, path: Path) -> str:
        try:
            with path.open("rb") as file:
                content = file.read(MAX_BYTES + 1)
        except OSError as error:
            problem = f"it cannot be read ({error.strerror}). Check the path."
            raise DeckError([Fault(problem, file=str(path))]) from None
        self._bytes += len(content)
        if self._bytes > MAX_BYTES:
            problem = f"a deck may have {MAX_BYTES / 1e6:g} MB with all that it includes."
            raise DeckError([Fault(f"{problem} Check that this file is one.", file=str(path))])
        self.digest.update(content)
        return decode_text(content)
