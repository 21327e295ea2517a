"""Finding a component class by its name."""

from collections.abc import Callable, Mapping
from functools import cache, partial
from importlib.metadata import entry_points
from types import ModuleType
from typing import TypeGuard

from trnpy.component.base import Component, defined_types
from trnpy.component.forcing import Forcing
from trnpy.errors import BadValueError, suggest_name

ENTRY_POINT_GROUP = "trnpy.components"
PLUGIN_PREFIX = "_trnpy_plugin_"


def is_component_type(value: object) -> TypeGuard[type[Component]]:
    """Return whether a value is a class that a deck can use."""
    return (
        isinstance(value, type)
        and issubclass(value, Component)
        and value not in (Component, Forcing)
    )


def types_in(module: ModuleType) -> dict[str, type[Component]]:
    """Return the component classes that a module offers, by name."""
    offered = {name: getattr(module, name) for name in _names_in(module)}
    return {name: value for name, value in offered.items() if is_component_type(value)}


def _names_in(module: ModuleType) -> list[str]:
    return list(getattr(module, "__all__", [name for name in vars(module) if name[0] != "_"]))


def find_type(name: str, from_plugins: Mapping[str, type[Component]]) -> type[Component]:
    """Return the class of a name, from a plugin, the running script or an installed package.

    A user's class comes first, so that a new library component never displaces it.
    """
    if name in from_plugins:
        return from_plugins[name]
    candidates = _installed(name)
    defined = defined_types.get(name)
    if defined is not None and defined.__module__.startswith(PLUGIN_PREFIX):
        defined = None  # it belongs to another deck
    if defined is not None and (defined.__module__ == "__main__" or not candidates):
        return defined
    if len(candidates) == 1:
        return candidates[0]
    if candidates:
        modules = " and ".join(cls.__module__ for cls in candidates)
        raise BadValueError(
            f"'{name}' is defined in {modules}. Import the one you mean in a plugin."
        )
    advice = suggest_name(name, [*installed_types(), *from_plugins])
    raise BadValueError(
        f"there is no component type '{name}'. {advice} "
        f"A type of your own needs its file under 'plugins'.{''.join(_entry_point_loaders()[1])}"
    )


def installed_types() -> dict[str, type[Component]]:
    """Return the component classes of the library and of other installed packages."""
    return {name: found[0] for name in _entry_point_loaders()[0] if (found := _installed(name))}


def _installed(name: str) -> list[type[Component]]:
    """Load the classes of one name only, so that a package can put off importing the others."""
    values = (load() for load in _entry_point_loaders()[0].get(name, ()))
    return list(dict.fromkeys(value for value in values if is_component_type(value)))


@cache
def _entry_point_loaders() -> tuple[dict[str, list[Callable[[], object]]], list[str]]:
    """Return the loaders of the installed classes by name, and a note on each broken package."""
    found: dict[str, list[Callable[[], object]]] = {}
    failures = []
    for entry in entry_points(group=ENTRY_POINT_GROUP):
        try:
            target = entry.load()
        except Exception as error:  # one broken package must not take the others with it
            failures.append(f" The package '{entry.value}' failed to load: {error!r}.")
            continue
        if isinstance(target, ModuleType):
            for name in _names_in(target):
                found.setdefault(name, []).append(partial(getattr, target, name))
        else:
            found.setdefault(entry.name, []).append(entry.load)
    return found, failures
