"""YAML to plain data and back, without YAML's guesses about what a word means."""

import re
from typing import Any

import yaml

from trnpy.deck.source import Key
from trnpy.errors import DeckError, Fault

MAX_DEPTH = 30
MAX_ENTRIES = 1_000_000  # after aliases are expanded

_INTEGER = re.compile(r"[-+]?[0-9]{1,15}")
_DECIMAL = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


def read_yaml(text: str, file: str) -> tuple[Any, dict[Key, int]]:
    """The data in a text, and the line of each entry.

    Scalars become numbers where they look like decimal ones, and stay text otherwise, so
    `on`, `no` and `06:30` are what they appear to be.
    """
    try:
        root = yaml.compose(text, Loader=yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        raise DeckError([_syntax_fault(error, text, file)]) from None
    except (yaml.YAMLError, RecursionError):
        message = "this is not a YAML text. A deck is a text file that starts with 'trnpy: 1'."
        raise DeckError([Fault(message, file=file)]) from None
    reader = _Reader(file)
    return (None if root is None else reader.read(root, ())), reader.lines


def write_yaml(data: Any) -> str:
    """The text of a deck."""
    return yaml.safe_dump(
        data, sort_keys=False, allow_unicode=True, default_flow_style=None, width=100
    )


def _syntax_fault(error: yaml.MarkedYAMLError, text: str, file: str) -> Fault:
    mark = error.problem_mark
    if error.context_mark and ("flow" in str(error.context) or "scanning" in str(error.context)):
        mark = error.context_mark  # where the bracket or quote that never closes was opened
    line = mark.line + 1 if mark else None
    written = text.split("\n")[mark.line] if mark else ""
    if "\t" in written:
        advice = "Indent with spaces, not tabs."
    elif "flow" in str(error.context):
        advice = "Close each { and [; inside them, quote an expression with brackets or commas."
    else:
        advice = "Check the indentation, and that a space follows each colon."
    return Fault(f"not valid YAML: {error.problem}. {advice}", file=file, line=line)


class _Reader:
    def __init__(self, file: str) -> None:
        self.file = file
        self.lines: dict[Key, int] = {}
        self.entries = 0

    def refuse(self, node: yaml.Node, message: str) -> DeckError:
        return DeckError([Fault(message, file=self.file, line=node.start_mark.line + 1)])

    def read(self, node: yaml.Node, key: Key) -> Any:
        self.entries += 1
        if len(key) > MAX_DEPTH:
            raise self.refuse(node, f"entries are nested more than {MAX_DEPTH} deep.")
        if self.entries > MAX_ENTRIES:
            raise self.refuse(node, f"the deck has more than {MAX_ENTRIES:,} entries.")
        if isinstance(node, yaml.MappingNode):
            return self.read_mapping(node, key)
        if isinstance(node, yaml.SequenceNode):
            for index, item in enumerate(node.value):
                self.lines[*key, index] = item.start_mark.line + 1
            return [self.read(item, (*key, index)) for index, item in enumerate(node.value)]
        assert isinstance(node, yaml.ScalarNode)
        if node.style:
            return node.value
        if node.value in ("", "~", "null"):
            return None
        if _INTEGER.fullmatch(node.value):
            return int(node.value)
        return float(node.value) if _DECIMAL.fullmatch(node.value) else node.value

    def read_mapping(self, node: yaml.MappingNode, key: Key) -> dict[str, Any]:
        inherited: dict[str, Any] = {}
        own: dict[str, Any] = {}
        first_lines: dict[str, int] = {}
        for name_node, value in node.value:
            name = name_node.value
            if not isinstance(name, str):
                raise self.refuse(name_node, "a name must be a word, not a list or mapping.")
            if name in first_lines:
                message = f"'{name}' is given twice, first on line {first_lines[name]}. Keep one."
                raise self.refuse(name_node, message)
            if node.flow_style and value.value == "" and re.match(r"\d|[^(]*\)", name):
                message = (
                    f"a comma cuts '{name}' off from the value before it. Write numbers with a "
                    "decimal point; inside {...}, put an expression that has a comma in quotes."
                )
                raise self.refuse(name_node, message)
            first_lines[name] = name_node.start_mark.line + 1
            if name == "<<" and isinstance(value, yaml.MappingNode):
                inherited = self.read(value, (*key, name))
            else:
                self.lines[*key, name] = first_lines[name]
                own[name] = self.read(value, (*key, name))
        return inherited | own
