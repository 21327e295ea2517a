"""The JSON Schema of decks, made from the declarations. It accepts every valid deck."""

from collections.abc import Iterable, Mapping
from typing import Any

from trnpy.component.base import Component
from trnpy.component.catalogue import row_of, summary
from trnpy.component.declarations import REQUIRED, Alarm, Choice, Declaration, Input, Text
from trnpy.component.parts import Parts, members
from trnpy.component.ports import Port, is_outlet, port_signals
from trnpy.deck.build.instances import OPEN
from trnpy.deck.model import FORMAT_VERSION
from trnpy.deck.sections.printers import COLUMN_KEYS, PRINTER_CHOICES, PRINTER_KEYS, TAKE_CHOICES
from trnpy.deck.sections.settings import INTEGRATORS, SETTINGS
from trnpy.deck.values.tables import TABLE_KEYS
from trnpy.economics import ASSUMPTIONS

Schema = dict[str, Any]

_VALUE = ["number", "string", "boolean"]  # a string is a quantity, a name or an expression
_BOUNDS = {"gt": "exclusiveMinimum", "ge": "minimum", "lt": "exclusiveMaximum", "le": "maximum"}
_SUBSYSTEM = [
    {"type": "string", "pattern": r"\.[yY][aA]?[mM][lL]$"},
    {"$ref": "#/definitions/deck"},
]


def deck_schema(types: Mapping[str, type[Component]]) -> Schema:
    """Return the schema for decks of these component types, in draft 7, which editors know best."""
    known = [{"const": name, "description": summary(cls)} for name, cls in types.items()]
    by_type = [
        {
            "if": {"properties": {"type": {"const": name}}, "required": ["type"]},
            "then": {"$ref": f"#/definitions/type.{name}"},
        }
        for name in types
    ]
    kinds = {"anyOf": [*known, *_SUBSYSTEM, {"type": "string"}]}
    component = {"type": "object", "properties": {"type": kinds}, "required": ["type"]}
    only_known = _free_mapping({"properties": {"type": {"anyOf": [*known, *_SUBSYSTEM]}}})
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "trnpy deck",
        "allOf": [{"$ref": "#/definitions/deck"}],
        "required": ["trnpy", "components"],
        "if": {"not": {"required": ["plugins"]}},
        "then": {"properties": {"components": only_known}},
        "definitions": {
            "deck": _fixed_mapping(_section_schemas(component | {"allOf": by_type})),
            **{f"type.{name}": _part_schema(cls) for name, cls in types.items()},
        },
    }


def _section_schemas(component: Schema) -> dict[str, Schema]:
    """Return the schema of each section, given the schema of one component."""
    value, text = {"type": _VALUE}, {"type": "string"}
    texts = {"type": ["array", "string", "null"], "items": {"type": _VALUE}}
    settings = {name: value | {"description": doc} for name, doc in SETTINGS.items()}
    settings["integrator"] |= _choice_schema(INTEGRATORS)
    figure = {"anyOf": [value, _fixed_mapping({"value": value, "unit": value}, ["value"])]}
    column = _fixed_mapping(
        dict.fromkeys(COLUMN_KEYS, value) | {"take": _choice_schema(TAKE_CHOICES)}, ["value"]
    )
    printer = dict.fromkeys(PRINTER_KEYS, value) | {
        name: _choice_schema(each) for name, each in PRINTER_CHOICES.items()
    }
    printer["columns"] = {"type": "array", "items": {"anyOf": [value, column]}}
    money = {k: value | {"description": each.metadata["doc"]} for k, each in ASSUMPTIONS.items()}
    sections: dict[str, tuple[Schema, str]] = {
        "trnpy": ({"enum": [FORMAT_VERSION, str(FORMAT_VERSION)]}, "The format version"),
        "title": ({"type": [*_VALUE, "null"]}, "The heading of the report"),
        "plugins": (texts, "Python files with components of your own"),
        "simulation": (
            _fixed_mapping(settings),
            "When the run starts, how long it lasts, and its step",
        ),
        "variables": (_free_mapping({}), "Named values, which --set or an outer deck can change"),
        "ports": (
            _free_mapping(_fixed_mapping({"inlet": text, "outlet": text})),
            "Ends that a subsystem offers",
        ),
        "signals": (_free_mapping(value), "Named expressions, which an outer deck can read"),
        "components": (
            _free_mapping(component),
            "A name, a type, and the parameters and inputs of each",
        ),
        "connections": (texts, "Fluid circuits, such as: pump -> collector -> tank.solar -> pump"),
        "record": (
            texts,
            "Signals or patterns such as tank.* to keep as series; by default, all",
        ),
        "report": (
            _free_mapping(figure),
            "Figures of the run and of each month, such as total(tank.loss)",
        ),
        "economics": (
            _fixed_mapping(money),
            "Costs and savings, whose figures of merit join the report",
        ),
        "printers": (
            _free_mapping(_fixed_mapping(printer, ["file"])),
            "Text files in the layouts of TRNSYS",
        ),
    }
    return {name: schema | {"description": doc} for name, (schema, doc) in sections.items()}


