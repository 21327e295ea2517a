"""Copying what the methods that run as Python keep outside the flat memory."""

import copy
from collections.abc import Container, MutableMapping, MutableSequence, MutableSet
from types import BuiltinMethodType, FunctionType
from typing import Any

import numpy as np

from trnpy.analysis.introspection import closure_variables
from trnpy.analysis.reachable_code import reachable_code
from trnpy.analysis.setup_attributes import referenced_objects
from trnpy.errors import TrnpyError
from trnpy.solver.assembly.methods import Methods

_CONTAINERS = (MutableSequence, MutableMapping, MutableSet, np.random.Generator)

Attributes = dict[tuple[str, str], Any]  # by the names of the part and of the attribute


def _python_attributes(methods: Methods, name: str) -> dict[str, Any]:
    """Return the attributes that a part holds outside the flat memory."""
    part = methods.system.owner(name).parts[name]
    return methods.attributes.setdefault(id(part), methods.memory.unplaced(part))


def mutable_attributes(methods: Methods, names: Container[str]) -> Attributes:
    """Return the Python objects that the methods of these names can reach, and so may change."""
    found: Attributes = {}
    for method in methods.by_name.values():
        if method.name in names and not method.is_compiled:
            instance = methods.system.instances[method.component]
            reached = reachable_code(instance, method.name).names
            for part in instance.parts:
                held = _python_attributes(methods, part)
                found |= {(part, name): held[name] for name in held if name in reached}
    return found


def set_attributes(attributes: Attributes, methods: Methods) -> None:
    """Give the parts these attributes."""
    for (part, name), value in attributes.items():
        _python_attributes(methods, part)[name] = value


def copy_attributes(attributes: Attributes, methods: Methods) -> Attributes:
    """Return deep copies, or raise a TrnpyError for an attribute that cannot be copied."""
    instances = methods.system.instances.values() if attributes else ()
    memo: dict[int, Any] = {id(part): part for each in instances for part in each.parts.values()}
    copies = {}
    for (part, name), value in attributes.items():
        try:
            if any(map(_holds_mutable_data, referenced_objects(value))):
                raise TypeError("it is a function with a list or the like inside")
            copies[part, name] = copy.deepcopy(value, memo)
        except Exception as error:
            raise TrnpyError(
                f"the state cannot be saved, because {_user_of(part, name, methods)}() uses "
                f"'{part}.{name}', which cannot be copied ({error}). Keep the data on self, or "
                "give its class a __deepcopy__."
            ) from error
    return copies


def _user_of(part: str, name: str, methods: Methods) -> str:
    instance = methods.system.owner(part)
    return "update" if name in reachable_code(instance, "update").names else "on_event"


def _holds_mutable_data(thing: object) -> bool:
    """Return whether this is a function that holds mutable data, which deepcopy would share."""
    if isinstance(thing, BuiltinMethodType):
        inside = [thing.__self__]
    else:
        inside = list(closure_variables(thing).values()) if isinstance(thing, FunctionType) else []
    return any(isinstance(each, _CONTAINERS) for each in inside)
