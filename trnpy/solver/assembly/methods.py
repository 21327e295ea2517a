"""Making each method of each component callable, as machine code or as a Python callback."""

import ctypes
from bdb import BdbQuit
from collections.abc import Callable
from dataclasses import dataclass
from types import FunctionType
from typing import Any

from trnpy.analysis.reachable_code import reachable_code
from trnpy.component.analysis_cache import with_analysis_cache
from trnpy.component.base import Component
from trnpy.component.instance import Instance
from trnpy.deck.system import System
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.assembly.views import ViewFactory
from trnpy.solver.compiler.component_compiler import ComponentCompiler
from trnpy.solver.compiler.machine_code import MachineCode
from trnpy.solver.kernel.ffi import METHOD_TYPE, SUCCESS

_ASSIGNMENT_TARGETS = {
    "evaluate": "self.<output>",
    "derivatives": "self.ddt.<state>",
    "switch": "self.<mode>",
    "update": "self.<state>",
    "on_event": "self.<state> or self.<output>",
}


@dataclass(frozen=True)
class Method:
    """One method of one component."""

    component: str
    name: str
    address: int  # of machine code, or of a Python object
    is_compiled: bool


class Methods:
    """Places the components in memory and makes their methods callable from the kernel."""

    @with_analysis_cache
    def __init__(
        self, system: System, memory: Memory, component_compiler: ComponentCompiler
    ) -> None:
        self.system, self.memory, self.component_compiler = system, memory, component_compiler
        self.error: Exception | None = None  # the latest that a Python callback raised
        self.by_name: dict[tuple[str, str], Method] = {}
        self.attributes: dict[int, dict[str, Any]] = {}  # of each part, if not in the memory
        self._callbacks: list[Callable[[], bool]] = []
        self._bases: dict[tuple[str, str], type | None] = {}  # for each method in Python
        self._actions: dict[tuple[str, str], Any] = {}
        for name in sorted(system.instances):
            self._add(system.instances[name])

    def restart(self, component_compiler: ComponentCompiler) -> None:
        """Forget the last run, after others may have taken the place of the system's components."""
        self.component_compiler, self.error = component_compiler, None
        self.attributes, self._actions = {}, {}
        for name, method in self._bases:
            self._bases[name, method] = self._compiled_base(self.system.instances[name], method)

    def as_python(self, component: str, method: str, compiled_base: type | None = None) -> Any:
        """Return a method as plain Python that works on the values in the sealed memory."""
        instance = self.system.instances[component]
        factory = ViewFactory(
            self.memory, method, reachable_code(instance, method), self.attributes
        )
        layout = self.component_compiler.compile(instance).layout
        view = factory.view_of(instance.component, layout, compiled_base)
        action = getattr(view, instance.attribute_for(method))
        return factory.forwarding(action, instance) if instance.refers_to_itself else action

    def _add(self, instance: Instance) -> None:
        compiled = self.component_compiler.compile(instance)
        self.memory.place(instance.component, compiled.layout)
        for name, code in compiled.methods.items():
            address = code.address or self._callback(instance, name)
            is_compiled = bool(code.address)
            self.by_name[instance.name, name] = Method(instance.name, name, address, is_compiled)

    def _callback(self, instance: Instance, method: str) -> int:
        key = (instance.name, method)
        self._bases[key] = self._compiled_base(instance, method)

        def guarded() -> bool:
            try:
                if (action := self._actions.get(key)) is None:  # not before the memory is sealed
                    action = self._actions[key] = self.as_python(*key, self._bases[key])
                if action() is not None:
                    place = _ASSIGNMENT_TARGETS[method]
                    raise ReturnedValueError(f"it returns a value. Assign that to {place}.")
            except BdbQuit:
                raise
            except Exception as error:  # a shorter step or another guess may yet avoid it
                self.error = error
                return False
            return True

        self._callbacks.append(guarded)
        return id(guarded)

    def _compiled_base(self, instance: Instance, method: str) -> type | None:
        """Return a class that lets a Python method's `super()` call run at compiled speed."""
        if "super" not in reachable_code(instance, method).names:
            return None
        layout = self.component_compiler.compile(instance).layout
        bases = [base for base in type(instance.component).__mro__ if method in vars(base)]
        for base in (base for base in bases[1:] if issubclass(base, Component)):
            code = self.component_compiler.machine_code(vars(base)[method], layout, method)
            if code.address:
                call = _compiled_with_fallback(code, vars(base)[method])
                return type(base.__name__, (base,), {method: call}, register=False)
        return None


class ReturnedValueError(TypeError):
    """A method returned what it should have assigned."""


def _compiled_with_fallback(code: MachineCode, function: FunctionType) -> Any:
    entry_point, unused = METHOD_TYPE(code.address), ctypes.create_string_buffer(16)

    def call(self: Any) -> None:
        if entry_point(unused, unused, ctypes.addressof(self)) not in SUCCESS:
            function(self)  # for an exception that names its line

    return call