def _part_schema(cls: type) -> Schema:
    """Return the schema of the entry of a component or of one of its parts."""
    entries: dict[str, Schema] = {}
    initial: dict[str, Schema] = {}
    required: list[str] = []
    for name, member in members(cls).items():
        if isinstance(member, Parts):
            entries[name] = _free_mapping(_part_schema(member.part)) | {"description": member.doc}
        elif isinstance(member, Port) and is_outlet(member):
            entries[name] = {"enum": [OPEN], "description": "It is not under connections"}
            if port_signals(member, Input):
                entries[name] = {"anyOf": [entries[name], _part_schema(type(member))]}
        elif not isinstance(member, Declaration):
            entries[name] = _part_schema(type(member))
        elif isinstance(member, Declaration) and member.role in ("parameter", "input"):
            entries[name] = _declaration_schema(name, member)
            # An input may come from `inputs_from`.
            required += [name] * (member.default is REQUIRED and member.role == "parameter")
        elif isinstance(member, Declaration) and member.takes_initial:
            initial |= (
                {}
                if isinstance(member, Alarm) or name[0] == "_"
                else {name: _declaration_schema(name, member)}
            )
    nested = [each for each in members(cls).values() if not isinstance(each, Declaration | Port)]
    if initial or nested:
        entries["initial"] = _fixed_mapping(initial) | {
            "description": "Where states and modes start",
            "additionalProperties": {"type": "object"} if nested else False,  # those of a part
        }
    if not issubclass(cls, Port):
        doc = "Components whose signals feed the inputs of the same name"
        entries["inputs_from"] = {"type": ["string", "array"], "description": doc}
    if issubclass(cls, Component):
        entries["type"] = {}
    return _fixed_mapping(entries, required)


def _declaration_schema(name: str, member: Declaration[Any]) -> Schema:
    """Return the schema of the value of one declaration."""
    row = row_of(name, member)
    unit = f", in {row.unit}" * bool(row.unit)
    default = row.default if row.default in ("required", "optional") else f"default {row.default}"
    words = {"description": f"{row.meaning}\n\n{row.kind.capitalize()}{unit}; {default}.".strip()}
    if isinstance(member, Choice):
        return words | _choice_schema(member.choices)
    one = {"type": _VALUE} | {_BOUNDS[kind]: limit for kind, limit in member.bounds.items()}
    if member.size is None or isinstance(member, Text):
        return words | one
    flat = one | {"type": [*_VALUE, "array"], "items": one}
    array = words | flat | ({"items": flat} if len(member.dimensions) == 2 else {})
    if member.role != "parameter":
        return array
    table = _fixed_mapping({name: {} for name in TABLE_KEYS}, TABLE_KEYS[:2])
    return table | array | {"type": [*_VALUE, "array", "object"]}


def _choice_schema(choices: Iterable[str]) -> Schema:
    return {"anyOf": [{"enum": list(choices)}, {"type": _VALUE}]}  # or the name of a variable


def _fixed_mapping(entries: Mapping[str, Schema], required: Iterable[str] = ()) -> Schema:
    """Return the schema of a mapping that takes only these keys."""
    schema = {"type": ["object", "null"], "properties": {**entries}, "additionalProperties": False}
    return schema | {"required": list(required)} if required else schema


def _free_mapping(entry: Schema) -> Schema:
    """Return the schema of a mapping with any keys, whose values all follow one schema."""
    return {"type": ["object", "null"], "additionalProperties": entry}
