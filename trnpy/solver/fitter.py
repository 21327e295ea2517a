"""Finding, for each component, a layout in memory and the machine code that goes with it."""

from dataclasses import dataclass, replace
from types import FunctionType
from typing import Any

from trnpy.component.base import METHODS, Forcing, overrides
from trnpy.deck.system import Instance
from trnpy.solver.compiler.native import Compiler, Native
from trnpy.solver.layout import Fitting, Layout, layout_of


@dataclass(frozen=True)
class Fit:
    """A component's layout, and each of its methods compiled for that layout if it can be."""

    layout: Layout
    natives: dict[str, Native]


class Fitter:
    """Fits each component once. Without a compiler, every method is left as plain Python."""

    def __init__(self, compiler: Compiler | None) -> None:
        self.compiler = compiler
        self.notices: dict[type, str] = {}
        self._fits: dict[Instance, Fit] = {}
        self._natives: dict[tuple[Any, Layout, str], Native] = {}

    def fit(self, instance: Instance) -> Fit:
        """A layout that suits all the methods, found by trying to compile them."""
        if instance not in self._fits:
            self._fits[instance] = self._search(instance)
            self._note_obstacles(type(instance.component), self._fits[instance].natives)
        return self._fits[instance]

    def native(self, function: Any, layout: Layout, method: str) -> Native:
        """The machine code of one method."""
        if self.compiler is None:
            return Native()
        if not isinstance(function, FunctionType):
            return Native(obstacle=f"{method} is not a plain function")
        if (key := (function, layout, method)) not in self._natives:
            self._natives[key] = self.compiler.native(function, layout, method)
        return self._natives[key]

    def _search(self, instance: Instance) -> Fit:
        cls, fitting = type(instance.component), Fitting()
        names = [] if issubclass(cls, Forcing) else [m for m in METHODS if overrides(cls, m)]
        while True:
            layout = layout_of(cls, [instance.component], fitting)
            natives = {name: self.native(getattr(cls, name), layout, name) for name in names}
            narrow = {native.too_narrow for native in natives.values()} - {""}
            better = replace(fitting, widened=fitting.widened | narrow)
            if better == fitting and not all(native.address for native in natives.values()):
                # Python code expects what setup stored, and may put anything in its place.
                in_python = "update" in natives and not natives["update"].address
                changed = instance.reach("update").stored if in_python else frozenset()
                better = replace(fitting, lists=False, left_out=fitting.left_out | changed)
            if better == fitting:
                return Fit(layout, natives)
            fitting = better

    def _note_obstacles(self, cls: type, natives: dict[str, Native]) -> None:
        obstacles = {name: native.obstacle for name, native in natives.items() if native.obstacle}
        if obstacles:
            names = " and ".join(f"{cls.__name__}.{name}" for name in obstacles)
            verb = "runs" if len(obstacles) == 1 else "run"
            self.notices.setdefault(
                cls,
                f"{names} {verb} as plain Python, which is slower, because this cannot be "
                f"compiled: {next(iter(obstacles.values()))}",
            )
