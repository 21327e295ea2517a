"""The reference of the public Python names, made from their docstrings.

Signatures are read from the source, so that the pages are the same with every version of numpy.
"""

import ast
import dataclasses
import inspect
import re
import textwrap
from functools import cache
from importlib import import_module
from importlib.util import resolve_name
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple, get_args

from trnpy.component.declarations import Declaration

from . import markdown

INTRODUCTION = """\
This page lists the modules that make up the public Python interface. Each link leads to the
signatures and docstrings of a module's names, which `help()` shows too. The classes of
`trnpy.components` are public as well, and have [their own reference](components.md). Every
other module is internal. For examples, see [Scripting in Python](../how-to/scripting.md)."""

NOTE = """\
This page is the reference for one module of the [Python interface](../python.md).
`docs/make_reference.py` generates it from the docstrings."""

SECTION = re.compile(
    r"^(Args|Attributes|Returns|Yields|Raises|Source|Limits|Examples?):\n((?:(?: {4}.*)?\n)+)", re.M
)
ENTRY = re.compile(r"^(\*{0,2}[\w.]+(?:, \w+)*): (.*(?:\n .*)*)", re.M)
TABLE_HEADINGS = {"Args": "Argument", "Attributes": "Attribute", "Raises": "Raises"}
LINE_LENGTH = 88


class Definition(NamedTuple):
    node: ast.stmt
    doc: str  # of an assignment: the string below it, or else the comment beside or above it


def pages(modules):
    """Return the text of the index and of each module's page, by its path in `docs/reference`."""
    found, links = {}, []
    modules = [import_module(name) for name in modules]
    exported = (getattr(module, name) for module in modules for name in module.__all__)
    public = {thing for thing in exported if inspect.isclass(thing)}
    for module in modules:
        path = f"python/{module.__name__}.md"
        found[path] = module_page(module, public)
        links.append((f"`{module.__name__}`", path, first_paragraph(module.__doc__)))
    index = ["# Python interface", "", INTRODUCTION, ""]
    index += markdown.link_table(["Module", "Contents"], links)
    return found | {"python.md": markdown.page(index)}


def module_page(module, public):
    links, details, anchors = [], [], []
    for name in sorted(module.__all__, key=lambda name: (name.lower(), name)):
        thing = getattr(module, name)
        if is_defined_here(thing) and inspect.isclass(thing):
            doc, lines = own_docstring(thing), class_lines(thing, public)
        elif is_defined_here(thing):
            doc, lines = inspect.getdoc(thing), function_lines(name, thing)
        else:
            doc = (definition := find_definition(module.__name__, name)).doc
            lines = constant_lines(name, thing, definition)
        anchor = markdown.anchor(name)
        repeats = anchors.count(anchor)  # a class and a function may differ only in case
        anchors.append(anchor)
        links.append(
            (f"`{name}`", f"#{anchor}" + f"-{repeats}" * bool(repeats), first_paragraph(doc))
        )
        details += ["", f"## `{name}`", "", *lines]
    head = [f"# `{module.__name__}`", "", docstring_text(module.__doc__), "", NOTE, ""]
    return markdown.page([*head, *markdown.link_table(["Name", "Summary"], links), *details])


def is_defined_here(thing):
    """Whether this is a function or a class of trnpy, and so no constant or type alias."""
    is_code = inspect.isroutine(thing) or inspect.isclass(thing)
    return is_code and thing.__module__.partition(".")[0] == "trnpy"


def constant_lines(name, value, definition):
    text = ast.unparse(definition.node.value)
    if isinstance(value, float):
        text = f"{value:.12g}"
    shown = text if len(text) <= LINE_LENGTH else "..."
    return [*code(f"{name} = {shown}"), docstring_text(definition.doc)]


def function_lines(name, function):
    return [*code(signature(name, function)), docstring_text(inspect.getdoc(function))]


