"""A simulation that a script advances step by step."""

import copy
import re
from collections.abc import Iterator, Mapping
from datetime import timedelta
from typing import Any, Self

import numpy as np

from trnpy.api.arguments import DeckLike, describe_value
from trnpy.api.garbage import rare_garbage_collection
from trnpy.api.running import make_plan
from trnpy.arrays import Floats
from trnpy.component.analysis_cache import use_analysis_cache
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Field
from trnpy.component.units import parse_unit
from trnpy.deck.deck import Deck
from trnpy.deck.faults import Faults
from trnpy.deck.model import to_builtin
from trnpy.deck.subsystems import Subsystem
from trnpy.deck.values.readers import joined_rows, read_number
from trnpy.deck.values.scope import Scope
from trnpy.errors import BadValueError, PicklingError, SimulationError, TrnpyError, suggest_name
from trnpy.free_memory import explaining_memory_errors
from trnpy.network.graph import is_forcing
from trnpy.results.collect import attach_warnings, collect_result
from trnpy.results.provenance import record_provenance
from trnpy.results.readout import Readout
from trnpy.results.result import Result
from trnpy.solver.engine import Engine
from trnpy.solver.snapshot import Snapshot


class Simulation:
    """A run that a script advances step by step.

    `simulation["tank.temp"]` reads the present value of a signal, in its declared unit.
    `simulation["pump.control"] = 1` sets an input to which the deck gives a constant.

    Args:
        deck: A `Deck`, a file, or the name of an installed deck.
        overrides: New values, as for `run`.
        compile: If false, every method runs as plain Python.
    """

    @explaining_memory_errors()
    def __init__(
        self, deck: DeckLike, overrides: Mapping[str, Any] | None = None, *, compile: bool = True
    ) -> None:
        with use_analysis_cache(), rare_garbage_collection():
            self._engine = Engine(make_plan(deck, overrides, compile))
            self._provenance = record_provenance(self._engine.plan.network)
        self._signals: Floats | None = None
        self._has_failed = False

    @property
    def time(self) -> float:
        """The time since the start of the run, in seconds."""
        return self._engine.time

    @property
    def finished(self) -> bool:
        """Whether the end of the deck's duration is reached."""
        return self._engine.finished

    @property
    def report(self) -> dict[str, float]:
        """The deck's report over the time so far. It is quicker than `result().report`."""
        self._require_progress()
        return Readout(self._engine).report()

    @explaining_memory_errors()
    def advance(self, duration: float | str | timedelta | None = None) -> None:
        """Simulate further, but not past the end of the deck's duration.

        Args:
            duration: Seconds, a timedelta, or text such as "15 min". The default is one step.
        """
        self._require_usable()
        settings = self._engine.system.settings
        try:
            given = settings.step if duration is None else to_builtin(duration)
            given = given.total_seconds() if isinstance(given, timedelta) else given
            seconds = self._scope().number(given, parse_unit("s"))
        except BadValueError as error:
            raise TrnpyError(f"advance({duration!r}): {error}") from None
        if not seconds > 0:
            raise TrnpyError(f"advance({duration!r}): give a time above 0. To go back, restore().")
        if self.finished:
            raise TrnpyError("the simulation has ended. Set a longer 'simulation.duration'.")
        self._signals, self._has_failed = None, True
        try:
            self._engine.advance(self.time + seconds)
        except SimulationError as error:
            attach_warnings(error, self._engine)
            error.result = self.result() if self.time else None
            raise
        self._has_failed = False

    @explaining_memory_errors()
    def result(self) -> Result:
        """Return the result over the time so far. The simulation can go on afterwards."""
        self._require_progress()
        return collect_result(self._engine, self._provenance)

    @explaining_memory_errors()
    def snapshot(self) -> Snapshot:
        """Save the present state, with the inputs that were set and the results so far."""
        self._require_usable()
        return Snapshot(self._engine)

    def restore(self, snapshot: Snapshot) -> None:
        """Return to a snapshot of this simulation or of a copy. A snapshot can be used again."""
        if not isinstance(snapshot, Snapshot):
            raise TrnpyError(f"restore() takes what snapshot() returned, not {snapshot!r}.")
        snapshot.restore(self._engine)
        self._signals, self._has_failed = None, False

    @explaining_memory_errors()
    def copy(self) -> Self:
        """Return an independent simulation in the same state."""
        duplicate = object.__new__(type(self))
        vars(duplicate).update(vars(self), _engine=Engine(self._engine.plan))
        duplicate.restore(self.snapshot())
        return duplicate

    def __copy__(self) -> Self:
        return self.copy()

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        duplicate = memo[id(self)] = self.copy()
        shared = ("_engine", "_provenance")
        added = {name: value for name, value in vars(self).items() if name not in shared}
        vars(duplicate).update(copy.deepcopy(added, memo))
        return duplicate

    def __reduce__(self) -> Any:
        raise PicklingError(
            "a Simulation cannot be pickled. Make one from the deck in each process."
        )

    def __iter__(self) -> Iterator[str]:
        return iter(self._engine.system.fields)

    def __getitem__(self, name: str) -> Any:
        self._require_usable()
        field, index = self._find(name)
        if field.role == "parameter" or field.value is None:
            value = copy.copy(field.value)
        elif is_forcing(self._engine.system, field.component):
            value = self._forcing_value(field)
        else:
            if self._signals is None:
                self._signals = self._engine.signals()
            value = self._engine.program.read(field, self._signals)
        return value if index is None else float(value.flat[index])

    def __setitem__(self, name: str, value: Any) -> None:
        self._require_usable()
        field, index = self._find(name)
        self._require_settable(field, index)
        signals = field.elements if index is None else [field.elements[index]]
        given = to_builtin(value)
        items = given if isinstance(given, list) else [given] * len(signals)
        try:
            if index is None:
                items = joined_rows(field, items)
            if len(items) != len(signals):
                raise BadValueError(f"it takes {len(signals)} value(s), not {len(items)}.")
            numbers = [read_number(field, item, self._scope()) for item in items]
        except BadValueError as error:
            raise TrnpyError(f"{name}: {error}") from None
        for signal, number in zip(signals, numbers, strict=True):
            self._engine.set_constant(signal, number)
        self._signals = None

    def _scope(self) -> Scope:
        return Scope(Subsystem(Deck(), Deck()), Faults(self._engine.system.source))

    def _find(self, name: str) -> tuple[Field, int | None]:
        fields = self._engine.system.fields
        if not isinstance(name, str):
            raise TrnpyError(
                f"a simulation takes the name of one signal at a time, not {describe_value(name)}. "
                "For several, write [simulation[name] for name in names]."
            )
        if "*" in name:
            raise TrnpyError(
                f"a simulation takes the name of one signal, and no pattern such as '{name}'. "
                "To list the names that match, write fnmatch.filter(simulation, pattern)."
            )
        base, bracket, rest = name.partition("[")
        if base not in fields:
            raise TrnpyError(f"there is no signal '{base}'. {suggest_name(base, fields)}")
        if not bracket:
            return fields[base], None
        shape = np.shape(fields[base].value) if fields[base].declaration.size else ()
        words = re.split(r", ?|\]\[", rest[:-1]) if rest.endswith("]") else []
        indices = [int(word) for word in words if re.fullmatch(r"-?[0-9]{1,9}", word)]
        if not len(indices) == len(words) == len(shape) > 0 or not all(
            -length <= index < length for index, length in zip(indices, shape, strict=True)
        ):
            has = "is not an array"
            if len(shape) == 2:
                has = f"has the elements [0, 0] to {[length - 1 for length in shape]}"
            elif shape and shape[0]:
                has = f"has the elements 0 to {shape[0] - 1}"
            raise TrnpyError(f"there is no '{name}': '{base}' {has}.")
        return fields[base], int(np.ravel_multi_index(indices, shape, mode="wrap"))

    def _forcing_value(self, field: Field) -> float | Floats:
        kernel, signals = self._engine.kernel, self._engine.plan.forcing.signals
        if field.name not in signals:
            assert isinstance(field.owner, Forcing)
            reason = field.owner._withheld.get(field.attribute, "read what it is wired to")
            raise TrnpyError(f"'{field.name}' cannot be read: {reason.rstrip('.')}.")
        interval = min(kernel.intervals.index, len(kernel.intervals.step_of) - 1)
        value = signals[field.name][..., interval]
        return value.reshape(np.shape(field.value)).copy() if value.ndim else float(value)

    def _require_settable(self, field: Field, index: int | None) -> None:
        name, engine = field.name, self._engine
        if field.role in ("state", "mode"):
            advice = f"it is a {field.role}. Give its start under 'initial', or use restore()."
        elif field.role == "output":
            advice = "it is an output. Set the input that it feeds."
        elif field.role == "parameter" or is_forcing(engine.system, field.component):
            advice = "it is used before the run. Change it in the overrides of a new Simulation."
        elif field.value is None or not all(
            signal in engine.program.settable
            for signal in (field.elements if index is None else [field.elements[index]])
        ):
            advice = (
                "the deck does not give it a constant. Override it with one, as in "
                f"Simulation(deck, {{'{name}': 0}})."
            )
        else:
            return
        raise TrnpyError(f"'{name}' cannot be set: {advice}")

    def _require_usable(self) -> None:
        if self._has_failed:
            raise TrnpyError("the last advance() failed. Restore a snapshot, or start anew.")

    def _require_progress(self) -> None:
        if not self.time:
            raise TrnpyError("no time has passed yet, so there is no result. Call advance().")
