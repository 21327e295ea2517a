"""Finding the class of each component, which includes running the deck's plugin files."""

import importlib
import linecache
import os
import sys
from collections.abc import Iterable, Mapping
from importlib.util import decode_source
from pathlib import Path
from types import ModuleType
from typing import Any

from trnpy.component.analysis_cache import without_analysis_cache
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
    """The component classes that a deck and its subsystems can name.

    Each object of this class runs every plugin afresh, and only once.
    """

    def __init__(self, top: Subsystem, faults: Faults) -> None:
        self._modules: dict[Path, ModuleType] = {}
        self._classes_by_source: dict[Source, dict[str, type[Component]]] = {}
        self.helper_files: set[Path] = set()  # the modules imported from beside the plugins
        self.load_plugins(top, faults)

    def load_plugins(self, top: Subsystem, faults: Faults) -> None:
        """Switch to this tree of decks, and run those of its plugins that have not run yet."""
        self._found: dict[tuple[Source, str], type[Component]] = {}
        self._classes_by_source = {
            subsystem.source: self._load_classes(subsystem, faults) for subsystem in top.walk()
        }

    @property
    def plugin_classes(self) -> dict[str, type[Component]]:
        """The component classes in all the plugins, by name."""
        return {k: v for found in self._classes_by_source.values() for k, v in found.items()}

    def class_of(self, subsystem: Subsystem, name: str) -> type[Component]:
        """Return a component's class, looking first in the plugins of the deck that names it."""
        entry = subsystem.deck.components[name]
        given = entry.get("type") if isinstance(entry, Mapping) else None
        if not isinstance(given, str) and is_component_type(given):
            return given
        if given is None:
            raise BadValueError("it has no type. Add one, such as 'type: Tank'.")
        if not isinstance(given, str):
            raise BadValueError(f"{given!r} is neither a name nor a subclass of trnpy.Component.")
        source, _ = subsystem.source.locate(("components", name, "type"))
        try:
            if (source, given) not in self._found:
                self._found[source, given] = find_type(
                    given, self._classes_by_source.get(source, {})
                )
            return self._found[source, given]
        except BadValueError as error:
            if source.folder and os.path.isfile(source.folder / f"{given}.yaml"):  # noqa: PTH113
                raise BadValueError(f"{error} For the deck, write '{given}.yaml'.") from None
            raise

    def _load_classes(self, subsystem: Subsystem, faults: Faults) -> dict[str, type[Component]]:
        """Return the component classes in the plugins of one subsystem, by name."""
        found: dict[str, type[Component]] = {}
        for index, name in enumerate(subsystem.deck.plugins):
            with faults.at(key := subsystem.key("plugins", index)):
                path = find_file(str(name), key, faults.source)
                if path not in self._modules:
                    self._modules[path] = _run_plugin(path, self.helper_files)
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
    """Raise a DeckError if a deck or any of its subsystems names a plugin."""
    deck = with_overrides(deck, overrides or {})
    for subsystem in expand_subsystems(deck, Faults(deck._source)).walk():
        if plugins := subsystem.deck.plugins:
            message = f"plugins are not allowed in this run, and it names '{plugins[0]}'."
            advice = "Read that file, and allow plugins only if you trust it."
            raise DeckError([subsystem.source.fault(("plugins",), f"{message} {advice}")])


def _run_plugin(path: Path, helper_files: set[Path]) -> ModuleType:
    """Execute a plugin, and add the files that it imports from its folder to `helper_files`."""
    module = ModuleType(PLUGIN_PREFIX + path.stem)
    module.__file__ = str(path)
    outdated = _hide_outdated_modules(path.parent)
    known_modules = set(sys.modules)
    sys.modules[module.__name__] = module
    sys.path.insert(0, str(path.parent))
    # Python would take a helper edited within the same second for its cached bytecode.
    wrote_bytecode, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    importlib.invalidate_caches()
    try:
        linecache.cache.pop(str(path), None)
        code = compile(decode_source(path.read_bytes()), str(path), "exec", dont_inherit=True)
        with without_analysis_cache():
            exec(code, vars(module))
        helper_files.update(_modules_in(path.parent, list(sys.modules)).values())
    except Exception as error:
        raise BadValueError(f"{path.name} failed to load: {describe_exception(error)}") from error
    finally:
        sys.dont_write_bytecode = wrote_bytecode
        sys.path.remove(str(path.parent))
        _unload_new_modules(path.parent, known_modules)
        sys.modules.update(outdated)
    return module


def _modules_in(folder: Path, names: Iterable[str]) -> dict[str, Path]:
    """Return the file of each named module that was imported from a folder."""
    found = {}
    for name in names:
        top = name.partition(".")[0]
        file = getattr(sys.modules[name], "__dict__", {}).get("__file__")
        if not (isinstance(file, str) and file.startswith(str(folder))) or top == "trnpy":
            continue
        if Path(file) == folder / f"{top}.py" or Path(file).is_relative_to(folder / top):
            found[name] = Path(file)
    return found


def _hide_outdated_modules(folder: Path) -> dict[str, ModuleType]:
    """Take a folder's modules out of `sys.modules` if one was edited, and return them.

    A plugin otherwise shares the modules that the user's script has imported itself.
    """
    files = _modules_in(folder, list(sys.modules))
    if not any(file.is_file() and file.stat().st_mtime > IMPORTED_AT for file in files.values()):
        return {}
    return {name: sys.modules.pop(name) for name in files}


def _unload_new_modules(folder: Path, known_modules: set[str]) -> None:
    """Unload the modules that a plugin imported from its folder, so that they are read afresh."""
    fresh = [
        name
        for name in set(sys.modules) - known_modules
        if name.partition(".")[0] not in known_modules
    ]
    for name, file in _modules_in(folder, fresh).items():
        del sys.modules[name]
        linecache.cache.pop(str(file), None)