def class_lines(cls, public):
    """Describe a class with its own members, and with those that it has from internal parents."""
    parents = [each for each in cls.__mro__[1:] if each in public]
    inherited = {base for parent in parents for base in parent.__mro__}
    members = {}
    for base in reversed(cls.__mro__):
        if base not in inherited and is_defined_here(base):
            body = find_definition(base.__module__, base.__name__).node.body
            members |= definitions(body, base.__module__)
    members = {name: each for name, each in members.items() if not name.startswith("_")}
    if issubclass(cls, Declaration):  # users only call these; their members serve the engine
        members = {}

    doc = own_docstring(cls)
    lines = [*code(constructor(cls, members)), docstring_text(doc), ""]
    if parents:
        lines += [f"It derives from `{parents[0].__name__}`.", ""]
    listed = section(doc, "Args") + section(doc, "Attributes")
    described = {name for names, _ in ENTRY.findall(listed) for name in re.findall(r"\w+", names)}
    fields = getattr(cls, "__dataclass_fields__", {})
    attributes, methods = [], []
    for name, definition in members.items():
        member = inspect.getattr_static(cls, name, None)
        if not isinstance(definition.node, ast.FunctionDef):
            metadata = fields[name].metadata if name in fields else {}
            text = definition.doc or metadata.get("doc") or getattr(member, "doc", "")
        elif callable(getattr(cls, name)):
            title = f"{cls.__name__}.{name}"
            methods += ["", f"### `{title}`", "", *function_lines(name, getattr(cls, name))]
            continue
        else:
            text = ast.get_docstring(definition.node)
        if text and name not in described:
            attributes.append((f"`{name}`", text))
    if attributes:
        lines += markdown.table(["Attribute", "Meaning"], attributes)
    return lines + methods


def own_docstring(cls):
    return ast.get_docstring(find_definition(cls.__module__, cls.__name__).node) or ""


def constructor(cls, members):
    """Return the signature of a class, from its `__init__` or else from its fields."""
    init = cls.__init__
    if (
        inspect.isfunction(init)
        and init.__code__.co_filename.endswith(".py")
        and is_defined_here(init)
    ):
        return signature(f"class {cls.__name__}", init).removesuffix(" -> None")
    if not is_record(cls):
        return f"class {cls.__name__}"
    arguments = []
    for name, each in inspect.signature(cls).parameters.items():
        if name in members:
            if each.kind is each.KEYWORD_ONLY and "*" not in arguments:
                arguments.append("*")
            default = f" = {each.default!r}" if is_plain(each.default) else " = ..."
            text = f"{name}: {annotation(members[name].node.annotation)}"
            arguments.append(text if each.default is each.empty else text + default)
    return call_text(f"class {cls.__name__}", arguments)


def is_record(cls):
    return dataclasses.is_dataclass(cls) or hasattr(cls, "_fields")


def is_plain(value):
    return isinstance(value, int | float | str | None)


def signature(name, function):
    node = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    given = node.args
    positional = [*given.posonlyargs, *given.args]
    padding = [None] * (len(positional) - len(given.defaults))
    actual = inspect.signature(function).parameters

    def argument(each, default=None, stars=""):
        text = stars + each.arg + (f": {annotation(each.annotation)}" if each.annotation else "")
        if default is None:
            return text
        value = actual[each.arg].default
        return f"{text} = {repr(value) if is_plain(value) else ast.unparse(default)}"

    arguments = list(map(argument, positional, padding + given.defaults))
    if given.posonlyargs:
        arguments.insert(len(given.posonlyargs), "/")
    if given.vararg or given.kwonlyargs:
        arguments.append(argument(given.vararg, stars="*") if given.vararg else "*")
    arguments += map(argument, given.kwonlyargs, given.kw_defaults)
    if given.kwarg and "Unpack[" in ast.unparse(given.kwarg):
        (options,) = get_args(inspect.get_annotations(function, eval_str=True)[given.kwarg.arg])
        arguments += [] if given.vararg or given.kwonlyargs else ["*"]
        arguments += [f"{option} = ..." for option in options.__annotations__]
    elif given.kwarg:
        arguments.append(argument(given.kwarg, stars="**"))
    shown = [text for text in arguments if not re.match(r"(self|cls)\b|_", text)]
    shown = shown[1:] if shown[:1] == ["/"] else shown
    return call_text(name, shown, f" -> {annotation(node.returns)}" if node.returns else "")


