"""Finding a component class by its name."""

from collections.abc import Mapping
from functools import cache
from importlib.metadata import entry_points
from types import ModuleType
from typing import TypeGuard

from trnpy.component.base import Component, Forcing, defined_types
from trnpy.errors import BadValueError, suggest

ENTRY_POINT_GROUP = "trnpy.components"
PLUGIN_PREFIX = "_trnpy_plugin_"


def is_component_type(value: object) -> TypeGuard[type[Component]]:
    """Whether a value is a class that a deck can use."""
    return (
        isinstance(value, type)
        and issubclass(value, Component)
        and value not in (Component, Forcing)
    )


def types_in(module: ModuleType) -> dict[str, type[Component]]:
    """The component classes that a module offers."""
    names = getattr(module, "__all__", [name for name in vars(module) if name[0] != "_"])
    offered = {name: getattr(module, name) for name in names}
    return {name: value for name, value in offered.items() if is_component_type(value)}


def find_type(name: str, from_plugins: Mapping[str, type[Component]]) -> type[Component]:
    """The class of that name: a plugin's, the running script's, or an installed package's.

    A user's class comes first, so that a new library component never displaces it.
    """
    if name in from_plugins:
        return from_plugins[name]
    installed, failures = _installed()
    defined = defined_types.get(name)
    if defined is not None and defined.__module__.startswith(PLUGIN_PREFIX):
        defined = None  # it belongs to another deck
    if defined is not None and (defined.__module__ == "__main__" or name not in installed):
        return defined
    candidates = installed.get(name, [])
    if len(candidates) == 1:
        return candidates[0]
    if candidates:
        homes = " and ".join(cls.__module__ for cls in candidates)
        raise BadValueError(f"'{name}' is defined in {homes}. Import the one you mean in a plugin.")
    raise BadValueError(
        f"there is no component type '{name}'. {suggest(name, [*installed, *from_plugins])} "
        f"A type of your own needs its file under 'plugins'.{''.join(failures)}"
    )


def installed_types() -> dict[str, type[Component]]:
    """Those of the library and of other packages."""
    return {name: classes[0] for name, classes in _installed()[0].items()}


@cache
def _installed() -> tuple[dict[str, list[type[Component]]], list[str]]:
    found: dict[str, list[type[Component]]] = {}
    failures = []
    for entry in entry_points(group=ENTRY_POINT_GROUP):
        try:
            target = entry.load()
        except Exception as error:  # one broken package must not take the others with it
            failures.append(f" The package '{entry.value}' failed to load: {error!r}.")
            continue
        offered = types_in(target) if isinstance(target, ModuleType) else {entry.name: target}
        for name, cls in offered.items():
            if cls not in found.setdefault(name, []):
                found[name].append(cls)
    return found, failures
