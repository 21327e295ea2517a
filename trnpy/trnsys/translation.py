"""From a TRNSYS deck to an ordinary one."""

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
from trnpy.trnsys.cards import Unit, Word
from trnpy.trnsys.checking import TrnsysDeck
from trnpy.trnsys.draft import Draft
from trnpy.trnsys.equations import TIME
from trnpy.trnsys.expressions import Operation, parse
from trnpy.trnsys.model import FileName, Model
from trnpy.trnsys.streams import join_streams
from trnpy.trnsys.types import TYPES
from trnpy.trnsys.types.printers import Printing
from trnpy.trnsys.types.supplied import supplied_types
from trnpy.trnsys.values import NAMES, Text, Value, is_number, plain

Types = Mapping[int, Callable[[Unit, Draft], Model]]

_OLDEST: Final = 16
_HOURS_A_YEAR: Final = 8760
_SHORT_STEP: Final = 20 / 3600  # h; twice the usual `min_dwell`
_MOST_FAULTS: Final = 100


def translate(path: Path, plugins: Sequence[str]) -> Deck:
    """Raises a DeckError that lists the faults, and each lacking Type with its units."""
    deck = TrnsysDeck(path)
    types: Types = {**TYPES, **supplied_types(plugins)}
    lacking = list(_lacking(deck, types))
    if faults := deck.faults or list(_out_of_reach(deck)):
        raise DeckError([*faults, *lacking])
    warnings = [*deck.cards.warnings, *_even_step(deck), *_tests_for_the_start(deck)]
    # Only a first round shows which constants shape the system, and which words are in use.
    first = _Translation(deck, types, {}, set())
    if first.faults or lacking:
        raise DeckError([*list(dict.fromkeys(first.faults))[:_MOST_FAULTS], *lacking])
    second = _Translation(deck, types, first.draft.fixed, first.words())
    return second.finished(list(plugins), warnings)


def _lacking(deck: TrnsysDeck, types: Types) -> Iterator[Fault]:
    for kind, units in deck.units_by_type().items():
        if kind not in types:
            users = ", ".join(
                f"unit {each.number}" + f" ({each.title})" * bool(each.title) for each in units
            )
            message = (
                f"trnpy has no model of this Type. It is used by {users}. Write a class with "
                f"'trnsys_type = {kind}', and give its file with --plugin."
            )
            yield units[0].line.fault(message, f"Type {kind}")


def _out_of_reach(deck: TrnsysDeck) -> Iterator[Fault]:
    line, start = deck.cards.version, deck.cards.simulation[0]
    if line and (version := re.search(r"\b[0-9]{1,3}\b", line.text)) and int(version[0]) < _OLDEST:
        problem = f"before version {_OLDEST}, Types had other lists and time began otherwise."
        yield line.fault(f"{problem} Update the deck.", "VERSION")
    if not 0 <= (hour := deck.equations.constant(start.text) or 0.0) < _HOURS_A_YEAR:
        problem = f"it starts at {hour:g} h. Start within the first year, and stop when you like."
        yield start.line.fault(problem, "SIMULATION")


def _even_step(deck: TrnsysDeck) -> Iterator[Fault]:
    """Decks have 0.0166667 for a minute, and Studio writes 0.100000001."""
    equations, word = deck.equations, deck.cards.simulation[2]
    step = equations.constant(word.text) or 1.0
    parts = round(min(1 / step, 1e9))
    if not parts or not 1e-12 < abs(parts * step - 1) < 0.01:
        return
    key = word.text.lower()
    if key in equations.by_name:
        fraction = (1.0, float(parts), Operation("/"))
        equations.by_name[key] = replace(equations.by_name[key], expression=fraction)
        equations.values[key] = 1 / parts
    else:
        deck.cards.simulation[2] = Word(f"1/{parts}", word.line)
    if abs(parts * step - 1) > 1e-4:
        yield word.line.fault(f"the step of {step:g} h is taken as 1/{parts} h.", "SIMULATION")


def _tests_for_the_start(deck: TrnsysDeck) -> Iterator[Fault]:
    """TRNSYS makes one round at the start itself, in which some decks set their first values."""
    equations = deck.equations
    start = equations.constant(deck.cards.simulation[0].text)
    for each in equations.by_name.values():
        terms = [equations.values.get(t, t) if isinstance(t, str) else t for t in each.expression]
        tests = [(TIME, start, "eql"), (start, TIME, "eql"), (TIME, start, "le")]
        found = list(zip(terms, terms[1:], terms[2:], strict=False))
        if any((first, second, Operation(name)) in found for first, second, name in tests):
            problem = "TIME is the end of the step, so it never equals the start."
            yield each.line.fault(f"{problem} Compare it with the start plus one step.", each.name)


