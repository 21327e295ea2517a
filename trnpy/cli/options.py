"""The options that commands share, and their checks before a run.

Imports are inside the functions, so that `--help` is quick.
"""

import contextlib
import math
import os
import shutil
import sys
import uuid
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import trnpy
from trnpy.errors import Fault, SimulationError, TrnpyError


@contextlib.contextmanager
def keeping_partial_results(out: Path | None) -> Iterator[None]:
    """Save the results of a failed run in a subfolder, so that they never replace a whole run's."""
    try:
        yield
    except (SimulationError, KeyboardInterrupt) as error:
        result = getattr(error, "result", None)
        if result is not None and out is None:
            print("To keep the results up to this point, run with --out DIR.", file=sys.stderr)
        elif result is not None and out is not None:
            try:
                result.save(out / "partial")
                print(f"The results up to this point are in {out / 'partial'}", file=sys.stderr)
            except TrnpyError as second:
                print(f"error: {second}", file=sys.stderr)
        raise


def check_folder(out: Path | None) -> None:
    """Refuse an output folder that cannot be made or written in, by trying it."""
    if out is None:
        return
    try:
        home = next(each for each in (out, *out.parents) if os.path.lexists(each))
        if not home.is_dir():
            raise TrnpyError(f"--out: a file is in the way, since '{home}' is not a folder.")
        # Aside, since a run that is refused should leave no folder, and others may run beside it.
        (trial := home / f".trnpy-{uuid.uuid4().hex[:8]}").mkdir()
        try:
            missing = (part for part in out.relative_to(home).parts if part != "..")
            trial.joinpath(*missing).mkdir(parents=True, exist_ok=True)
        finally:
            shutil.rmtree(trial, ignore_errors=True)
    except (OSError, StopIteration) as error:
        cause = getattr(error, "strerror", "there is no such drive")
        message = f"--out: nothing can be written in '{out}' ({cause}). Name another folder."
        raise TrnpyError(message) from error


def check_file(out: Path | None) -> None:
    """Refuse an output file that cannot be written."""
    if out is not None and os.path.isdir(out):  # noqa: PTH112, as Path raises on too long a name
        raise TrnpyError(f"--out {out}: that is a folder. Name a file.")
    check_folder(out and out.parent)


def check_result_files(
    deck: "trnpy.Deck", overrides: dict[str, Any], out: Path, formats: set[str]
) -> None:
    """Refuse before the run to replace a file that `Result.save` would refuse to replace."""
    from trnpy.deck.faults import Faults
    from trnpy.deck.overrides import with_overrides
    from trnpy.deck.plugins import ComponentTypes
    from trnpy.deck.referenced_files import data_files
    from trnpy.deck.subsystems import expand_subsystems
    from trnpy.results.files.export import check_overwrite

    inputs = [deck._source.path]
    if out.is_dir():
        changed = with_overrides(deck, overrides)
        faults = Faults(changed._source)  # never raised, since the run tells of them all
        top = expand_subsystems(changed, faults)
        inputs += (path for *_, path in data_files(top, ComponentTypes(top, faults)))
    check_overwrite(out, formats, {str(each.resolve()) for each in inputs if each})


def check_size_for_excel(deck: "trnpy.Deck", overrides: dict[str, Any]) -> None:
    """Refuse before the run a series that would not fit in Excel."""
    from trnpy.deck.build.steps import build_system
    from trnpy.results.tables import check_excel_size

    system = build_system(deck, overrides)
    steps = math.ceil(system.settings.duration / system.settings.step)
    check_excel_size(steps, len(system.record))


def check_printers(deck: "trnpy.Deck", overrides: dict[str, Any], out: Path | None) -> None:
    """Refuse before the run a printer's file that could not be written."""
    from trnpy.deck.build.steps import build_system
    from trnpy.results.files.export import check_printer_names
    from trnpy.results.files.printer_files import check_printer_paths

    printers = build_system(deck, overrides).printers
    if out is None:
        check_printer_paths((each.file for each in printers), deck._source.folder or Path(), ())
    else:
        check_printer_names(printers, out, ())


def open_deck(
    deck: str,
    weather: str | None,
    assignments: Sequence[str],
    no_plugins: bool,
    plugins: Sequence[Path],
    deferred: list[Fault] | None = None,
) -> "tuple[trnpy.Deck, dict[str, Any]]":
    """Read the deck, and return it with the overrides that the options ask for."""
    from trnpy.api.deck import read_deck
    from trnpy.deck.plugins import refuse_plugins
    from trnpy.deck.referenced_files import weather_override_name

    overrides = dict(map(read_assignment, assignments))
    if no_plugins and plugins:
        raise TrnpyError("--plugin runs code, and --no-plugins forbids that. Leave one out.")
    loaded = read_deck(deck, deferred=deferred, plugins=plugins)
    if no_plugins:
        refuse_plugins(loaded, overrides)
    if weather is not None:
        overrides[weather_override_name(loaded)] = weather
    return loaded, overrides


def read_assignment(text: str) -> tuple[str, Any]:
    """Split the text of a `--set` into its name and its value."""
    from trnpy.deck.io.yaml_text import read_yaml

    name, _, value = (part.strip() for part in text.partition("="))
    if not (name and value):
        raise TrnpyError(f"--set {text}: write NAME=VALUE, such as --set area=8")
    is_yaml = value[0] in "[{" or value == "null"
    return name, read_yaml(value, f"--set {name}")[0] if is_yaml else value
