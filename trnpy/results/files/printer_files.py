"""Writing the printers' files. They stay in one folder, and replace only earlier printouts."""

import re
import shutil
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import Final

from trnpy.errors import TrnpyError
from trnpy.results.files.atomic import replace_atomically
from trnpy.results.printouts import Printout

# The start of either layout, with the padding and the digits that only a printer gives it.
_PRINTED: Final = re.compile(
    rb"^(?: (?:TIME {20}|HOURS {19})[\t ,]| +[-+]\d\.\d{16}E| \t[^\t]{300,}\t)", re.MULTILINE
)
_HEADER_BYTES: Final = 8192  # bytes


def check_printer_paths(files: Iterable[str], folder: Path, inputs: Collection[str]) -> None:
    """Refuse a printer's file that would leave the folder or replace another kind of file.

    `inputs` are the full paths of the files that the run reads.
    """
    for file in files:
        target = (folder / file).resolve()
        if not target.is_relative_to(folder.resolve()):
            problem = "is a link that leads out of its folder"
        elif str(target) in inputs:
            problem = "is an input of this run"
        elif target.exists() and not _is_printout(target):
            problem = "is there already, and no printer wrote it"
        else:
            continue
        raise TrnpyError(
            f"a printer is to write '{folder / file}', which {problem}. Move it, give the printer "
            "another file, or choose another folder with --out."
        )


def write_printouts(
    printouts: Sequence[Printout], folder: Path, inputs: Collection[str]
) -> list[Path]:
    """Write each printer's file whole or not at all, with Windows line ends."""
    check_printer_paths((each.printer.file for each in printouts), folder, inputs)
    for each in printouts:
        target = (folder / each.printer.file).resolve()
        try:
            with replace_atomically(target.parent, [target.name]) as drafts:
                if each.printer.existing == "append" and target.is_file():
                    shutil.copyfile(target, drafts / target.name)
                with (drafts / target.name).open("a", encoding="utf-8", newline="\r\n") as file:
                    file.writelines(f"{line}\n" for line in each.lines())
        except OSError as error:
            raise TrnpyError(
                f"'{folder / each.printer.file}' cannot be written: {error.strerror}. Close the "
                "program that has it open, or choose another folder with --out."
            ) from error
    return [folder / each.printer.file for each in printouts]


def _is_printout(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        with path.open("rb") as file:
            start = file.read(_HEADER_BYTES)
    except OSError:
        return False
    return not start.strip() or bool(_PRINTED.search(start))
