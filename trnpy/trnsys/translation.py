"""Translating a TRNSYS deck into a Deck that names components of the library."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, Final

from trnpy.deck.deck import Deck
from trnpy.deck.faults import AlreadyReportedError
from trnpy.deck.source import Key, Source
from trnpy.errors import DeckError, Fault
from trnpy.trnsys.connections import join_streams
from trnpy.trnsys.deck_builder import DeckBuilder
from trnpy.trnsys.language.equations import TIME
from trnpy.trnsys.language.expressions import Operation, parse
from trnpy.trnsys.language.parsed_deck import TrnsysDeck
from trnpy.trnsys.language.statements import Unit, Word
from trnpy.trnsys.types import TYPES
from trnpy.trnsys.types.base import FileName, TypeTranslator
from trnpy.trnsys.types.printers import PrinterBase
from trnpy.trnsys.types.user_defined import user_types
from trnpy.trnsys.values import NAME_PATTERN, ExpressionText, Value, as_str, is_number

TypeTable = Mapping[int, Callable[[Unit, DeckBuilder], TypeTranslator]]

_MIN_VERSION: Final = 16
_HOURS_PER_YEAR: Final = 8760
_SHORT_STEP: Final = 20 / 3600  # h; twice the usual `min_dwell`
_MAX_FAULTS: Final = 100


def translate(path: Path, plugins: Sequence[str]) -> Deck:
    """Return the Deck for a TRNSYS deck. The `plugins` may define further Types.

    Raises a DeckError that lists the faults, and each unsupported Type with its units.
    """
    deck = TrnsysDeck(path)
    types: TypeTable = {**TYPES, **user_types(plugins)}
    unsupported = list(_unsupported_type_faults(deck, types))
    if faults := deck.faults or list(_version_and_start_faults(deck)):
        raise DeckError([*faults, *unsupported])
    warnings = [*deck.statements.warnings, *_round_step(deck), *_start_comparison_warnings(deck)]
    # The first pass finds the structural constants, and the words that variables must not shadow.
    first = _Translation(deck, types, {}, set())
    if first.faults or unsupported:
        raise DeckError([*list(dict.fromkeys(first.faults))[:_MAX_FAULTS], *unsupported])
    second = _Translation(deck, types, first.builder.structural_constants, first.text_words())
    return second.to_deck(list(plugins), warnings)


def _unsupported_type_faults(deck: TrnsysDeck, types: TypeTable) -> Iterator[Fault]:
    """Yield a fault for each Type that neither trnpy nor a plugin provides."""
    for type_number, units in deck.units_by_type().items():
        if type_number not in types:
            users = ", ".join(
                f"unit {each.number}" + f" ({each.title})" * bool(each.title) for each in units
            )
            message = (
                f"trnpy has no model of this Type. It is used by {users}. Write a class with "
                f"'trnsys_type = {type_number}', and give its file with --plugin."
            )
            yield units[0].line.fault(message, f"Type {type_number}")


def _version_and_start_faults(deck: TrnsysDeck) -> Iterator[Fault]:
    """Yield the faults of a deck that is too old, or that starts after the first year."""
    line, start = deck.statements.version, deck.statements.simulation[0]
    if (
        line
        and (version := re.search(r"\b[0-9]{1,3}\b", line.text))
        and int(version[0]) < _MIN_VERSION
    ):
        problem = f"before version {_MIN_VERSION}, Types had other lists and time began otherwise."
        yield line.fault(f"{problem} Update the deck.", "VERSION")
    if not 0 <= (hour := deck.equations.constant(start.text) or 0.0) < _HOURS_PER_YEAR:
        problem = f"it starts at {hour:g} h. Start within the first year, and stop when you like."
        yield start.line.fault(problem, "SIMULATION")


def _round_step(deck: TrnsysDeck) -> Iterator[Fault]:
    """Round the time step to a whole fraction of an hour, and yield a warning if that matters.

    Decks have 0.0166667 for a minute, and Simulation Studio writes 0.100000001.
    """
    equations, word = deck.equations, deck.statements.simulation[2]
    step = equations.constant(word.text) or 1.0
    steps_per_hour = round(min(1 / step, 1e9))
    if not steps_per_hour or not 1e-12 < abs(steps_per_hour * step - 1) < 0.01:
        return
    key = word.text.lower()
    if key in equations.by_name:
        fraction = (1.0, float(steps_per_hour), Operation("/"))
        equations.by_name[key] = replace(equations.by_name[key], expression=fraction)
        equations.values[key] = 1 / steps_per_hour
    else:
        deck.statements.simulation[2] = Word(f"1/{steps_per_hour}", word.line)
    if abs(steps_per_hour * step - 1) > 1e-4:
        message = f"the step of {step:g} h is taken as 1/{steps_per_hour} h."
        yield word.line.fault(message, "SIMULATION")


def _start_comparison_warnings(deck: TrnsysDeck) -> Iterator[Fault]:
    """Yield a warning for each equation that compares TIME with the start.

    TRNSYS makes one call at the start itself, in which some decks set their initial values.
    """
    equations = deck.equations
    start = equations.constant(deck.statements.simulation[0].text)
    for each in equations.by_name.values():
        terms = [equations.values.get(t, t) if isinstance(t, str) else t for t in each.expression]
        tests = [(TIME, start, "eql"), (start, TIME, "eql"), (TIME, start, "le")]
        found = list(zip(terms, terms[1:], terms[2:], strict=False))
        if any((first, second, Operation(name)) in found for first, second, name in tests):
            problem = "TIME is the end of the step, so it never equals the start."
            yield each.line.fault(f"{problem} Compare it with the start plus one step.", each.name)


class _Translation:
    """One pass over all the units and equations of a deck."""

    def __init__(
        self,
        deck: TrnsysDeck,
        types: TypeTable,
        structural_constants: Mapping[str, Fault],
        reserved_words: set[str],
    ) -> None:
        self.deck, self.builder = deck, DeckBuilder(deck, structural_constants, reserved_words)
        self.faults: list[Fault] = []
        self.variables: dict[str, str] = {}
        self.translators: list[TypeTranslator] = []
        builder = self.builder
        for unit in (each for each in deck.statements.units.values() if each.type in types):
            with self._collecting_faults():
                translator = types[unit.type](unit, builder)
                translator.prepare()
                builder.unit_outputs[unit.number] = translator
                self.translators.append(translator)
        self._translate_equations()
        # The printers come last, since they ask what their signals are made of.
        for translator in sorted(self.translators, key=lambda each: isinstance(each, PrinterBase)):
            with self._collecting_faults():
                translator.build()
        while builder.deferred:
            with self._collecting_faults():
                builder.deferred.pop(0)()

    @contextmanager
    def _collecting_faults(self) -> Iterator[None]:
        try:
            yield
        except DeckError as error:
            self.faults += error.faults
        except AlreadyReportedError:
            pass

    def _translate_equations(self) -> None:
        """Turn constants into variables, and the other equations into signals.

        An equation that cannot be translated is dropped with a warning, if no result needs it.
        """
        builder, equations = self.builder, self.deck.equations
        needed, failed = self._needed_equations(), []
        for key, each in equations.by_name.items():
            if key in equations.values and not builder.is_variable(key):
                continue
            section = "variables" if key in equations.values else "signals"
            builder.locations[section, builder.names[key]] = each.line.fault("", each.name)
            try:
                text = ExpressionText(builder.translate(each.expression, each.line))
                (self.variables if key in equations.values else builder.signals)[
                    builder.names[key]
                ] = text
            except AlreadyReportedError:
                pass
            except DeckError as error:
                (self.faults if key in needed else builder.warnings).extend(error.faults)
                failed += [builder.names[key]] * (key not in needed)
        for key in equations.by_name if failed else ():
            if not builder.names_read_by(builder.names[key]).isdisjoint(failed):
                builder.dropped_equations.add(key)
        for key in builder.dropped_equations:
            builder.signals.pop(builder.names[key], None)

    def _needed_equations(self) -> set[str]:
        """Return the equations on which a component or a printed file depends."""
        found: set[str] = set()
        stack = [
            source.feed
            for translator in self.translators
            if not (isinstance(translator, PrinterBase) and translator.only_plots)
            for source in translator.unit.sources
        ]
        while stack:
            key = stack.pop()
            if isinstance(key, str) and key not in found and key in self.deck.equations.by_name:
                found.add(key)
                stack += self.deck.equations.by_name[key].reads
        return found

    def text_words(self) -> set[str]:
        """Return the words that entries hold as text, such as the names of choices."""

        def within(value: Any, key: str) -> Iterator[str]:
            if isinstance(value, dict | list):
                items = value.items() if isinstance(value, dict) else ((key, v) for v in value)
                yield from (word for name, item in items for word in within(item, name))
            elif type(value) in (str, FileName) and NAME_PATTERN.fullmatch(value):
                yield from [value] * (key not in ("type", "label", "caption", "inputs_from"))

        return set(within([self.builder.components, self.builder.printers], ""))

    def to_deck(self, plugins: list[str], warnings: list[Fault]) -> Deck:
        """Return the finished Deck, whose source points to the lines of the TRNSYS deck."""
        builder, deck = self.builder, self.deck
        if not builder.components:
            _ = builder.clock  # a deck of equations and printers needs one component
        order = {number: index for index, number in enumerate(deck.statements.units)}
        names = sorted(
            builder.components, key=lambda name: order.get(builder.unit_numbers.get(name, 0), -1)
        )
        components = {name: builder.components[name] for name in names}
        connections = join_streams(components)
        sections = {
            "simulation": self._simulation_section(),
            "variables": self.variables,
            "signals": builder.signals,
            "components": components,
            "report": builder.report,
            "printers": builder.printers,
        }
        data = {name: self._to_builtin(section, (name,)) for name, section in sections.items()}
        path = deck.path.resolve()
        source = Source(
            file=str(deck.path),
            folder=path.parent,
            path=path,
            digest=deck.digest,
            trnsys_locations=builder.locations,
            trnsys_variables={
                key: name for key, name in builder.names.items() if builder.is_variable(key)
            },
            unsettable=self._unsettable(),
            translation_warnings=tuple(map(str, dict.fromkeys([*warnings, *builder.warnings]))),
        )
        record = list(dict.fromkeys(map(as_str, builder.recorded.values()))) or None
        return Deck(
            title=path.stem,
            plugins=plugins,
            connections=connections,
            record=record,
            _source=source,
            **data,
        )

    def _simulation_section(self) -> dict[str, Any]:
        builder, (start, _, step) = self.builder, self.deck.statements.simulation
        builder.locations["simulation",] = start.line.fault("", "SIMULATION")
        span = builder.stop if parse(start.text) == (0.0,) else None
        section = {
            "start": builder.start.to("h"),
            "duration": (span or Value(f"{builder.stop.to()} - {builder.start.to()}")).to("h"),
            "step": builder.step.to("h"),
        }
        if builder.peek_value(step) < _SHORT_STEP:
            section["min_dwell"] = ExpressionText(f"{builder.step.to('h')} / 2")
        return section

    def _unsettable(self) -> dict[str, str]:
        """Return, for each name that no override can set, the reason."""
        equations = self.deck.equations
        reasons = {
            key: f"'{each.name}' changes during the run. Set a constant that it is made of."
            for key, each in equations.by_name.items()
            if key not in equations.values
        }
        for key, location in self.builder.structural_constants.items():
            reasons[key] = (
                f"'{equations.by_name[key].name}' shapes the system, as {location.name} on line "
                f"{location.line}. Change it in the deck."
            )
        return reasons

    def _to_builtin(self, value: Any, key: Key) -> Any:
        """Return a value as built-in data, and record the location of each entry in it."""
        if isinstance(value, dict):
            return {
                as_str(name): self._to_builtin(item, (*key, name)) for name, item in value.items()
            }
        if isinstance(value, list):
            return [self._to_builtin(item, (*key, index)) for index, item in enumerate(value)]
        if isinstance(value, ExpressionText | FileName) and value.location:
            self.builder.locations[key] = value.location
        if not isinstance(value, ExpressionText):
            return as_str(value) if isinstance(value, str) else value
        if is_number(value):
            return int(value) if value.lstrip("-").isdigit() else float(value)
        return as_str(value.short_form or value)
