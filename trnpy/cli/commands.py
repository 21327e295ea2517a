"""The commands and their options."""

import contextlib
import gc
import io
import json
import os
import sys
from bdb import BdbQuit
from collections.abc import Sequence
from pathlib import Path

import click

import trnpy
from trnpy.cli.options import (
    check_file,
    check_folder,
    check_printers,
    check_result_files,
    check_size_for_excel,
    keeping_partial_results,
    open_deck,
    read_assignment,
)
from trnpy.errors import DeckError, Fault, TrnpyError
from trnpy.free_memory import explaining_memory_errors

_INTERRUPTED = 130  # the exit code after Ctrl-C
_OBJECTS_PER_COLLECTION = 200_000  # with the usual 700, the imports take half as long again

_PATH = click.Path(readable=False, path_type=Path)
_DECK_HELP = "DECK is a YAML or TRNSYS file, or an installed deck such as water_heater."

_deck = click.argument("deck")
_weather = click.option("--weather", metavar="FILE", help="A weather file, or e.g. sample:miami.")
_assignments = click.option(
    "--set",
    "assignments",
    multiple=True,
    metavar="NAME=VALUE",
    help="Change a variable, component.name or simulation.name. May be repeated.",
)
_plugins = click.option(
    "--plugin",
    "plugins",
    multiple=True,
    type=_PATH,
    metavar="FILE",
    help="A Python file with components or TRNSYS Types. May be repeated.",
)
_no_plugins = click.option(
    "--no-plugins", is_flag=True, help="Refuse a deck with plugins, in its subsystems too."
)
_deck_of_plugins = click.option(
    "--deck", metavar="FILE", help="Include the types in this deck's plugins."
)


@click.group(context_settings={"max_content_width": 100})
@click.version_option(package_name="trnpy-sim", message="trnpy %(version)s")
def app() -> None:
    """Simulate solar and thermal energy systems."""


@app.command(epilog=_DECK_HELP)
@_deck
@_weather
@_assignments
@click.option("--out", type=_PATH, metavar="DIR", help="Write report.html and the tables here.")
@click.option(
    "--format", "formats", multiple=True, metavar="NAME", help="Also write parquet or excel."
)
@click.option("--json", "as_json", is_flag=True, help="Print only the main results, as JSON.")
@click.option("--no-compile", is_flag=True, help="Run components as plain Python, to debug them.")
@_plugins
@_no_plugins
@click.option("--stats", is_flag=True, help="Show the sub-steps, loop passes and switchings.")
@click.option("--profile", is_flag=True, help="Show --stats and the time in each component.")
def run(
    deck: str,
    weather: str | None,
    assignments: Sequence[str],
    out: Path | None,
    formats: Sequence[str],
    as_json: bool,
    no_compile: bool,
    plugins: Sequence[Path],
    no_plugins: bool,
    stats: bool,
    profile: bool,
) -> None:
    """Run a deck, and print its report, months and energy balance."""
    from trnpy.cli.display import progress_bar, show_result, show_statistics
    from trnpy.results.files.export import json_summary, read_formats

    check_folder(out)
    wanted = read_formats(formats)
    if formats and out is None:
        raise TrnpyError("--format needs a folder to write in. Add --out DIR.")
    # What a plugin prints must not get into the JSON.
    with contextlib.redirect_stdout(sys.stderr if as_json else sys.stdout):
        loaded, overrides = open_deck(deck, weather, assignments, no_plugins, plugins)
        if out is not None:
            check_result_files(loaded, overrides, out, wanted)
        if "excel" in wanted:
            check_size_for_excel(loaded, overrides)
        if loaded.printers:
            check_printers(loaded, overrides, out)
        # A bar would draw over a debugger's prompt.
        with keeping_partial_results(out), progress_bar(hidden=no_compile) as progress:
            result = trnpy.run(
                loaded, overrides, progress=progress, compile=not no_compile, profile=profile
            )
    if not loaded.plugins:  # which may leave files open
        gc.freeze()  # or the end of the process would look through all that was imported
    printed: list[Path] = []
    try:
        if out is not None:
            result.save(out, wanted)  # first, since a closed pipe ends the process
        else:
            printed = result.save_printouts()
    finally:
        if as_json:
            print(json.dumps(json_summary(result), indent=2))
        else:
            show_result(result)
        if stats or profile:
            show_statistics(result, stderr=as_json)
    if out is not None:
        print(f"Results are in {out}. Open {out / 'report.html'} in a browser.", file=sys.stderr)
    for path in printed:
        print(f"A printer wrote {path}", file=sys.stderr)