def annotation(node):
    is_quoted = isinstance(node, ast.Constant) and isinstance(node.value, str)
    return node.value if is_quoted else ast.unparse(node)


def call_text(name, arguments, ending=""):
    text = f"{name}({', '.join(arguments)}){ending}"
    if len(text) <= LINE_LENGTH:
        return text
    return "\n".join([f"{name}(", *(f"    {each}," for each in arguments), f"){ending}"])


def code(text):
    """A block that is highlighted as Python. The tests run only blocks that are marked `python`."""
    return ["```py", text, "```", ""]


def docstring_text(doc):
    """Convert a docstring in Google's style, with tables for its lists of names."""

    def convert(found):
        title, body = found[1], textwrap.dedent(found[2]).strip()
        if title in TABLE_HEADINGS and ENTRY.match(body):
            rows = [(f"`{name}`", text) for name, text in ENTRY.findall(body)]
            meaning = "When" if title == "Raises" else "Meaning"
            return "\n".join(markdown.table([TABLE_HEADINGS[title], meaning], rows))
        if title.startswith("Example"):
            return "\n".join([f"**{title}:**", "", *code(body)])
        return f"**{title}:** {markdown.prose(body)}"

    text, pieces, position = inspect.cleandoc(doc or "") + "\n", [], 0
    for found in SECTION.finditer(text):
        pieces += [markdown.prose(text[position : found.start()]), convert(found)]
        position = found.end()
    pieces.append(markdown.prose(text[position:]))
    return "\n\n".join(piece.strip("\n") for piece in pieces if piece.strip())


def section(doc, title):
    return textwrap.dedent(dict(SECTION.findall(doc + "\n")).get(title, ""))


def first_paragraph(doc):
    return inspect.cleandoc(doc or "").partition("\n\n")[0]


def find_definition(module, name):
    """Find the statement that defines a name, following imports to the module that has it."""
    body = ast.parse(source(module)).body
    if found := definitions(body, module).get(name):
        return found
    for node in body:
        for alias in node.names if isinstance(node, ast.ImportFrom) else ():
            if name == (alias.asname or alias.name):
                relative = "." * node.level + (node.module or "")
                origin = resolve_name(relative, import_module(module).__package__)
                return find_definition(origin, alias.name)
    raise LookupError(f"{module} neither defines nor imports {name}")


def definitions(body, module):
    """The functions, classes and assignments among some statements, by name."""
    found, lines = {}, source(module).splitlines()
    for node, following in zip(body, [*body[1:], None], strict=True):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            if not any(ast.unparse(each).endswith(".setter") for each in node.decorator_list):
                found[node.name] = Definition(node, "")
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            below = following.value if isinstance(following, ast.Expr) else None
            above = takewhile(lambda line: line.startswith("# "), lines[node.lineno - 2 :: -1])
            comment = lines[node.end_lineno - 1].partition("  # ")[2]
            comment = comment or " ".join(line[2:] for line in reversed(list(above)))
            doc = below.value if isinstance(below, ast.Constant) else comment
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                found[ast.unparse(target)] = Definition(node, "" if "type: ignore" in doc else doc)
    return found


@cache
def source(module):
    """The text of a module, or of its stub if that lists names which are imported lazily."""
    path = Path(import_module(module).__file__)
    stub = path.with_suffix(".pyi")
    return (stub if stub.exists() else path).read_text("utf-8")
