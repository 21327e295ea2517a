"""Running a deck's Python files to get at the components in them."""

import importlib
import linecache
import os
import sys
from collections.abc import Iterable, Mapping
from importlib.util import decode_source
from pathlib import Path
from types import ModuleType
from typing import Any

from trnpy.component.base import IMPORTED_AT, Component
from trnpy.component.registry import PLUGIN_PREFIX, find_type, is_component_type, types_in
from trnpy.deck.faults import Faults
from trnpy.deck.io.files import find_file
from trnpy.deck.model import DeckModel
from trnpy.deck.overrides import with_overrides
from trnpy.deck.source import Source
from trnpy.deck.subsystems import Subsystem, expand_subsystems
from trnpy.errors import BadValueError, DeckError, describe_exception


class ComponentTypes:
    """The classes that a deck and its subsystems name. Plugins are read afresh, once each."""

    def __init__(self, top: Subsystem, faults: Faults) -> None:
        self._modules: dict[Path, ModuleType] = {}
        self._from_plugins: dict[Source, dict[str, type[Component]]] = {}
        self.helper_files: set[Path] = set()  # the modules imported from beside the plugins
        self.load_plugins(top, faults)

    def load_plugins(self, top: Subsystem, faults: Faults) -> None:
        """Serve another form of the deck from now on. Plugins that were read are kept."""
        self._from_plugins = {
            subsystem.source: self._load(subsystem, faults) for subsystem in top.walk()
        }

    @property
    def plugin_classes(self) -> dict[str, type[Component]]:
        """The classes in all the plugins."""
        return {k: v for found in self._from_plugins.values() for k, v in found.items()}

    def class_of(self, subsystem: Subsystem, name: str) -> type[Component]:
        """The class of a component. It is looked for in the plugins of the deck that names it."""
        entry = subsystem.deck.components[name]
        given = entry.get("type") if isinstance(entry, Mapping) else None
        if is_component_type(given):
            return given
        if given is None:
            raise BadValueError("it has no type. Add one, such as 'type: Tank'.")
        if not isinstance(given, str):
            raise BadValueError(f"{given!r} is neither a name nor a subclass of trnpy.Component.")
        source, _ = subsystem.source.locate(("components", name, "type"))
        try:
            return find_type(given, self._from_plugins.get(source, {}))
        except BadValueError as error:
            if source.folder and os.path.isfile(source.folder / f"{given}.yaml"):  # noqa: PTH113
                raise BadValueError(f"{error} For the deck, write '{given}.yaml'.") from None
            raise

    def _load(self, subsystem: Subsystem, faults: Faults) -> dict[str, type[Component]]:
        found: dict[str, type[Component]] = {}
        for index, name in enumerate(subsystem.deck.plugins):
            with faults.at(key := subsystem.key("plugins", index)):
                path = find_file(str(name), key, faults.source)
                if path not in self._modules:
                    self._modules[path] = _run(path, self.helper_files)
                for type_name, cls in types_in(self._modules[path]).items():
                    earlier = found.get(type_name, cls)
                    if earlier is cls or not earlier.__module__.startswith(PLUGIN_PREFIX):
                        found[type_name] = cls
                    elif cls.__module__ == self._modules[path].__name__:
                        raise BadValueError(
                            f"'{type_name}' in {name} is defined by an earlier plugin too. "
                            "Rename one."
                        )
        return found


def refuse_plugins(deck: DeckModel, overrides: Mapping[str, Any] | None = None) -> None:
    """For a deck that must not run any code."""
    deck = with_overrides(deck, overrides or {})
    for subsystem in expand_subsystems(deck, Faults(deck._source)).walk():
        if plugins := subsystem.deck.plugins:
            message = f"plugins are not allowed in this run, and it names '{plugins[0]}'."
            advice = "Read that file, and allow plugins only if you trust it."
            raise DeckError([subsystem.source.fault(("plugins",), f"{message} {advice}")])


def _run(path: Path, helpers: set[Path]) -> ModuleType:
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
        helpers.update(_neighbours(path.parent, list(sys.modules)).values())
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
