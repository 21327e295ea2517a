"""How a line of import_paths.txt describes a name that a copied component may import.

The file lists each name of release 4ad0521 under `trnpy.physics` and `trnpy.components`, and each
other name that the components of that release import.
"""

import inspect
from importlib import import_module


def signature(function):
    def written(each):
        is_plain = isinstance(each.default, int | float | str | tuple | None)
        default = f"={each.default!r}" if is_plain else "=..." * (each.default is not each.empty)
        return each.name + default

    return [written(each) for each in inspect.signature(function).parameters.values()]


def members(cls):
    """The fields of a class and its own methods, but not the declarations of a component."""
    fields = getattr(cls, "_fields", None) or getattr(cls, "__dataclass_fields__", ())
    methods = [
        name
        for name, value in vars(cls).items()
        if inspect.isfunction(value) or isinstance(value, property | classmethod | staticmethod)
    ]
    return [name for name in (*fields, *methods) if not name.startswith("_")]


def describe(module, name):
    thing = getattr(import_module(module), name)
    if inspect.isclass(thing):
        return f"{module} {name} class {' '.join(members(thing))}".rstrip()
    if inspect.isfunction(thing):
        return f"{module} {name} function {'; '.join(signature(thing))}".rstrip()
    return f"{module} {name} value {thing!r}" if type(thing) in (int, float) else f"{module} {name}"
