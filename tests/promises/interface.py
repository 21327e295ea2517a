"""The public interface, a line for each name. Run this file to add new ones to interface.txt."""

import dataclasses
import inspect
import sys
from importlib import import_module
from pathlib import Path

import yaml

from trnpy import components
from trnpy.cli.commands import app
from trnpy.component.catalogue import rows
from trnpy.component.declarations import Declaration
from trnpy.component.parts import members
from trnpy.deck.io.reader import installed_decks
from trnpy.deck.schema import deck_schema

sys.path.append(str(Path(__file__).parents[1]))  # for when this runs as a script
from imports import PUBLIC_MODULES

PINNED = Path(__file__).with_name("interface.txt")


def arguments(name, function):
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        kind = place if each.kind is each.POSITIONAL_OR_KEYWORD else each.kind.name.lower()
        is_plain = isinstance(each.default, int | float | str | tuple | None)
        default = (
            f" = {each.default!r}" if is_plain else " = ..." * (each.default is not each.empty)
        )
        if each.name != "self" and not each.name.startswith("_"):
            yield f"{name}({each.name}) {kind}{default}"


def of_class(name, cls):
    if inspect.isfunction(cls.__init__):
        yield from arguments(name, cls)
    if issubclass(cls, Declaration):  # their attributes are the engine's
        return
    fields = dataclasses.fields(cls) if dataclasses.is_dataclass(cls) else ()
    inherited = {*dir(Warning), *(dir(tuple) if issubclass(cls, tuple) else ())}
    for member in {*dir(cls), *(each.name for each in fields)} - inherited:
        if not member.startswith("_"):
            yield f"{name}.{member}"
            if callable(method := getattr(cls, member, None)):
                yield from arguments(f"{name}.{member}", method)


def of_python():
    for module in map(import_module, PUBLIC_MODULES):
        for short in module.__all__:
            name, thing = f"{module.__name__}.{short}", getattr(module, short)
            yield name
            if inspect.isclass(thing) and thing.__module__.startswith("trnpy"):
                yield from of_class(name, thing)
            elif inspect.isfunction(thing):
                yield from arguments(name, thing)


def of_components():
    for name in components.__all__:
        cls = getattr(components, name)
        for row in rows(cls):
            default = f" = {row.default}" * bool(row.default)
            yield f"{name}.{row.name} {row.kind}{f' [{row.unit}]' * bool(row.unit)}{default}"
        for key, member in members(cls).items():
            yield from (f"{name}.{key}: {each}" for each in getattr(member, "choices", ()))


def of_commands():
    for name, command in app.commands.items():
        yield f"$ trnpy {name}"
        for option in command.params:
            yield from (f"$ trnpy {name} {flag}" for flag in option.opts + option.secondary_opts)


def keys(prefix, schema):
    inner = schema.get("additionalProperties")
    entries = schema.get("properties", {}) | ({"*": inner} if isinstance(inner, dict) else {})
    for key, entry in entries.items():
        yield f"{prefix}.{key}"
        yield from keys(f"{prefix}.{key}", entry)


def of_decks():
    yield from keys("deck", deck_schema({})["definitions"]["deck"])
    for name in installed_decks():
        file = Path(__file__).parents[2] / "decks" / f"{name}.yaml"
        deck = yaml.safe_load(file.read_text("utf-8"))
        for section in ("variables", "report"):
            yield from (f"{name}.yaml {section}.{key}" for key in deck.get(section, ()))


def current():
    return {*of_python(), *of_components(), *of_commands(), *of_decks()}


def pinned():
    return set(PINNED.read_text("utf-8").splitlines())


if __name__ == "__main__":
    PINNED.write_text("\n".join(sorted(pinned() | current())) + "\n", "utf-8", newline="\n")