@app.command(epilog=_DECK_HELP)
@_deck
@_weather
@_assignments
@_plugins
@_no_plugins
def check(
    deck: str,
    weather: str | None,
    assignments: Sequence[str],
    plugins: Sequence[Path],
    no_plugins: bool,
) -> None:
    """List every fault of a deck, without running it."""
    from trnpy.cli.authoring import check_first_evaluation

    faults: list[Fault] = []
    try:
        verdict = check_first_evaluation(
            *open_deck(deck, weather, assignments, no_plugins, plugins, faults)
        )
    except DeckError as error:
        faults += error.faults
    if faults:
        first = faults[0].file
        raise DeckError(sorted(faults, key=lambda f: (f.file != first, f.file, f.line or 0)))
    print(f"{deck}: {verdict}")


@app.command(epilog=_DECK_HELP)
@_deck
@click.option(
    "--out", type=_PATH, metavar="FILE", help="Ends in .svg, .png or .pdf; else DECK.svg."
)
@click.option(
    "--expand/--no-expand",
    default=None,
    help="Show the inside of subsystems, as is done up to 40 components.",
)
@_assignments
@_plugins
@_no_plugins
def graph(
    deck: str,
    out: Path | None,
    expand: bool | None,
    assignments: Sequence[str],
    plugins: Sequence[Path],
    no_plugins: bool,
) -> None:
    """Draw a deck's components, circuits, signals and loops."""
    from trnpy.cli.authoring import write_graph

    check_file(out)
    loaded, overrides = open_deck(deck, None, assignments, no_plugins, plugins)
    out = out or Path(Path(loaded._source.file).with_suffix(".svg").name)
    write_graph(loaded, overrides, expand, out)
    print(f"The diagram is in {out}", file=sys.stderr)


@app.command(epilog="DECK is a .dck or .trd file.")
@_deck
@click.option("--out", type=_PATH, metavar="FILE", help="A new file; else DECK.yaml beside it.")
@_weather
@_assignments
@_plugins
def convert(
    deck: str,
    out: Path | None,
    weather: str | None,
    assignments: Sequence[str],
    plugins: Sequence[Path],
) -> None:
    """Write a TRNSYS deck as a YAML deck."""
    from trnpy.cli.convert import write_converted

    check_file(out)
    loaded, overrides = open_deck(deck, weather, assignments, False, plugins)
    print(f"The deck is in {write_converted(loaded, overrides, out)}", file=sys.stderr)


@app.command()
@click.argument("name", required=False)
@_deck_of_plugins
def components(name: str | None, deck: str | None) -> None:
    """List the library, or show what one component declares."""
    from trnpy.cli.authoring import known_types, show_component, show_library

    if name is None:
        show_library(known_types(deck))
    else:
        show_component(name, known_types(deck))


@app.command(epilog="NAME is the folder to make. The deck gets its name too.")
@click.argument("name", type=_PATH)
@click.option(
    "--from",
    "example",
    default="water_heater",
    show_default=True,
    metavar="EXAMPLE",
    help="The installed deck to copy.",
)
def new(name: Path, example: str) -> None:
    """Start a project from an example."""
    from trnpy.cli.authoring import start_project

    deck = start_project(name, example)
    quoted = f'"{deck}"' if " " in str(deck) else deck
    print(f"Edit {deck}, and then: trnpy run {quoted} --out results")


@app.command()
@click.option("--out", type=_PATH, metavar="FILE", help="Write it here, and print nothing.")
@_deck_of_plugins
def schema(out: Path | None, deck: str | None) -> None:
    """Print a JSON Schema of decks, for completion in an editor."""
    from trnpy.cli.authoring import known_types, schema_text, write_atomically

    check_file(out)
    with contextlib.redirect_stdout(sys.stderr):
        text = schema_text(known_types(deck))
    if out is None:
        print(text, end="")
    else:
        write_atomically(out.parent, {out.name: text.encode()})


