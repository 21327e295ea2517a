"""Running a deck's Python files to get at the components in them."""

import importlib
import linecache
import sys
from collections.abc import Iterable, Mapping, Sequence
from importlib.util import decode_source
from pathlib import Path
from types import ModuleType
from typing import Any

from trnpy.component.base import IMPORTED_AT, Component
from trnpy.component.registry import PLUGIN_PREFIX, find_type, is_component_type, types_in
from trnpy.deck.files import find_file
from trnpy.deck.model import Deck
from trnpy.deck.source import Faults
from trnpy.errors import BadValueError, DeckError, describe_exception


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


def refuse_plugins(deck: Deck) -> None:
    """For a deck that must not run any code."""
    if deck.plugins:
        message = f"plugins are not allowed in this run, and it names '{deck.plugins[0]}'."
        advice = "Read that file, and allow plugins only if you trust it."
        raise DeckError([deck._source.fault(("plugins",), f"{message} {advice}")])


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
    outdated = _set_outdated_neighbours_aside(path.parent)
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
        sys.modules.update(outdated)
    return module


def _neighbours(folder: Path, names: Iterable[str]) -> dict[str, Path]:
    """The files of those modules that were imported from a folder."""
    found = {}
    for name in names:
        top = name.partition(".")[0]
        file = getattr(sys.modules[name], "__dict__", {}).get("__file__")
        if not (isinstance(file, str) and file.startswith(str(folder))) or top == "trnpy":
            continue
        if Path(file) == folder / f"{top}.py" or Path(file).is_relative_to(folder / top):
            found[name] = Path(file)
    return found


def _set_outdated_neighbours_aside(folder: Path) -> dict[str, ModuleType]:
    """Those that the script imported itself are shared with it, until one of them is edited."""
    files = _neighbours(folder, list(sys.modules))
    if not any(file.is_file() and file.stat().st_mtime > IMPORTED_AT for file in files.values()):
        return {}
    return {name: sys.modules.pop(name) for name in files}


def _forget_neighbours(folder: Path, before: set[str]) -> None:
    """Drop the modules imported from beside a plugin, so that they too are read afresh."""
    fresh = [name for name in set(sys.modules) - before if name.partition(".")[0] not in before]
    for name, file in _neighbours(folder, fresh).items():
        del sys.modules[name]
        linecache.cache.pop(str(file), None)
