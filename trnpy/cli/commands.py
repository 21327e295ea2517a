"""The commands and their options."""

import contextlib
import gc
import io
import json
import os
import sys
from bdb import BdbQuit
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

import trnpy
from trnpy.errors import SimulationError, TrnpyError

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
        typer.Option(metavar="DIR", help="Write series.csv, monthly.csv and summary.json here."),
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
    from trnpy.results.export import headline

    _check_folder(out)
    # What a plugin prints must not get into the JSON.
    with contextlib.redirect_stdout(sys.stderr if as_json else sys.stdout):
        loaded, overrides = _open(deck, weather, assignments, no_plugins)
        # A bar would draw over a debugger's prompt.
        with _keeping_partial_results(out), progress_bar(hidden=no_compile) as progress:
            result = trnpy.run(
                loaded, overrides, progress=progress, compile=not no_compile, profile=profile
            )
    if not loaded.plugins:  # which may leave files open
        gc.freeze()  # or the end of the process would look through all that was imported
    if as_json:
        print(json.dumps(headline(result), indent=2))
    else:
        show_result(result)
    if stats or profile:
        show_statistics(result, stderr=as_json)
    if out is not None:
        result.save(out)
        print(f"Results are in {out}", file=sys.stderr)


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
    from trnpy.cli.sweep import connected, read_cases, show_table
    from trnpy.results.export import write_cases

    _check_folder(out)
    listed = read_cases(vary or [], cases, samples, method, seed)
    loaded, overrides = _open(deck, weather, assignments, no_plugins)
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

    summary = weather_summary(file, dict(map(_read_assignment, assignments or [])))
    if as_json:
        print(json.dumps(summary, indent=2))
    else:
        show_weather(summary)


@contextlib.contextmanager
def _keeping_partial_results(out: Path | None) -> Iterator[None]:
    """In a folder of their own, so that they never replace those of a whole run."""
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


def _check_folder(out: Path | None) -> None:
    if out is not None and any(each.is_file() for each in (out, *out.parents)):
        raise TrnpyError(f"--out {out}: a file is in the way. Name a folder.")


def _open(
    deck: str, weather: str | None, assignments: list[str] | None, no_plugins: bool
) -> "tuple[trnpy.Deck, dict[str, Any]]":
    from trnpy.deck.model import read_deck
    from trnpy.deck.overrides import weather_entry
    from trnpy.deck.plugins import refuse_plugins

    overrides, loaded = dict(map(_read_assignment, assignments or [])), read_deck(deck)
    if no_plugins:
        refuse_plugins(loaded)
    if weather is not None:
        overrides[weather_entry(loaded)] = weather
    return loaded, overrides


def _read_assignment(text: str) -> tuple[str, Any]:
    from trnpy.deck.yaml_text import read_yaml

    name, _, value = (part.strip() for part in text.partition("="))
    if not (name and value):
        raise TrnpyError(f"--set {text}: write NAME=VALUE, such as --set area=8")
    is_yaml = value[0] in "[{" or value == "null"
    return name, read_yaml(value, f"--set {name}")[0] if is_yaml else value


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
