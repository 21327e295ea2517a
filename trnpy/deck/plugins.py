"""Running a deck's Python files to get at the components in them."""

import importlib
import linecache
import sys
from collections.abc import Mapping, Sequence
from importlib.util import decode_source
from pathlib import Path
from types import ModuleType
from typing import Any

from trnpy.component.base import Component
from trnpy.component.registry import PLUGIN_PREFIX, find_type, is_component_type, types_in
from trnpy.deck.files import find_file
from trnpy.deck.source import Faults
from trnpy.errors import BadValueError, describe_exception


def load_plugins(names: Sequence[Any], faults: Faults) -> dict[str, type[Component]]:
    """The component classes in the plugins, read afresh so that edits take effect."""
    found: dict[str, type[Component]] = {}
    for index, name in enumerate(names):
        key = ("plugins", index)
        with faults.at(key):
            module = _run(find_file(str(name), key, faults.source))
            for type_name, cls in types_in(module).items():
                earlier = found.get(type_name)
                if earlier and earlier.__module__.startswith(PLUGIN_PREFIX):
                    if cls.__module__ == module.__name__:
                        raise BadValueError(
                            f"'{type_name}' in {name} is defined by an earlier plugin too. "
                            "Rename one."
                        )
                else:
                    found[type_name] = cls
    return found


def resolve_type(given: Any, from_plugins: Mapping[str, type[Component]]) -> type[Component]:
    """The class that a component's `type` entry stands for."""
    if is_component_type(given):
        return given
    if given is None:
        raise BadValueError("it has no type. Add one, such as 'type: Tank'.")
    if not isinstance(given, str):
        raise BadValueError(f"{given!r} is neither a name nor a subclass of trnpy.Component.")
    return find_type(given, from_plugins)


def _run(path: Path) -> ModuleType:
    module = ModuleType(PLUGIN_PREFIX + path.stem)
    module.__file__ = str(path)
    before = set(sys.modules)
    sys.modules[module.__name__] = module
    sys.path.insert(0, str(path.parent))
    # Python would take a helper edited within the same second for its cached bytecode.
    wrote_bytecode, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    importlib.invalidate_caches()
    try:
        linecache.cache.pop(str(path), None)
        code = compile(decode_source(path.read_bytes()), str(path), "exec", dont_inherit=True)
        exec(code, vars(module))
    except Exception as error:
        raise BadValueError(f"{path.name} failed to load: {describe_exception(error)}") from error
    finally:
        sys.dont_write_bytecode = wrote_bytecode
        sys.path.remove(str(path.parent))
        _forget_neighbours(path.parent, before)
    return module


def _forget_neighbours(folder: Path, before: set[str]) -> None:
    """Drop the modules imported from beside a plugin, so that they too are read afresh."""
    for name in set(sys.modules) - before:
        top = name.partition(".")[0]
        file = getattr(sys.modules[name], "__file__", None)
        if top in before or not file:
            continue
        if Path(file) == folder / f"{top}.py" or Path(file).is_relative_to(folder / top):
            del sys.modules[name]
            linecache.cache.pop(file, None)
