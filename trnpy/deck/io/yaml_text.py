"""YAML to plain data and back, without YAML's guesses about what a word means."""

import re
from itertools import pairwise
from typing import Any

import yaml

from trnpy.deck.expressions.syntax import LIST_ADVICE
from trnpy.deck.io.text_cleanup import clean_up_text
from trnpy.deck.source import Key
from trnpy.errors import DeckError, Fault

MAX_DEPTH = 30
MAX_ENTRIES = 1_000_000  # after aliases are expanded

_TOO_DEEP_MESSAGE = f"entries are nested more than {MAX_DEPTH} deep."
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_INTEGER = re.compile(r"[-+]?[0-9]{1,15}")
_DECIMAL = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


def read_yaml(text: str, file: str) -> tuple[Any, dict[Key, int]]:
    """Return the data in a YAML text, and the line of each entry.

    Scalars become numbers where they look like decimal numbers, and stay text otherwise. So `on`,
    `no` and `06:30` stay as they are written.
    """
    text = clean_up_text(text)
    try:
        _check_limits(text, file)
        root = yaml.compose(text, Loader=_LOADER)
    except yaml.MarkedYAMLError as error:
        raise DeckError([_syntax_fault(error, text, file)]) from None
    except (yaml.YAMLError, UnicodeError):
        message = "this is not a YAML text. A deck is a text file that starts with 'trnpy: 1'."
        raise DeckError([Fault(message, file=file)]) from None
    reader = _Reader(file)
    return (None if root is None else reader.read(root, ())), reader.lines


def write_yaml(data: Any) -> str:
    """Return plain data as YAML text, in the layout of a deck."""
    return yaml.dump(
        data,
        Dumper=_Dumper,
        sort_keys=False,
        allow_unicode=True,
        default_flow_style=None,
        width=100,
    )


class _Dumper(yaml.SafeDumper):
    """A YAML writer that gives a line to each connection, and to each entry of a long mapping."""

    def represent_data(self, data: Any) -> yaml.Node:
        node = super().represent_data(data)
        has_connections = isinstance(data, list) and any(" -> " in str(item) for item in data[:1])
        if isinstance(node, yaml.CollectionNode) and node.flow_style:
            node.flow_style = not has_connections and (
                isinstance(data, list) or len(str(data)) <= 95
            )
        return node


def _check_limits(text: str, file: str) -> None:
    """Refuse YAML that is too deep or too large, from its events and before anything is built."""
    anchors: dict[str, tuple[int, int]] = {}  # the entry count and the depth of each anchor
    nested: list[list[Any]] = [[None, 0, 0]]  # anchor, entries before it, and depth below it
    entry_count = 0
    for event in yaml.parse(text, Loader=_LOADER):
        depth = 0
        if isinstance(event, yaml.AliasEvent):
            is_recursive = any(event.anchor == each[0] for each in nested)
            count, depth = (
                (0, MAX_DEPTH + 1) if is_recursive else anchors.get(event.anchor or "", (0, 0))
            )
            entry_count += count
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before, depth = nested.pop()
            anchors[anchor] = (entry_count - before, depth := depth + 1)
        elif isinstance(event, yaml.NodeEvent):
            anchors[event.anchor or ""] = (1, 0)
            if isinstance(event, yaml.CollectionStartEvent):
                nested.append([event.anchor, entry_count, 0])
            entry_count += 1
        nested[-1][2] = max(nested[-1][2], depth)
        is_too_deep = len(nested) - 1 + depth > MAX_DEPTH
        if is_too_deep or entry_count > MAX_ENTRIES:
            message = f"the deck has more than {MAX_ENTRIES:,} entries, with its aliases expanded."
            if is_too_deep:
                message = _TOO_DEEP_MESSAGE
            line = event.start_mark.line + 1 if event.start_mark else None
            raise DeckError([Fault(message, file=file, line=line)])


