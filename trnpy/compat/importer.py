"""An import hook that serves the old paths in `moved_names`.

An old module that is gone is created empty. Then it, or an old module that still exists, gets a
`__getattr__` that fetches each old name from its new place on first use.
"""

import linecache
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import FunctionType, ModuleType
from typing import Any

from trnpy.compat.moved_names import MOVED_NAMES


class MovedNamesFinder(MetaPathFinder):
    """Finds the modules that `MOVED_NAMES` lists, and leaves all others to Python."""

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if fullname not in MOVED_NAMES:
            return None
        spec = PathFinder.find_spec(fullname, path)
        # A folder that an upgrade left behind has no origin.
        if spec is None or spec.origin is None:
            return ModuleSpec(fullname, _RemovedModuleLoader(), is_package=True)
        spec.loader = _ExistingModuleLoader(fullname, spec.origin)
        return spec


class _RemovedModuleLoader(Loader):
    def exec_module(self, module: ModuleType) -> None:
        vars(module).update(__getattr__=partial(_fetch, module))


class _ExistingModuleLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module).update(__getattr__=partial(_fetch, module))


def _fetch(module: ModuleType, name: str) -> Any:
    if name == "__all__":  # for `import *`
        present = (each for each in vars(module) if not each.startswith("_"))
        return [*present, *MOVED_NAMES[module.__name__]]
    if name not in MOVED_NAMES[module.__name__]:
        raise AttributeError(f"module '{module.__name__}' has no attribute '{name}'")
    target, _, old_arguments = MOVED_NAMES[module.__name__][name].partition("(")
    new_module, _, new_name = target.rpartition(".")
    value = getattr(import_module(f"trnpy.{new_module}"), new_name)
    if old_arguments:
        value = _with_arguments(value, module.__name__, name, old_arguments.removesuffix(")"))
    setattr(module, name, value)
    return value


def _with_arguments(function: FunctionType, module: str, name: str, arguments: str) -> Any:
    """Wrap a function under its old name and the old names of its arguments.

    The wrapper is made from source, because numba cannot compile `**kwargs`. That source is kept
    in `linecache`, because a call that cannot be traced would cause false algebraic loops.
    """
    source, file = f"def {name}({arguments}):\n    return _new({arguments})\n", f"{module}:{name}"
    linecache.cache[file] = (len(source), None, source.splitlines(keepends=True), file)
    namespace: dict[str, Any] = {"__name__": module, "_new": function}
    exec(compile(source, file, "exec"), namespace)
    wrapper = namespace[name]
    wrapper.__defaults__, wrapper.__doc__ = function.__defaults__, function.__doc__
    return wrapper
