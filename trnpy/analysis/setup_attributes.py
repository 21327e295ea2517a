"""The Python objects that `setup` stored on a component, and the objects that they refer to."""

import gc
from collections.abc import Iterator
from types import FunctionType, ModuleType
from typing import Any, Final

from trnpy.component.base import RESERVED_NAMES
from trnpy.component.parts import Part, members

_MAX_OBJECTS: Final = 100_000  # for one attribute; anything larger is taken to be data
_ATOMS = (int, float, str, bytes, type, ModuleType, type(None))


def stored_by_setup(part: Part) -> dict[str, Any]:
    """Return the attributes that are neither declared nor plain numbers and texts."""
    declared = members(type(part))
    return {
        name: value
        for name, value in vars(part).items()
        if not (name in declared or isinstance(value, _ATOMS) or name in RESERVED_NAMES)
        if name != "ddt"
    }


def referenced_objects(value: object) -> Iterator[Any]:
    """Yield an object and all that it refers to, stopping at parts and leaving out globals."""
    seen, queue = {id(value)}, [value]
    for obj in queue:
        yield obj
        if isinstance(obj, Part) or len(queue) > _MAX_OBJECTS:
            continue
        if isinstance(obj, FunctionType):
            inner = [obj.__closure__, obj.__defaults__, obj.__kwdefaults__]
        else:
            inner = gc.get_referents(obj)
        for each in inner:
            if not isinstance(each, _ATOMS) and id(each) not in seen:
                seen.add(id(each))
                queue.append(each)