def _syntax_fault(error: yaml.MarkedYAMLError, text: str, file: str) -> Fault:
    """Return the fault for an error of the YAML parser, with advice that fits its line."""
    mark = error.problem_mark
    if "nesting" in str(error.problem):  # libyaml looks ahead, and may meet its own limit first
        return Fault(_TOO_DEEP_MESSAGE, file=file, line=mark.line + 1 if mark else None)
    is_open = "flow" in str(error.context) or "scanning" in str(error.context)
    if error.context_mark and is_open and "tab" not in str(error.problem):
        mark = error.context_mark  # where the bracket or quote that never closes was opened
    line = mark.line + 1 if mark else None
    written = "".join(text.split("\n")[mark.line : mark.line + 1]) if mark else ""
    if "\t" in written:
        advice = "Indent with spaces alone, or with tabs alone."
    elif "alias" in f"{error.context} {error.problem}" and re.search(
        r"\*\w*[.*]|\*_|\*\W*$", written
    ):
        advice = 'Put a pattern that starts with * in quotes, as in "*.power".'
    elif re.search(r"\[[-+\d.,eE ]+\] *[^\s,\]}#]", written):
        advice = LIST_ADVICE
    elif "flow" in str(error.context):
        advice = "Close each { and [; inside them, quote an expression with brackets or commas."
    else:
        advice = "Check the indentation, and that a space follows each colon."
    return Fault(f"not valid YAML: {error.problem}. {advice}", file=file, line=line)


class _Reader:
    """A converter from YAML nodes to plain data, which records the line of each entry."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.lines: dict[Key, int] = {}

    def error(self, node: yaml.Node, message: str) -> DeckError:
        return DeckError([Fault(message, file=self.file, line=node.start_mark.line + 1)])

    def read(self, node: yaml.Node, key: Key) -> Any:
        if isinstance(node, yaml.MappingNode):
            return self.read_mapping(node, key)
        if isinstance(node, yaml.SequenceNode):
            self.refuse_decimal_commas(node)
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

    def refuse_decimal_commas(self, node: yaml.SequenceNode) -> None:
        """Refuse a list such as `[1,5, 2,5]`, whose spaces suggest two numbers and not four."""
        commas = [
            (first, second.start_mark.index - first.end_mark.index == 1)
            for first, second in pairwise(node.value if node.flow_style else ())
            if str(first.value)[-1:].isdigit() and str(second.value)[:1].isdigit()
            if first.start_mark.line == second.start_mark.line
        ]
        unspaced = [first for first, is_unspaced in commas if is_unspaced]
        if unspaced and len(unspaced) < len(commas):
            message = (
                f"the comma after '{unspaced[0].value}' may be a decimal one. Write numbers with a "
                "decimal point, and a blank after each comma between them."
            )
            raise self.error(unspaced[0], message)

    def read_mapping(self, node: yaml.MappingNode, key: Key) -> dict[str, Any]:
        inherited: dict[str, Any] = {}
        own: dict[str, Any] = {}
        first_lines: dict[str, int] = {}
        for name_node, value in node.value:
            name = name_node.value
            if not isinstance(name, str):
                raise self.error(name_node, "a name must be a word, not a list or mapping.")
            if name in first_lines:
                message = f"'{name}' is given twice, first on line {first_lines[name]}. Keep one."
                raise self.error(name_node, message)
            if node.flow_style and value.value == "" and re.match(r"\d|[^(]*\)", name):
                message = (
                    f"a comma cuts '{name}' off from the value before it. Write numbers with a "
                    "decimal point; inside {...}, put an expression that has a comma in quotes."
                )
                raise self.error(name_node, message)
            first_lines[name] = name_node.start_mark.line + 1
            if name == "<<" and isinstance(value, yaml.MappingNode):
                inherited = self.read(value, (*key, name))
            else:
                self.lines[*key, name] = first_lines[name]
                own[name] = self.read(value, (*key, name))
        return inherited | own
