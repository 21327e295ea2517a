"""Whether a class means `on_event` and `max_substep` for the solver, and what `on_event` sets.

A class may have a helper or an attribute of its own under either name. The sign of that is that
its own methods call or read it.
"""

import dis
from collections.abc import Iterable
from functools import lru_cache
from types import CodeType

from trnpy.analysis.introspection import names_used, nested_code
from trnpy.analysis.reachable_code import reachable_code
from trnpy.analysis.trace_values import Names, UntraceableError
from trnpy.analysis.tracing import trace
from trnpy.component.instance import Instance

_LOOKUPS = frozenset({"getattr", "vars", "__dict__", "attrgetter", "methodcaller"})


def is_read_by(instance: Instance, attribute: str, methods: Iterable[str]) -> bool:
    """Return whether any of a component's methods may read or call an attribute of this name."""
    return any(
        attribute in _attributes_read(function.__code__)
        for method in methods
        if attribute in (code := reachable_code(instance, method)).names
        for function in code.functions
        if not _is_engine_module(function.__module__ or "")
    )


def names_in_own_code(instance: Instance, method: str) -> Names:
    """Return the names in the code that a method may call, apart from trnpy's and its library's."""
    functions = reachable_code(instance, method).functions
    own = (each for each in functions if not (each.__module__ or "").startswith("trnpy."))
    return frozenset(name for function in own for name in names_used(function))


def find_output_setters(instance: Instance) -> tuple[Names, Names]:
    """Return the full names of the outputs that `on_event` sets, and of those that `evaluate` sets.

    An output that `on_event` sets only under other parameters counts too, if nothing else sets it.
    """
    mentioned = reachable_code(instance, "on_event").names
    if not any(field.attribute in mentioned for field in instance.fields_of("output")):
        return frozenset(), frozenset()  # the second matters only beside the first
    evaluated = _traced_outputs(instance, "evaluate")
    if evaluated is None:
        evaluated = _named_outputs(instance, "evaluate", "on_event")
    named = _named_outputs(instance, "on_event", "evaluate")
    traced = _traced_outputs(instance, "on_event")
    return named if traced is None else traced | (named - evaluated), evaluated


def _traced_outputs(instance: Instance, method: str) -> Names | None:
    try:
        if instance.refers_to_itself:
            raise UntraceableError
        written = trace(instance, method, None)
    except (UntraceableError, RecursionError):
        return None
    return frozenset(field.name for field in instance.fields_of("output") if field.name in written)


def _named_outputs(instance: Instance, method: str, other_method: str) -> Names:
    """Return the outputs that a method may set, to judge by the names in its code."""
    code, other = reachable_code(instance, method), reachable_code(instance, other_method)
    # An array is filled without an assignment to its name, so a mention by one method must do.
    return frozenset(
        field.name
        for field in instance.fields_of("output")
        if field.attribute in code.stored
        or (field.declaration.size is not None and field.attribute in code.names - other.names)
    )


def _is_engine_module(name: str) -> bool:
    return name.startswith("trnpy.") and not name.startswith("trnpy.components.")


@lru_cache(maxsize=256)
def _attributes_read(outer: CodeType) -> Names:
    """Return the attributes that code loads, and its strings if it looks up any by name."""
    loads: tuple[str, ...] = ("LOAD_ATTR", "LOAD_METHOD", "LOAD_SUPER")
    if any(_LOOKUPS.intersection(code.co_names) for code in nested_code(outer)):
        loads += ("LOAD_CONST",)
    return frozenset(
        each.argval
        for code in nested_code(outer)
        for each in dis.get_instructions(code)
        if each.opname.startswith(loads) and isinstance(each.argval, str)
    )
