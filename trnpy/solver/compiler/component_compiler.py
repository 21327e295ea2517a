"""Finding, for each component, a layout in memory and the machine code that goes with it."""

from dataclasses import dataclass, replace
from functools import partial
from types import FunctionType
from typing import Any

from trnpy.analysis.aliases import find_stale_aliases
from trnpy.analysis.reachable_code import reachable_code
from trnpy.component.analysis_cache import cached_analysis
from trnpy.component.base import METHODS, overrides
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Instance
from trnpy.deck.source import Source
from trnpy.errors import DeckError
from trnpy.solver.compiler.layout import Fitting, Layout, layout_of
from trnpy.solver.compiler.native import Compiler, Native


@dataclass(frozen=True)
class CompiledComponent:
    """A component's layout, and each of its methods compiled for that layout if it can be."""

    layout: Layout
    natives: dict[str, Native]


class ComponentCompiler:
    """Fits each component once. Without a compiler, every method is left as plain Python."""

    def __init__(self, compiler: Compiler | None, source: Source) -> None:
        self.compiler, self.source = compiler, source
        self.notices: dict[type, str] = {}
        self._fits: dict[Instance, CompiledComponent] = {}
        self._natives: dict[tuple[Any, Layout, str], Native] = {}

    def fit(self, instance: Instance) -> CompiledComponent:
        """A layout that suits all the methods, found by trying to compile them."""
        if instance not in self._fits:
            self._fits[instance] = self._search(instance)
        return self._fits[instance]

    def native(self, function: Any, layout: Layout, method: str) -> Native:
        """The machine code of one method."""
        if self.compiler is None:
            return Native()
        if not isinstance(function, FunctionType):
            return Native(obstacle=f"{method} is not a plain function")
        if (key := (function, layout, method)) not in self._natives:
            compile = partial(self.compiler.native, *key)
            self._natives[key] = cached_analysis(key, layout.classes, compile)
        return self._natives[key]

    def _search(self, instance: Instance) -> CompiledComponent:
        cls, fitting = type(instance.component), Fitting()
        names = [] if issubclass(cls, Forcing) else [m for m in METHODS if overrides(cls, m)]
        ruled_out = {name: native for name in names if (native := self._rule_out(instance, name))}
        cause = ""
        while True:
            layout = layout_of(cls, [instance.component], fitting)
            natives = {
                name: ruled_out.get(name) or self.native(getattr(cls, name), layout, name)
                for name in names
            }
            narrow = {native.too_narrow for native in natives.values()} - {""}
            better = replace(fitting, widened=fitting.widened | narrow)
            if better == fitting and not all(native.address for native in natives.values()):
                # The first obstacle is the cause. Others follow from the change of layout.
                cause = cause or next((n.obstacle for n in natives.values() if n.obstacle), "")
                # Python code expects what setup stored, and may put anything in its place.
                in_python = "update" in natives and not natives["update"].address
                changed = reachable_code(instance, "update").stored if in_python else frozenset()
                better = replace(fitting, lists=False, left_out=fitting.left_out | changed)
            if better == fitting:
                self._note(cls, [name for name in names if natives[name].obstacle], cause)
                return CompiledComponent(layout, natives)
            fitting = better

    def _rule_out(self, instance: Instance, method: str) -> Native | None:
        """Assigning to an array in the flat memory overwrites it, old names and all."""
        for name, place in find_stale_aliases(instance, method):
            problem = f"{place}: the old '{name}' is used after a new one is assigned"
            if any(each.attribute == name for each in (instance.fields | instance.work).values()):
                raise DeckError([self.source.fault(instance.key, f"{problem}. Use .copy().")])
            return Native(obstacle=f"{problem}. A copy would do." if self.compiler else "")
        return None

    def _note(self, cls: type, methods: list[str], cause: str) -> None:
        if methods:
            names = " and ".join(f"{cls.__name__}.{name}" for name in methods)
            verb = "runs" if len(methods) == 1 else "run"
            text = f"{names} {verb} as plain Python, which is slower, because this cannot be"
            self.notices.setdefault(cls, f"{text} compiled: {cause}")
