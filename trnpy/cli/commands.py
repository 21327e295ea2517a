"""The commands and their options."""

import contextlib
import gc
import io
import json
import os
import sys
from bdb import BdbQuit
from pathlib import Path
from typing import Annotated

import typer

import trnpy
from trnpy.cli.options import (
    check_folder,
    check_size_for_excel,
    keeping_partial_results,
    open_deck,
    read_assignment,
)
from trnpy.errors import DeckError, Fault, TrnpyError

_OBJECTS_PER_COLLECTION = 200_000  # with the usual 700, the imports take half as long again

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)

_Deck = Annotated[
    str, typer.Argument(help="A deck file, or an installed deck such as water_heater.")
]
_Weather = Annotated[
    str | None, typer.Option(metavar="FILE", help="A weather file, or e.g. sample:miami.")
]
_Assignments = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help="Change a variable, component.name or simulation.name. May be repeated.",
    ),
]
_NoPlugins = Annotated[
    bool, typer.Option("--no-plugins", help="Refuse a deck with plugins: no code of it runs.")
]
_DeckOfPlugins = Annotated[
    str | None, typer.Option(metavar="FILE", help="Include the types in this deck's plugins.")
]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"trnpy {trnpy.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Simulate solar and thermal energy systems."""


@app.command()
def run(
    deck: _Deck,
    weather: _Weather = None,
    assignments: _Assignments = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write report.html, the tables and a summary here."),
    ] = None,
    formats: Annotated[
        list[str] | None,
        typer.Option("--format", metavar="NAME", help="Also write parquet or excel. Repeatable."),
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print only the report, balance and warnings, as JSON.")
    ] = False,
    no_compile: Annotated[
        bool,
        typer.Option("--no-compile", help="Run components as plain Python, to debug them."),
    ] = False,
    no_plugins: _NoPlugins = False,
    stats: Annotated[
        bool, typer.Option("--stats", help="Show the sub-steps, loop passes and switchings.")
    ] = False,
    profile: Annotated[
        bool, typer.Option("--profile", help="Show these, and the time spent in each component.")
    ] = False,
) -> None:
    """Run a deck, and print its report, monthly table and energy balance."""
    from trnpy.cli.display import progress_bar, show_result, show_statistics
    from trnpy.results.export import headline, read_formats, refuse_foreign_files

    check_folder(out)
    wanted = read_formats(formats or [])
    if formats and out is None:
        raise TrnpyError("--format needs a folder to write in. Add --out DIR.")
    if out is not None:
        refuse_foreign_files(out, wanted)
    # What a plugin prints must not get into the JSON.
    with contextlib.redirect_stdout(sys.stderr if as_json else sys.stdout):
        loaded, overrides = open_deck(deck, weather, assignments, no_plugins)
        if "excel" in wanted:
            check_size_for_excel(loaded, overrides)
        # A bar would draw over a debugger's prompt.
        with keeping_partial_results(out), progress_bar(hidden=no_compile) as progress:
            result = trnpy.run(
                loaded, overrides, progress=progress, compile=not no_compile, profile=profile
            )
    if not loaded.plugins:  # which may leave files open
        gc.freeze()  # or the end of the process would look through all that was imported
    try:
        if out is not None:
            result.save(out, wanted)  # first, since a closed pipe ends the process
    finally:
        if as_json:
            print(json.dumps(headline(result), indent=2))
        else:
            show_result(result)
        if stats or profile:
            show_statistics(result, stderr=as_json)
    if out is not None:
        print(f"Results are in {out}. Open {out / 'report.html'} in a browser.", file=sys.stderr)


@app.command()
def check(
    deck: _Deck,
    weather: _Weather = None,
    assignments: _Assignments = None,
    no_plugins: _NoPlugins = False,
) -> None:
    """List every fault of a deck, without running it."""
    from trnpy.cli.authoring import check_to_the_start

    faults: list[Fault] = []
    try:
        verdict = check_to_the_start(*open_deck(deck, weather, assignments, no_plugins, faults))
    except DeckError as error:
        faults += error.faults
    if faults:
        first = faults[0].file
        raise DeckError(sorted(faults, key=lambda f: (f.file != first, f.file, f.line or 0)))
    print(f"{deck}: {verdict}")


