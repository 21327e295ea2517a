"""Each method of each component, as machine code or as a call back to Python."""

import ctypes
from bdb import BdbQuit
from collections.abc import Callable
from dataclasses import dataclass
from types import FunctionType
from typing import Any

from trnpy.analysis.reachable_code import reachable_code
from trnpy.component.base import Component
from trnpy.component.instance import Instance
from trnpy.deck.system import System
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.assembly.views import Viewer
from trnpy.solver.compiler.component_compiler import ComponentCompiler
from trnpy.solver.compiler.native import Native
from trnpy.solver.kernel.ffi import METHOD_TYPE, SUCCESS

_INSTEAD_OF_RETURNING = {
    "evaluate": "self.<output>",
    "derivatives": "self.ddt.<state>",
    "switch": "self.<mode>",
    "update": "self.<state>",
}


@dataclass(frozen=True)
class Method:
    """One method of one component."""

    component: str
    name: str
    address: int  # of machine code, or of a Python object
    is_compiled: bool


class Methods:
    """Places the components in memory and makes their methods callable from the step loop."""

    def __init__(
        self, system: System, memory: Memory, component_compiler: ComponentCompiler
    ) -> None:
        self.system, self.memory, self.component_compiler = system, memory, component_compiler
        self.error: Exception | None = None  # the latest from a call back to Python
        self.found: dict[tuple[str, str], Method] = {}
        self.attributes: dict[int, dict[str, Any]] = {}  # of each part, if not in the memory
        self._callbacks: list[Callable[[], bool]] = []
        for name in sorted(system.instances):
            self._add(system.instances[name])

    def in_python(self, component: str, method: str, shortcut: type | None = None) -> Any:
        """A method as plain Python, on the values in the sealed memory."""
        instance = self.system.instances[component]
        viewer = Viewer(self.memory, method, reachable_code(instance, method), self.attributes)
        layout = self.component_compiler.fit(instance).layout
        action = getattr(viewer.view(instance.component, layout, shortcut), method)
        return viewer.forwarding(action, instance) if instance.refers_to_itself else action

    def _add(self, instance: Instance) -> None:
        fit = self.component_compiler.fit(instance)
        self.memory.place(instance.component, fit.layout)
        for name, native in fit.natives.items():
            address = native.address or self._callback(instance, name)
            is_compiled = bool(native.address)
            self.found[instance.name, name] = Method(instance.name, name, address, is_compiled)

    def _callback(self, instance: Instance, method: str) -> int:
        shortcut, action = self._compiled_parent(instance, method), None

        def guarded() -> bool:
            nonlocal action
            try:
                if action is None:  # not before the memory is sealed
                    action = self.in_python(instance.name, method, shortcut)
                if action() is not None:
                    place = _INSTEAD_OF_RETURNING[method]
                    raise ReturnedValueError(f"it returns a value. Assign that to {place}.")
            except BdbQuit:
                raise
            except Exception as error:  # a shorter step or another guess may yet avoid it
                self.error = error
                return False
            return True

        self._callbacks.append(guarded)
        return id(guarded)

    def _compiled_parent(self, instance: Instance, method: str) -> type | None:
        """A class that lets a Python method's `super()` call run at compiled speed."""
        if "super" not in reachable_code(instance, method).names:
            return None
        layout = self.component_compiler.fit(instance).layout
        bases = [base for base in type(instance.component).__mro__ if method in vars(base)]
        for base in (base for base in bases[1:] if issubclass(base, Component)):
            native = self.component_compiler.native(vars(base)[method], layout, method)
            if native.address:
                call = _native_or_python(native, vars(base)[method])
                return type(base.__name__, (base,), {method: call}, register=False)
        return None


class ReturnedValueError(TypeError):
    """A method returned what it should have assigned."""


def _native_or_python(native: Native, function: FunctionType) -> Any:
    machine_code, unused = METHOD_TYPE(native.address), ctypes.create_string_buffer(16)

    def call(self: Any) -> None:
        if machine_code(unused, unused, ctypes.addressof(self)) not in SUCCESS:
            function(self)  # for an exception that names its line

    return call
