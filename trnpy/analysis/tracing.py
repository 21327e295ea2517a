"""A data-flow analysis of a method's source, which finds the signals behind each assignment.

The trace is conservative: it may find too many dependencies, and gives up on code that it cannot
follow.
"""

import ast
import builtins
import inspect
import operator
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from types import FunctionType, ModuleType
from typing import Any, cast

import numpy as np

from trnpy.analysis.assumptions import Assumptions
from trnpy.analysis.introspection import class_attribute, closure_variables, syntax_tree
from trnpy.analysis.trace_values import (
    UNKNOWN,
    Attribute,
    CallState,
    Frame,
    Names,
    UntraceableError,
    Value,
    join_frames,
    join_values,
)
from trnpy.component.instance import Instance
from trnpy.component.parts import Part

_MAX_CALL_DEPTH = 20
_MAX_PARAMETERS = 64
_PURE_BUILTINS = (abs, bool, float, int, len, max, min, pow, print, range, round, sum)
_COMPARE: dict[type[ast.cmpop], Callable[[Any, Any], Any]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Is: operator.is_,
    ast.IsNot: operator.is_not,
}


def trace(
    instance: Instance, method: str, changing: Names | None, assumptions: Assumptions | None = None
) -> dict[str, Value]:
    """Return the value that a method leaves in each attribute that it sets, by full name.

    The entry with the name of the component itself lists all that the method reads. `changing`
    names the attributes from `setup` that a method may change, or is None if they are not known.
    `assumptions` gathers all about the attributes on which the result depends.
    """
    tracer = _Tracer(instance, changing, assumptions or Assumptions())
    function = class_attribute(type(instance.component), instance.attribute_for(method))
    tracer.call(function, [Value(part=instance.name)], {})
    cells = tracer.frame.cells if tracer.frame else {}
    cells[instance.name] = Value(frozenset(tracer.read))
    return {name: value for name, value in cells.items() if isinstance(name, str)}