class _Translation:
    def __init__(
        self, deck: TrnsysDeck, types: Types, fixed: Mapping[str, Fault], words: set[str]
    ) -> None:
        self.deck, self.draft = deck, Draft(deck, fixed, words)
        self.faults: list[Fault] = []
        self.variables: dict[str, str] = {}
        draft = self.draft
        for unit in (each for each in deck.cards.units.values() if each.type in types):
            with self._noting_faults():
                model = types[unit.type](unit, draft)
                model.prepare()
                draft.models[unit.number] = model
        self._equations()
        # The printers come last, since they ask what their signals are made of.
        for model in sorted(draft.models.values(), key=lambda each: isinstance(each, Printing)):
            with self._noting_faults():
                model.build()
        while draft.waiting:
            with self._noting_faults():
                draft.waiting.pop(0)()

    @contextmanager
    def _noting_faults(self) -> Iterator[None]:
        try:
            yield
        except DeckError as error:
            self.faults += error.faults
        except AlreadyReportedError:
            pass

    def _equations(self) -> None:
        draft, equations = self.draft, self.deck.equations
        needed, failed = self._needed(), []
        for key, each in equations.by_name.items():
            if key in equations.values and not draft.is_variable(key):
                continue
            section = "variables" if key in equations.values else "signals"
            draft.places[section, draft.names[key]] = each.line.fault("", each.name)
            try:
                text = Text(draft.expression(each.expression, each.line))
                (self.variables if key in equations.values else draft.signals)[draft.names[key]] = (
                    text
                )
            except AlreadyReportedError:
                pass
            except DeckError as error:
                (self.faults if key in needed else draft.warnings).extend(error.faults)
                failed += [draft.names[key]] * (key not in needed)
        for key in equations.by_name if failed else ():
            if not draft.reads(draft.names[key]).isdisjoint(failed):
                draft.dropped.add(key)
        for key in draft.dropped:
            draft.signals.pop(draft.names[key], None)

    def _needed(self) -> set[str]:
        """The equations without which a result or a file would be amiss."""
        found: set[str] = set()
        waiting = [
            source.feed
            for model in self.draft.models.values()
            if not (isinstance(model, Printing) and model.only_plots)
            for source in model.unit.sources
        ]
        while waiting:
            key = waiting.pop()
            if isinstance(key, str) and key not in found and key in self.deck.equations.by_name:
                found.add(key)
                waiting += self.deck.equations.by_name[key].reads
        return found

    def words(self) -> set[str]:
        """Those that entries hold as text."""

        def within(value: Any, key: str) -> Iterator[str]:
            if isinstance(value, dict | list):
                items = value.items() if isinstance(value, dict) else ((key, v) for v in value)
                yield from (word for name, item in items for word in within(item, name))
            elif type(value) in (str, FileName) and NAMES.fullmatch(value):
                yield from [value] * (key not in ("type", "label", "caption", "inputs_from"))

        return set(within([self.draft.components, self.draft.printers], ""))

    def finished(self, plugins: list[str], warnings: list[Fault]) -> Deck:
        draft, deck = self.draft, self.deck
        if not draft.components:
            _ = draft.clock  # a deck of equations and printers needs one component
        order = {number: index for index, number in enumerate(deck.cards.units)}
        names = sorted(draft.components, key=lambda name: order.get(draft.owners.get(name, 0), -1))
        components = {name: draft.components[name] for name in names}
        connections = join_streams(components)
        sections = {
            "simulation": self._simulation(),
            "variables": self.variables,
            "signals": draft.signals,
            "components": components,
            "report": draft.report,
            "printers": draft.printers,
        }
        data = {name: self._plain(section, (name,)) for name, section in sections.items()}
        path = deck.path.resolve()
        source = Source(
            file=str(deck.path),
            folder=path.parent,
            path=path,
            digest=deck.digest,
            trnsys_locations=draft.places,
            trnsys_variables={
                key: name for key, name in draft.names.items() if draft.is_variable(key)
            },
            unsettable=self._unsettable(),
            translation_warnings=tuple(map(str, dict.fromkeys([*warnings, *draft.warnings]))),
        )
        record = list(dict.fromkeys(map(plain, draft.recorded.values()))) or None
        return Deck(
            title=path.stem,
            plugins=plugins,
            connections=connections,
            record=record,
            _source=source,
            **data,
        )

    def _simulation(self) -> dict[str, Any]:
        draft, (start, _, step) = self.draft, self.deck.cards.simulation
        draft.places["simulation",] = start.line.fault("", "SIMULATION")
        span = draft.stop if parse(start.text) == (0.0,) else None
        section = {
            "start": draft.start.to("h"),
            "duration": (span or Value(f"{draft.stop.to()} - {draft.start.to()}")).to("h"),
            "step": draft.step.to("h"),
        }
        if draft.peek(step) < _SHORT_STEP:
            section["min_dwell"] = Text(f"{draft.step.to('h')} / 2")
        return section

    def _unsettable(self) -> dict[str, str]:
        equations = self.deck.equations
        reasons = {
            key: f"'{each.name}' changes during the run. Set a constant that it is made of."
            for key, each in equations.by_name.items()
            if key not in equations.values
        }
        for key, place in self.draft.fixed.items():
            reasons[key] = (
                f"'{equations.by_name[key].name}' shapes the system, as {place.name} on line "
                f"{place.line}. Change it in the deck."
            )
        return reasons

    def _plain(self, value: Any, key: Key) -> Any:
        """Ordinary data, whose places are noted."""
        if isinstance(value, dict):
            return {plain(name): self._plain(item, (*key, name)) for name, item in value.items()}
        if isinstance(value, list):
            return [self._plain(item, (*key, index)) for index, item in enumerate(value)]
        if isinstance(value, Text | FileName) and value.place:
            self.draft.places[key] = value.place
        if not isinstance(value, Text):
            return plain(value) if isinstance(value, str) else value
        if is_number(value):
            return int(value) if value.lstrip("-").isdigit() else float(value)
        return plain(value.alone or value)
