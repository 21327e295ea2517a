"""A case's deck in a form that another process or machine can run."""

import io
import linecache
import marshal
import sys
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

import cloudpickle

from trnpy.analysis.reachable_code import find_reachable_code
from trnpy.component.base import METHODS, Component
from trnpy.deck.deck import Deck, as_public_deck
from trnpy.deck.faults import Faults
from trnpy.deck.io.files import worker_file_name
from trnpy.deck.model import DeckModel
from trnpy.deck.overrides import with_overrides
from trnpy.deck.plugins import ComponentTypes
from trnpy.deck.referenced_files import data_files, plugin_files
from trnpy.deck.subsystems import Subsystem, expand_subsystems
from trnpy.errors import INSTALLED, BadValueError, TrnpyError

_ALL_METHODS = ("setup", "edges", "sample", *METHODS)


@dataclass(frozen=True)
class Job:
    """One case: a deck whose types are classes, and the files that it names."""

    deck: Deck
    files: dict[str, Path]  # by the name of their copies, if they were asked for
    classes: list[type[Component]]


class JobBuilder:
    """Builds the job of each case. Plugins and subsystems are read once, for all cases."""

    def __init__(self, deck: Deck, lists_files: bool) -> None:
        self._lists_files = lists_files  # which only a store and a cluster need
        self.deck, self._read = deck, dict[Path, DeckModel]()
        faults = Faults(deck._source)
        top = expand_subsystems(
            deck, Faults(deck._source), self._read
        )  # a case may mend its faults
        self._types = ComponentTypes(top, faults)
        faults.raise_if_any()
        self.plugins = list(dict.fromkeys(path for _, _, path in plugin_files(top)))

    def job(self, case: dict[str, Any]) -> Job:
        """Build a case's job. A missing type or file is left for the run to report."""
        deck = with_overrides(self.deck, case)
        faults = Faults(deck._source)
        top = expand_subsystems(deck, faults, self._read)
        self._types.load_plugins(top, faults)
        faults.raise_if_any()
        found = data_files(top, self._types) if self._lists_files else ()
        files = {worker_file_name(name, key, top.source): path for key, name, path in found}
        classes: list[type[Component]] = []
        return Job(
            as_public_deck(self._self_contained(top, classes)), files, list(dict.fromkeys(classes))
        )

    def _self_contained(self, subsystem: Subsystem, classes: list[type[Component]]) -> DeckModel:
        components = dict(subsystem.deck.components)
        for name, entry in subsystem.component_entries():
            with suppress(BadValueError):
                classes.append(self._types.class_of(subsystem, name))
                components[name] = {**entry, "type": classes[-1]}
        for name, inner in subsystem.children.items():
            given = {k: v for k, v in inner.deck.variables.items() if k in inner.set_by_parent}
            components[name] = {"type": self._self_contained(inner, classes), **given}
        variables = subsystem.original.variables
        return replace(subsystem.deck, plugins=[], variables=variables, components=components)


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    """A pickler that keeps the file names of code, which cloudpickle drops and tracing needs."""

    def reducer_override(self, obj: Any) -> Any:
        if isinstance(obj, CodeType):
            return marshal.loads, (marshal.dumps(obj),)
        return super().reducer_override(obj)


def serialize_job(job: Job) -> bytes:
    """Pickle a job's deck. The user's classes go by value, with the source that tracing needs."""
    functions = [function for cls in job.classes for function in user_functions(cls)]
    bases = [base for cls in job.classes for base in cls.__mro__]
    names = {each.__module__ for each in (*functions, *bases)} - {"__main__"}
    names -= set(cloudpickle.list_registry_pickle_by_value())
    modules = [sys.modules[name] for name in names if name in sys.modules and is_user_module(name)]
    sources = {f.__code__.co_filename: f.__globals__ for f in functions}
    texts = {file: linecache.getlines(file, namespace) for file, namespace in sources.items()}
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        _Pickler(stream := io.BytesIO()).dump((job.deck, texts))
        return stream.getvalue()
    except Exception as error:  # whatever an object's __reduce__ raises
        raise TrnpyError(
            f"the deck cannot be sent to a worker ({error}). Make that object in setup() and not "
            "at the top of the file, or use one worker."
        ) from error
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)


def deserialize_deck(packed: bytes) -> Deck:
    """Restore a deck in a worker, with the source of its classes."""
    deck: Deck
    deck, texts = cloudpickle.loads(packed)
    for file, lines in texts.items():
        linecache.cache[file] = (sum(map(len, lines)), None, lines, file)
    return deck


def user_functions(cls: type) -> list[FunctionType]:
    """Return the functions of a class, helpers included, that come from no installed package."""
    if not any(is_user_module(base.__module__) for base in cls.__mro__):
        return []
    reached = (
        function for name in _ALL_METHODS for function in find_reachable_code([cls], name).functions
    )
    return [function for function in dict.fromkeys(reached) if is_user_module(function.__module__)]


@lru_cache(maxsize=1024)
def is_user_module(module: str | None) -> bool:
    """Whether a module is the user's, and not part of an installed package."""
    if module is None or module.partition(".")[0] in ("trnpy", *sys.stdlib_module_names):
        return False
    return not (getattr(sys.modules.get(module), "__file__", None) or "").startswith(INSTALLED)