class _Tracer:
    def __init__(
        self, instance: Instance, changing: Names | None, assumptions: Assumptions
    ) -> None:
        self.instance = instance
        self.assumptions = assumptions
        self.changing = changing
        self.declared = instance.fields | instance.work
        self.frame: Frame | None = Frame({}, {})  # None where the code cannot be reached
        self.stack: list[CallState] = []
        self.read: set[str] = set()

    @property
    def current_frame(self) -> Frame:
        if self.frame is None:
            raise UntraceableError
        return self.frame

    @contextmanager
    def controlled_by(self, condition: Names) -> Iterator[None]:
        active = self.stack[-1]
        outer = active.control
        active.control |= condition
        yield
        active.control = outer

    def call(self, function: Any, arguments: Sequence[Value], named: dict[str, Value]) -> Value:
        tree = syntax_tree(function) if isinstance(function, FunctionType) else None
        if tree is None or tree.args.vararg or tree.args.kwarg or len(self.stack) > _MAX_CALL_DEPTH:
            raise UntraceableError
        names = [each.arg for each in (*tree.args.posonlyargs, *tree.args.args)]
        if len(names) > _MAX_PARAMETERS:
            raise UntraceableError
        defaults = {name: Value() for name in (*names, *(a.arg for a in tree.args.kwonlyargs))}
        outer = self.current_frame.variables
        self.frame = Frame(
            defaults | dict(zip(names, arguments, strict=False)) | named, self.current_frame.cells
        )
        self.stack.append(active := CallState(function))
        self.run(tree.body)
        self.stack.pop()
        exits = [Frame({}, frame.cells) for frame in (self.frame, *active.returns) if frame]
        self.frame = join_frames(exits, active.guards)
        self.current_frame.variables = outer
        return join_values(active.results, active.guards)

    # Statements

    def run(self, statements: Sequence[ast.stmt]) -> None:
        for statement in statements:
            if self.frame is not None:
                self.execute(statement)

    def execute(self, node: ast.stmt) -> None:
        active = self.stack[-1]
        match node:
            case ast.Assign(targets=[ast.Tuple(elts=names)], value=ast.Tuple(elts=items)) if len(
                names
            ) == len(items):
                for name, result in zip(names, [self.evaluate(x) for x in items], strict=True):
                    self.assign(name, result)
            case ast.Assign(targets=targets, value=value):
                result = self.evaluate(value)
                for target in targets:
                    self.assign(target, result)
            case ast.AnnAssign(target=target, value=value):
                if value is not None:
                    self.assign(target, self.evaluate(value))
            case ast.AugAssign(target=target, value=value):
                old, change = self.evaluate(target), self.evaluate(value)
                self.mutate(old, self.sources(change))
                self.assign(target, Value(self.sources(old, change), old.arrays))
            case ast.Expr(value=value):
                self.evaluate(value)
            case ast.If(test=test, body=body, orelse=orelse):
                self.branch(self.evaluate(test), lambda: self.run(body), lambda: self.run(orelse))
            case ast.For(orelse=[]) | ast.While(orelse=[]):
                self.loop(node)
            case ast.Return(value=value):
                active.results.append(Value() if value is None else self.evaluate(value))
                self.jump(active.returns)
            case ast.Break() | ast.Continue():
                self.jump(active.jumps)
            case ast.Raise():
                self.frame = None
            case ast.Assert(test=test):
                self.evaluate(test)
            case ast.Pass():
                pass
            case _:
                raise UntraceableError

    def jump(self, destination: list[Frame]) -> None:
        destination.append(self.current_frame)
        self.stack[-1].guards |= self.stack[-1].control
        self.frame = None

    def branch(self, test: Value, taken: Callable[[], None], other: Callable[[], None]) -> None:
        if test.known is not UNKNOWN:
            return taken() if self.assumptions.test(bool, test) else other()
        condition, before = self.sources(test), self.current_frame.copy()
        with self.controlled_by(condition):
            taken()
            first, self.frame = self.frame, before
            other()
        self.frame = join_frames((first, self.frame), condition)

    def loop(self, node: ast.For | ast.While) -> None:
        active = self.stack[-1]
        outer_jumps, active.jumps = active.jumps, []
        items = self.evaluate(node.iter) if isinstance(node, ast.For) else Value()
        condition: Names = frozenset()
        if isinstance(node, ast.For) and isinstance(items.part, tuple):
            for part in items.part:
                if self.frame is not None:
                    first_jump = len(active.jumps)
                    self.current_frame.variables.pop(getattr(node.target, "id", ""), None)
                    self.assign(node.target, Value(part=part))
                    self.run(node.body)
                    self.frame = join_frames(
                        (self.frame, *active.jumps[first_jump:]), active.guards
                    )
            for frame in (self.frame, *active.jumps):
                if frame is not None:
                    frame.variables.pop(getattr(node.target, "id", ""), None)
        else:
            while True:  # until another iteration of the loop adds nothing
                before = self.current_frame.copy()
                test = items if isinstance(node, ast.For) else self.evaluate(node.test)
                condition = self.sources(test)
                if isinstance(node, ast.For):
                    self.assign(node.target, self.element(items, Value()))
                with self.controlled_by(condition):
                    self.run(node.body)
                self.frame = join_frames(
                    (before, self.frame, *active.jumps), condition | active.guards
                )
                if self.frame == before:
                    break
        self.frame = join_frames((self.frame, *active.jumps), condition | active.guards)
        active.jumps = outer_jumps

    def assign(self, target: ast.expr, value: Value) -> None:
        match target:
            case ast.Name(id=name):
                self.current_frame.variables[name] = replace(value)
            case ast.Tuple(elts=targets):
                for each in targets:
                    self.assign(each, join_values([value]))
            case ast.Subscript(value=base, slice=index):
                array = self.evaluate(base)
                self.mutate(array, self.sources(value, self.evaluate(index), array))
            case ast.Attribute(value=base, attr=attribute):
                owner = self.evaluate(base).part
                if not isinstance(owner, str):
                    raise UntraceableError
                name = f"{owner}.{attribute}"
                self.current_frame.cells[name] = Value(
                    self.sources(value), copy_of=value.copy_of, is_set=True
                )
            case _:
                raise UntraceableError

    def mutate(self, target: Value, sources: Names) -> None:
        for cell in target.arrays:
            old = self.current_frame.cells.get(cell, Value())
            self.current_frame.cells[cell] = Value(old.sources | sources)

    # Expressions

    def sources(self, *values: Value) -> Names:
        joined, cells = join_values(values), self.current_frame.cells
        return joined.sources.union(*[cells[cell].sources for cell in cells.keys() & joined.arrays])

    def computed(self, node: ast.AST, *values: Value) -> Value:
        """Return a value computed from others. It is a new array if one of them may be an array."""
        is_array = any(value.arrays for value in values)
        return Value(self.sources(*values), frozenset([node] if is_array else []))

    def element(self, base: Value, index: Value, axes: int = 1) -> Value:
        if isinstance(base.part, tuple) and isinstance(index.known, int):
            position = self.assumptions.test(int, index)
            if not -len(base.part) <= position < len(base.part):
                raise UntraceableError
            return Value(part=base.part[position])
        fields = (self.declared.get(cast(str, cell)) for cell in base.arrays)
        # One index into two dimensions gives a row, through which the array can be changed.
        is_scalar = not index.arrays and all(
            field and len(field.declaration.dimensions) <= axes for field in fields
        )
        return Value(self.sources(base, index), frozenset() if is_scalar else base.arrays)

    def evaluate(self, node: ast.expr) -> Value:
        match node:
            case ast.Constant(value=constant):
                return Value(known=constant)
            case ast.Name(id=name):
                return self.current_frame.variables.get(name) or self.global_value(
                    self.lookup_global(name)
                )
            case ast.Attribute(value=base, attr=attribute):
                return self.attribute(self.evaluate(base), attribute)
            case ast.Subscript(value=base, slice=index):
                axes = len(index.elts) if isinstance(index, ast.Tuple) else 1
                return self.element(self.evaluate(base), self.evaluate(index), axes)
            case ast.Call():
                return self.evaluate_call(node)
            case ast.Compare(left=left, ops=[comparison], comparators=[right]):
                a, b = self.evaluate(left), self.evaluate(right)
                if UNKNOWN not in (a.known, b.known) and type(comparison) in _COMPARE:
                    return Value(known=self.assumptions.test(_COMPARE[type(comparison)], a, b))
                return self.computed(node, a, b)
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                inner = self.evaluate(operand)
                known = inner.known
                if known is not UNKNOWN:
                    known = not self.assumptions.test(bool, inner)
                return Value(self.sources(inner), known=known)
            case ast.IfExp(test=test, body=body, orelse=orelse):
                return self.choose(self.evaluate(test), body, orelse)
            case ast.BoolOp(op=kind, values=[first, *others]):
                rest = others[0] if len(others) == 1 else ast.BoolOp(kind, others)
                test_value = self.evaluate(first)
                if isinstance(kind, ast.And):
                    return self.choose(test_value, rest, test_value)
                return self.choose(test_value, test_value, rest)
            case ast.BinOp() | ast.UnaryOp() | ast.Compare() | ast.JoinedStr():
                return self.computed(node, *self.operands(node))
            case ast.Tuple():
                items = tuple(self.operands(node))
                has_part = any(item.part is not None for item in items)
                return Value(items=items) if has_part else join_values(items)
            case ast.FormattedValue():
                return join_values(self.operands(node))
            case ast.List() | ast.Slice():
                return join_values([*self.operands(node), Value(arrays=frozenset([node]))])
        raise UntraceableError

    def operands(self, node: ast.expr) -> list[Value]:
        children = ast.iter_child_nodes(node)
        return [self.evaluate(child) for child in children if isinstance(child, ast.expr)]

    def choose(self, test: Value, first: ast.expr | Value, second: ast.expr | Value) -> Value:
        results: list[Value] = []

        def take(option: ast.expr | Value) -> None:
            results.append(option if isinstance(option, Value) else self.evaluate(option))

        self.branch(test, lambda: take(first), lambda: take(second))
        return results[0] if len(results) == 1 else join_values(results, self.sources(test))

    def lookup_global(self, name: str) -> Any:
        function = self.stack[-1].function
        for names in (closure_variables(function), function.__globals__, vars(builtins)):
            if name in names:
                return names[name]
        raise UntraceableError

    def global_value(self, obj: Any) -> Value:
        """Return the value of a global. An object is refused, since it could keep state."""
        if isinstance(obj, int | float | str | tuple | None):
            return Value()
        if isinstance(obj, np.ndarray):
            return Value(arrays=frozenset([id(obj)]))
        if isinstance(obj, ModuleType | type | np.ufunc) or hasattr(obj, "__name__"):
            return Value(known=obj)
        raise UntraceableError

    def attribute(self, base: Value, attribute: str) -> Value:
        if isinstance(base.known, ModuleType | type):
            if not hasattr(base.known, attribute):
                raise UntraceableError
            return self.global_value(getattr(base.known, attribute))
        if not isinstance(base.part, str):
            return join_values([base])
        name = f"{base.part}.{attribute}"
        if name in self.instance.parts or attribute == "ddt":
            return Value(part=name)
        owner = self.instance.parts.get(base.part)  # None for the rates
        member = class_attribute(type(owner), attribute)
        if isinstance(member, property):
            return self.call(member.fget, [base], {})
        if isinstance(member, FunctionType):
            raise UntraceableError  # a bound method that is kept for later
        return self.read_attribute(name, Attribute(base.part[len(self.instance.name) :], attribute))

    def read_attribute(self, name: str, origin: Attribute) -> Value:
        value_from_setup = self.assumptions.read(self.instance, origin)
        if isinstance(value_from_setup, tuple) and all(
            isinstance(each, Part) for each in value_from_setup
        ):
            names = {id(part): each for each, part in self.instance.parts.items()}
            return Value(part=tuple(names[id(each)] for each in value_from_setup))
        if isinstance(value_from_setup, Part):
            raise UntraceableError
        declared = self.declared.get(name)
        role = declared.role if declared else "derived"
        fixed = role == "parameter" or (role == "input" and value_from_setup is None)
        if role == "derived" and value_from_setup is not UNKNOWN and self.changing is not None:
            fixed = name not in self.changing
        if not fixed and role != "output":
            self.read.add(name)
        if not isinstance(value_from_setup, int | float | str | np.generic | None) and not _is_time(
            name
        ):
            return Value(frozenset([] if fixed else [name]), frozenset([name]))
        if name in self.current_frame.cells:
            return self.current_frame.cells[name]
        if fixed:
            return Value(known=value_from_setup, origin=origin)
        return Value(frozenset([name]), copy_of=name if role == "input" else None)

    def positional_arguments(self, node: ast.Call) -> list[Value]:
        """Evaluate the arguments of a call. Only the last may be unpacked with a star."""
        match node.args:
            case [*leading, ast.Starred(value=last)]:
                return [*map(self.evaluate, leading), *_unpack(self.evaluate(last))]
        return [self.evaluate(argument) for argument in node.args]

    def evaluate_call(self, node: ast.Call) -> Value:
        arguments = self.positional_arguments(node)
        named = {keyword.arg or "": self.evaluate(keyword.value) for keyword in node.keywords}
        if "" in named:
            raise UntraceableError
        callee = node.func
        if not isinstance(callee, ast.Attribute):
            return self.apply(node, self.evaluate(callee), arguments, named)
        after = None
        match callee.value:
            case ast.Call(func=ast.Name(id="super"), args=[]):
                code = self.stack[-1].function.__code__
                base, after = (
                    self.current_frame.variables[code.co_varnames[0]],
                    self.lookup_global("__class__"),
                )
            case _:
                base = self.evaluate(callee.value)
        if isinstance(base.part, str) and base.part in self.instance.parts:
            method = class_attribute(type(self.instance.parts[base.part]), callee.attr, after)
            if isinstance(method, FunctionType):
                return self.call(method, [base, *arguments], named)
            if isinstance(method, staticmethod):
                return self.apply(node, Value(known=method.__func__), arguments, named)
            if method is not None:
                raise UntraceableError
        return self.apply(node, self.attribute(base, callee.attr), arguments, named)

    def apply(
        self, node: ast.Call, callee: Value, arguments: list[Value], named: dict[str, Value]
    ) -> Value:
        function, given = callee.known, [*arguments, *named.values()]
        if function is len and isinstance(arguments[0].part, tuple):
            return Value(known=len(arguments[0].part))
        if any(function is each for each in _PURE_BUILTINS) or _is_math(function):
            return Value(self.sources(*given))
        if isinstance(function, np.ufunc) and len(given) == function.nin:
            return self.computed(node, *given)
        takes_mutables = any(each.arrays or each.items or each.part is not None for each in given)
        if takes_mutables and _is_root_finder(function):
            names = inspect.signature(function).parameters
            return self.find_root(node, dict(zip(names, arguments, strict=False)) | named)
        if takes_mutables and isinstance(function, FunctionType) and not _is_numpy(function):
            return self.call(function, arguments, named)
        joined = join_values([callee, *given])
        sources = self.sources(joined)
        self.mutate(joined, sources)
        cells: set[Hashable] = {node, *joined.arrays}
        return Value(sources, frozenset(cells))

    def find_root(self, node: ast.Call, given: dict[str, Value]) -> Value:
        """Trace `trnpy.numerics.find_root` as repeated calls of the functions that it is given."""
        functions = [given.pop(name) for name in ("function", "derivative") if name in given]
        arguments = _unpack(given.pop("args", Value()))
        root = self.sources(*given.values())
        while True:  # until another iteration adds nothing
            before, known = self.current_frame.copy(), root
            for function in (each for each in functions if each.known is not None):
                root |= self.sources(self.apply(node, function, [Value(root), *arguments], {}))
            self.frame = join_frames((before, self.frame), root)
            if root == known and self.frame == before:
                return Value(root)


def _unpack(sequence: Value) -> list[Value]:
    """Return the arguments that `*sequence` stands for. Without a part, any may be any element."""
    return list(sequence.items) or [join_values([sequence])] * _MAX_PARAMETERS


def _is_root_finder(function: Any) -> bool:
    name = getattr(function, "__module__", None), getattr(function, "__name__", None)
    return name == ("trnpy.numerics.roots", "find_root")


def _is_time(name: str) -> bool:
    return name.rpartition(".")[2] in ("time", "substep")


def _is_math(function: Any) -> bool:
    return getattr(function, "__module__", None) == "math"


def _is_numpy(function: FunctionType) -> bool:
    return (function.__module__ or "").partition(".")[0] in ("numpy", "scipy")