@app.command()
def graph(
    deck: _Deck,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Ends in .svg, .png or .pdf; else the deck's name .svg."),
    ] = None,
    expand: Annotated[
        bool | None,
        typer.Option(help="Show the inside of subsystems, as is done up to 40 components."),
    ] = None,
    assignments: _Assignments = None,
    no_plugins: _NoPlugins = False,
) -> None:
    """Draw a deck's components, circuits, signals and algebraic loops."""
    from trnpy.cli.authoring import write_graph

    loaded, overrides = open_deck(deck, None, assignments, no_plugins)
    out = out or Path(Path(loaded._source.file).with_suffix(".svg").name)
    write_graph(loaded, overrides, expand, out)
    print(f"The diagram is in {out}", file=sys.stderr)


@app.command()
def components(
    name: Annotated[str | None, typer.Argument(help="A type, such as Tank.")] = None,
    deck: _DeckOfPlugins = None,
) -> None:
    """List the library, or show what one component declares."""
    from trnpy.cli.authoring import known_types, show_component, show_library

    if name is None:
        show_library(known_types(deck))
    else:
        show_component(name, known_types(deck))


@app.command()
def new(
    name: Annotated[Path, typer.Argument(help="The folder to make. The deck gets its name.")],
    example: Annotated[
        str, typer.Option("--from", metavar="EXAMPLE", help="The installed deck to copy.")
    ] = "water_heater",
) -> None:
    """Start a project from an example."""
    from trnpy.cli.authoring import start_project

    deck = start_project(name, example)
    quoted = f'"{deck}"' if " " in str(deck) else deck
    print(f"Edit {deck}, and then: trnpy run {quoted} --out results")


@app.command()
def schema(
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write it here, and print nothing.")
    ] = None,
    deck: _DeckOfPlugins = None,
) -> None:
    """Print a JSON Schema of decks, for completion in an editor."""
    from trnpy.cli.authoring import known_types, schema_text, write_whole

    with contextlib.redirect_stdout(sys.stderr):
        text = schema_text(known_types(deck))
    if out is None:
        print(text, end="")
    else:
        write_whole(out.parent, {out.name: text.encode()})


@app.command()
def sweep(
    deck: _Deck,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=VALUES", help="Such as area=2,4,6 or tilt=20:60:10. Repeatable."
        ),
    ] = None,
    cases: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A CSV file with a row for each case.")
    ] = None,
    samples: Annotated[
        int | None, typer.Option(help="Draw so many cases. A range is then NAME=LOW:HIGH.")
    ] = None,
    method: Annotated[str, typer.Option(help="Of sampling: lhs or sobol.")] = "lhs",
    seed: Annotated[int, typer.Option(min=0, help="Of the sample.")] = 0,
    weather: _Weather = None,
    assignments: _Assignments = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write cases.csv here, and resume from here if stopped."),
    ] = None,
    workers: Annotated[int | None, typer.Option(help="Processes; all cores unless given.")] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")
    ] = None,
    no_plugins: _NoPlugins = False,
) -> None:
    """Run a deck for many cases, and print a row for each."""
    from trnpy.cli.sweep import connected, read_cases, refuse_plugins_of_cases, show_table
    from trnpy.results.export import write_cases

    check_folder(out)
    listed = read_cases(vary or [], cases, samples, method, seed)
    loaded, overrides = open_deck(deck, weather, assignments, no_plugins)
    if no_plugins:
        refuse_plugins_of_cases(loaded, overrides, listed)
    with connected(scheduler) as client:
        table = trnpy.sweep(loaded, listed, overrides, workers=workers, client=client, store=out)
    show_table(table)
    if out is not None:
        write_cases(table, out / "cases.csv")
        print(f"The table is in {out / 'cases.csv'}", file=sys.stderr)
    raise typer.Exit(int((table["error"] != "").any()))


@app.command()
def weather(
    file: Annotated[str, typer.Argument(help="A weather file, or e.g. sample:miami.")],
    assignments: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="KEY=VALUE",
            help="A key of Weather, such as stamps=end or site.latitude=48. May be repeated.",
        ),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the same as JSON.")] = False,
) -> None:
    """Show a weather file's site, period and means, what was repaired, and if it fits the sun."""
    from trnpy.cli.weather import show_weather, weather_summary

    summary = weather_summary(file, dict(map(read_assignment, assignments or [])))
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
        app(prog_name="trnpy")
    except BdbQuit:
        sys.exit(1)
    except Exception as error:
        if os.environ.get("TRNPY_TRACEBACK"):
            raise
        message = str(error)
        if not isinstance(error, TrnpyError):
            message = f"unexpected {error!r}. Set TRNPY_TRACEBACK=1 to see where it came from."
        for line in message.splitlines():
            print(f"error: {line}", file=sys.stderr)
        sys.exit(1)
