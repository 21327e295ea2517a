"""An address for each method of each component: machine code, or else a call back to Python."""

import ctypes
from collections.abc import Callable
from dataclasses import dataclass
from types import FunctionType
from typing import Any

from trnpy.component.base import METHODS, Forcing, overrides
from trnpy.deck.system import System
from trnpy.solver.compiler.native import Compiler, Native
from trnpy.solver.kernel.machine import METHOD_TYPE
from trnpy.solver.layout import layout_of
from trnpy.solver.memory import Memory
from trnpy.solver.views import view


@dataclass(frozen=True)
class Method:
    """One method of one component."""

    component: str
    name: str
    native: Native


class Methods:
    """Places the components in memory and makes their methods callable from the step loop."""

    def __init__(self, system: System, memory: Memory, compiler: Compiler) -> None:
        self.system = system
        self.memory = memory
        self.error: BaseException | None = None  # the latest from a call back to Python
        self.layouts = {}
        self.found: dict[tuple[str, str], Method] = {}
        self.notices: list[str] = []
        self._views: dict[tuple[str, str], Any] = {}
        self._shared: dict[int, Any] = {}
        self._callbacks: list[Any] = []
        for name in sorted(system.instances):
            component = system.instances[name].component
            cls = type(component)
            layout = self.layouts[name] = layout_of(cls, [component])
            memory.place(component, layout)
            obstacles = []
            for method in METHODS:
                if isinstance(component, Forcing) or not overrides(cls, method):
                    continue
                function = getattr(cls, method)
                native = Native(obstacle=f"{method} is not a plain function")
                if isinstance(function, FunctionType):
                    native = compiler.native(function, layout, method)
                if not native.address:
                    obstacles.append(native.obstacle)
                    native = Native(self.callback(self._caller(name, method)))
                self.found[name, method] = Method(name, method, native)
            notice = obstacles and f"{cls.__name__} runs as plain Python, slower: {obstacles[0]}"
            if notice and notice not in self.notices:
                self.notices.append(notice)

    def run_in_python(self, component: str, method: str) -> None:
        """Call a method as plain Python, on the values in memory."""
        stand_in = self._views.get((component, method))
        if stand_in is None:
            obj, layout = self.system.instances[component].component, self.layouts[component]
            stand_in = view(obj, layout, self.memory, method, self._shared)
            self._views[component, method] = stand_in
        getattr(stand_in, method)()

    def callback(self, action: Callable[[], bool | None]) -> int:
        """An address at which compiled code can call Python. It fails on an exception or False."""

        def guarded(_result: int, _exception: int, _record: int) -> int:
            if isinstance(self.error, KeyboardInterrupt):
                return 1
            try:
                return int(action() is False)
            except BaseException as error:  # nothing may unwind through machine code
                self.error = error
                return 1

        self._callbacks.append(METHOD_TYPE(guarded))
        return ctypes.cast(self._callbacks[-1], ctypes.c_void_p).value or 0

    def _caller(self, component: str, method: str) -> Callable[[], None]:
        return lambda: self.run_in_python(component, method)
