"""Finding, for each component, a layout in memory and the machine code that goes with it."""

from dataclasses import dataclass, replace
from functools import partial
from types import FunctionType
from typing import Any

from trnpy.analysis.aliases import find_stale_aliases
from trnpy.analysis.reachable_code import reachable_code
from trnpy.component.analysis_cache import cached_analysis
from trnpy.component.base import METHODS, REMEMBERING_METHODS
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Instance
from trnpy.deck.source import Source
from trnpy.errors import DeckError
from trnpy.solver.compiler.layout import Layout, LayoutOptions, layout_of, shape_of
from trnpy.solver.compiler.machine_code import Compiler, MachineCode
from trnpy.solver.compiler.memos import with_memos


@dataclass(frozen=True)
class CompiledComponent:
    """A component's layout, and each of its methods compiled for that layout if it can be."""

    layout: Layout
    methods: dict[str, MachineCode]
    warning: str  # of the methods that could not be compiled

    def has_same_code(self, other: "CompiledComponent") -> bool:
        """Return whether both have the same layout, and the same machine code or none."""
        ours, theirs = ({k: v.address for k, v in each.methods.items()} for each in (self, other))
        return ours == theirs and (self.layout is other.layout or self.layout == other.layout)


class ComponentCompiler:
    """Compiles each component once. Without a compiler, every method stays plain Python."""

    def __init__(self, compiler: Compiler | None, source: Source) -> None:
        self.compiler, self.source = compiler, source
        self.warnings: dict[type, str] = {}
        self._components: dict[Instance, CompiledComponent] = {}
        self._machine_code: dict[tuple[Any, Layout, str], MachineCode] = {}

    def compile(self, instance: Instance) -> CompiledComponent:
        """Return a component's code, with a layout that is found by trying to compile it."""
        if instance not in self._components:
            key = (
                (ComponentCompiler, self.compiler is None),
                shape_of(instance.component),
                (instance.handles_events, instance.substep_limits),
                tuple([reachable_code(instance, m) for m in METHODS if instance.has_method(m)]),
            )
            find = partial(self._find_layout, instance)
            found = self._components[instance] = cached_analysis(
                key, lambda: instance.classes, find
            )
            if found.warning:
                self.warnings.setdefault(type(instance.component), found.warning)
        return self._components[instance]

    def machine_code(self, function: Any, layout: Layout, method: str) -> MachineCode:
        """Return the machine code of one method."""
        if self.compiler is None:
            return MachineCode()
        if not isinstance(function, FunctionType):
            return MachineCode(compile_error=f"{method} is not a plain function")
        if (key := (function, layout, method)) not in self._machine_code:
            compile = partial(self.compiler.machine_code, *key)
            self._machine_code[key] = cached_analysis(key, layout.classes, compile)
        return self._machine_code[key]

    def _find_layout(self, instance: Instance) -> CompiledComponent:
        cls = type(instance.component)
        options = LayoutOptions(
            handles_events=instance.handles_events, substep_limits=instance.substep_limits
        )
        names = [] if issubclass(cls, Forcing) else [m for m in METHODS if instance.has_method(m)]
        ruled_out = {name: code for name in names if (code := self._check_aliases(instance, name))}
        cause = ""
        while True:
            layout = layout_of(cls, [instance.component], options)
            if self.compiler:
                layout = with_memos(layout, instance, names)
            methods = {
                name: ruled_out.get(name)
                or self.machine_code(getattr(cls, instance.attribute_for(name)), layout, name)
                for name in names
            }
            truncated = {code.truncated_attribute for code in methods.values()} - {""}
            better = replace(options, as_float=options.as_float | truncated)
            if better == options and not all(code.address for code in methods.values()):
                # The first error is the cause. Others follow from the change of layout.
                errors = (code.compile_error for code in methods.values() if code.compile_error)
                cause = cause or next(errors, "")
                # Python code expects what setup stored, and may put anything in its place.
                changed = {
                    attribute
                    for name in REMEMBERING_METHODS
                    if name in methods and not methods[name].address
                    for attribute in reachable_code(instance, name).stored
                }
                better = replace(
                    options, lists_as_arrays=False, excluded=options.excluded | changed
                )
            if better == options:
                failed = [name for name in names if methods[name].compile_error]
                return CompiledComponent(layout, methods, _warning(cls, failed, cause))
            options = better

    def _check_aliases(self, instance: Instance, method: str) -> MachineCode | None:
        """Rule out compiling a method that uses an old alias of an array that it assigns to.

        In the flat memory, the assignment overwrites what the alias refers to.
        """
        for name, place in find_stale_aliases(instance, method):
            problem = f"{place}: the old '{name}' is used after a new one is assigned"
            if any(each.attribute == name for each in (instance.fields | instance.work).values()):
                raise DeckError([self.source.fault(instance.key, f"{problem}. Use .copy().")])
            return MachineCode(
                compile_error=f"{problem}. A copy would do." if self.compiler else ""
            )
        return None


def _warning(cls: type, methods: list[str], cause: str) -> str:
    if not methods:
        return ""
    names = " and ".join(f"{cls.__name__}.{name}" for name in methods)
    verb = "runs" if len(methods) == 1 else "run"
    return (
        f"{names} {verb} as plain Python, which is slower, because this cannot be compiled: {cause}"
    )
