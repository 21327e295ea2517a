"""The Python objects that `setup` left on a component, and those that they hold in turn."""

import gc
from collections.abc import Iterator
from types import FunctionType, ModuleType
from typing import Any, Final

from trnpy.component.base import Component
from trnpy.component.parts import Part, members

_MAX_OBJECTS: Final = 100_000  # for one attribute; so large a thing is data
_ATOMS = (int, float, str, bytes, type, ModuleType, type(None))


def stored_by_setup(part: Part) -> dict[str, Any]:
    """The attributes that are neither declared nor plain numbers and texts."""
    own = {*members(type(part)), *vars(Component), "ddt"}
    return {k: v for k, v in vars(part).items() if k not in own and not isinstance(v, _ATOMS)}


def referenced_objects(value: object) -> Iterator[Any]:
    """An object and all within it, up to any part of a component. Globals do not count."""
    seen, waiting = {id(value)}, [value]
    for thing in waiting:
        yield thing
        if isinstance(thing, Part) or len(waiting) > _MAX_OBJECTS:
            continue
        if isinstance(thing, FunctionType):
            inner = [thing.__closure__, thing.__defaults__, thing.__kwdefaults__]
        else:
            inner = gc.get_referents(thing)
        for each in inner:
            if not isinstance(each, _ATOMS) and id(each) not in seen:
                seen.add(id(each))
                waiting.append(each)