@app.command(epilog=_DECK_HELP)
@_deck
@click.option(
    "--vary", multiple=True, metavar="NAME=VALUES", help="Such as area=2,4,6 or tilt=20:60:10."
)
@click.option("--cases", type=_PATH, metavar="FILE", help="A table with a row for each case.")
@click.option(
    "--decimal",
    type=click.Choice(["point", "comma"]),
    help="The decimal mark of the --cases table.",
)
@click.option("--encoding", default="", help="The encoding of the --cases table.")
@click.option("--sheet", default="", help="The sheet of the --cases workbook.")
@click.option("--samples", type=int, help="Draw so many cases. A range is then NAME=LOW:HIGH.")
@click.option("--method", default="lhs", help="How to sample: lhs, the default, or sobol.")
@click.option("--seed", type=click.IntRange(min=0), default=0, help="The sample's random seed.")
@_weather
@_assignments
@click.option("--out", type=_PATH, metavar="DIR", help="Write cases.csv here, and resume from it.")
@click.option("--workers", type=int, help="Processes; all cores unless given.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler.")
@_plugins
@_no_plugins
def sweep(
    deck: str,
    vary: Sequence[str],
    cases: Path | None,
    decimal: str | None,
    encoding: str,
    sheet: str,
    samples: int | None,
    method: str,
    seed: int,
    weather: str | None,
    assignments: Sequence[str],
    out: Path | None,
    workers: int | None,
    scheduler: str | None,
    plugins: Sequence[Path],
    no_plugins: bool,
) -> None:
    """Run a deck for many cases, and print a row for each."""
    from trnpy.cli.sweep import (
        dask_client,
        read_cases,
        refuse_mixed_cases,
        refuse_plugins_of_cases,
        show_table,
    )
    from trnpy.deck.overrides import with_overrides
    from trnpy.studies.case_reader import read_case_table
    from trnpy.studies.sweeps import Study
    from trnpy.studies.table_writer import FILE_NAME, check_table_overwrite, write_table
    from trnpy.tabular.dialect import Dialect

    check_folder(out)
    dialect = Dialect(decimal=decimal or "", encoding=encoding, sheet=sheet)
    refuse_mixed_cases(vary, cases, samples, dialect)
    loaded, overrides = open_deck(deck, weather, assignments, no_plugins, plugins)
    if cases is None:
        listed = read_cases(vary, samples, method, seed)
    else:
        listed = read_case_table(cases, with_overrides(loaded, overrides), dialect)
    if no_plugins:
        refuse_plugins_of_cases(loaded, overrides, listed)
    if out is not None:
        check_table_overwrite(out, cases)
    with dask_client(scheduler) as client, Study(loaded, overrides, workers, client, out) as study:
        table, outcomes = study.sweep(listed, progress=True)
        try:
            if study.store is not None:
                write_table(table, study.store)  # first, since a closed pipe ends the process
        finally:
            show_table(table, outcomes, study.shown_warnings)
    if out is not None:
        print(f"The table is in {out / FILE_NAME}", file=sys.stderr)
    sys.exit(int((table["error"] != "").any()))


@app.command(epilog="FILE is a weather file, or e.g. sample:miami.")
@click.argument("file")
@click.option(
    "--set",
    "assignments",
    multiple=True,
    metavar="KEY=VALUE",
    help="A key of Weather, such as stamps=end or site.latitude=48. May be repeated.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the same as JSON.")
def weather(file: str, assignments: Sequence[str], as_json: bool) -> None:
    """Describe a weather file.

    It shows the site, period and means, what was repaired, and whether the data fit the sun.
    """
    from trnpy.cli.weather import show_weather, weather_summary

    summary = weather_summary(file, dict(map(read_assignment, assignments)))
    if as_json:
        print(json.dumps(summary, indent=2))
    else:
        show_weather(summary)


def main() -> None:
    """Run the command line. A failure is a message and a non-zero exit, never a traceback."""
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        # On Windows click would take a value such as area=2*3 for a pattern of files.
        with explaining_memory_errors():
            app(prog_name="trnpy", standalone_mode=False, windows_expand_args=False)
    except click.ClickException as error:
        error.show()
        sys.exit(error.exit_code)
    except click.Abort:
        sys.exit(_INTERRUPTED)
    except BdbQuit:
        sys.exit(1)
    except Exception as error:
        if os.environ.get("TRNPY_TRACEBACK"):
            raise
        message = str(error)
        if not isinstance(error, TrnpyError):
            message = f"unexpected {error!r}. Set TRNPY_TRACEBACK=1 to see where it came from."
        for note in getattr(error, "__notes__", ()):
            print(note, file=sys.stderr)
        for line in message.splitlines():
            print(f"error: {line}", file=sys.stderr)
        sys.exit(1)
