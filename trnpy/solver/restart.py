"""Running one engine again for a system that differs from its own only in numbers."""

from collections.abc import Callable
from dataclasses import replace

from trnpy.analysis.dependencies import dependencies
from trnpy.analysis.reachable_code import reachable_code
from trnpy.component.base import METHODS
from trnpy.component.instance import Instance, Signal, StoredAttributes
from trnpy.deck.expressions.formula import Constant, Formula
from trnpy.deck.expressions.matching import FormulaMatch, is_same_leaf
from trnpy.deck.system import System
from trnpy.solver.assembly.forcing import SampledForcing
from trnpy.solver.compiler.component_compiler import ComponentCompiler
from trnpy.solver.engine import Engine


class RestartableEngine:
    """An engine that has not run yet, with a copy of all that its runs change.

    The engine, its plan and its system belong to this object, which changes them in place.
    """

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self._values = engine.memory.values.copy()
        self._tables = engine.driver.tables.integers.copy()
        read_only = {id(engine.memory.values), *map(id, engine.recorder.interval_arrays())}
        self._arrays = [
            (array, array.copy() if array.any() else 0)
            for array in engine.driver.tables.external_arrays
            if id(array) not in read_only
        ]
        instances = engine.system.instances
        self._attributes = {name: StoredAttributes(each) for name, each in instances.items()}
        self._structures = {name: _structure(each) for name, each in instances.items()}
        compiler = engine.plan.component_compiler
        self._compiled = {name: compiler.compile(each) for name, each in instances.items()}

    def restart(self, system: System, sample: Callable[[System], SampledForcing]) -> bool:
        """Put the engine at the start of another system's run, as if it had been made for that.

        Errors come in the order of a new plan's. The result is False if more than numbers differ.
        The engine is then useless, as it is after an error.
        """
        engine, match = self.engine, FormulaMatch()
        if not (_is_alike(engine.system, system) and _match_outputs(engine.system, system, match)):
            return False
        constants = self._new_constant_inputs(system, match)
        if constants is None or not self._can_take(match):
            return False
        changed = [
            instance
            for name, instance in sorted(system.instances.items())
            if not self._attributes[name].belong_to(instance)
        ]
        if any(_structure(each) != self._structures[each.name] for each in changed):
            return False
        forcing = sample(system)
        if forcing.timeline is not engine.plan.forcing.timeline:
            return False
        compiler = ComponentCompiler(engine.plan.compiler, system.source)
        engine.memory.values[:] = self._values
        if not all(self._replace(each, compiler) for each in changed):
            return False
        self._set_constants(constants, match)
        self._values[:] = engine.memory.values
        self._adopt(system)
        engine.plan.component_compiler = compiler
        engine.methods.restart(compiler)
        self._reset_tables(forcing)
        engine.restart()
        return True

    def _new_constant_inputs(
        self, system: System, match: FormulaMatch
    ) -> dict[Signal, Constant] | None:
        """Return the inputs that have other constants, or None if the wires differ in more."""
        found, settable = {}, self.engine.program.settable
        for name, before in self.engine.system.wires.items():
            if len(now := system.wires[name]) != len(before):
                return None
            for index, old in enumerate(before):
                new = now[index]
                if not (isinstance(old, Constant) and isinstance(new, Constant)):
                    if not (old == new or match.add(old, new)):
                        return None
                elif not is_same_leaf(old, new):
                    field = system.fields[name]
                    signal = Signal(name, None if field.declaration.size is None else index)
                    # A constant that the deck has warned of is not watched.
                    is_usual = field.declaration.is_usual
                    if signal not in settable or is_usual(old.value) != is_usual(new.value):
                        return None
                    found[signal] = new
        return found

    def _can_take(self, match: FormulaMatch) -> bool:
        """Return False if the program has its own copies of the constants, to weigh impulses."""
        return not (match.constants and self.engine.program.kernel.events.impulses)

    def _replace(self, instance: Instance, compiler: ComponentCompiler) -> bool:
        """Put a component into the memory in place of its namesake, if it has the same layout."""
        compiled, old = compiler.compile(instance), self.engine.system.instances[instance.name]
        self._attributes[instance.name] = StoredAttributes(instance)
        layout, memory = self._compiled[instance.name].layout, self.engine.memory
        is_alike = compiled.has_same_code(self._compiled[instance.name])
        return is_alike and memory.replace(old.component, instance.component, layout)

    def _set_constants(self, inputs: dict[Signal, Constant], match: FormulaMatch) -> None:
        program, values = self.engine.program, self.engine.memory.values
        for signal, constant in inputs.items():
            values[program.settable[signal]] = constant.value
            for wires in (self.engine.system.wires, program.network.wires):
                formulas: list[Formula] = list(wires[signal.name])
                formulas[signal.index or 0] = constant
                wires[signal.name] = tuple(formulas)
        match.update_old_formulas()
        for operation, index, constant in match.constants:
            # The arithmetic of the report has no slots.
            if (slot := program.constant_operands.get((operation, index))) is not None:
                values[slot] = constant.value

    def _adopt(self, system: System) -> None:
        """Make the engine's system the given one, but with the formulas that the program knows."""
        own = self.engine.system
        formulas = {name: getattr(own, name) for name in ("wires", "record", "report", "economics")}
        vars(own).update(vars(replace(system, **formulas)))

    def _reset_tables(self, forcing: SampledForcing) -> None:
        engine, tables = self.engine, self.engine.driver.tables
        tables.integers[:] = self._tables
        for array, initial in self._arrays:
            array[...] = initial
        engine.plan.forcing = forcing
        engine.recorder.replace_forcing(forcing, tables)
        self._tables[:] = tables.integers


def _is_alike(old: System, new: System) -> bool:
    """Return whether two systems have the same settings, and the same names in the same order."""

    def outline(system: System) -> tuple[object, ...]:
        units = [column.unit for column in (*system.record.values(), *system.report.values())]
        places = system.source.overridden, system.source.file  # which the names of switches quote
        names = list(system.instances), list(system.wires), list(system.record), [*system.figures]
        return system.settings, system.printers, system.balances, units, places, names

    return outline(old) == outline(new)


def _match_outputs(old: System, new: System, match: FormulaMatch) -> bool:
    """Compare what two systems record and report."""
    return all(
        match.add(before.formula, now.formula)
        for before, now in zip(old.record.values(), new.record.values(), strict=True)
    ) and all(map(match.add, old.figures.values(), new.figures.values()))


def _structure(instance: Instance) -> tuple[object, ...]:
    """Return all that the order and the program take from a component, other than its layout."""
    return (
        [(name, type(part)) for name, part in instance.parts.items()],
        [(f.name, f.unit, f.value is None) for f in instance.fields.values()],
        dependencies(instance),
        [reachable_code(instance, name) for name in METHODS if instance.has_method(name)],
        (instance.event_method, instance.event_outputs, instance.impulses, instance.substep_limits),
        (instance.component.holds_mass, list(getattr(instance.component, "_withheld", ()))),
    )
