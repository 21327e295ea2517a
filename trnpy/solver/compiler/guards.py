"""A compiler pass that makes machine code raise errors and heed Ctrl-C as Python does."""

# numba's base classes and decorators for extensions have no annotations.
# mypy: allow-subclassing-any, allow-untyped-decorators

import operator
from collections.abc import Iterator
from typing import Any

from numba.core import analysis, ir, types
from numba.core.compiler import CompilerBase, DefaultPassBuilder
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import build_definitions, get_definition, guard
from numba.core.typed_passes import NopythonTypeInference
from numba.core.untyped_passes import IRProcessing
from numba.extending import intrinsic, register_jitable

from trnpy.solver.compiler.checked_math import power
from trnpy.solver.compiler.deferred_linking import defer_code_generation, keep_bitcode
from trnpy.solver.compiler.intrinsics import count_iterations, iterations_to_count
from trnpy.solver.compiler.numpy_overloads import unaliased
from trnpy.solver.compiler.super_calls import ResolveSuperCalls
from trnpy.solver.compiler.type_checks import CheckTypes

register_jitable(power)


class GuardedCompiler(CompilerBase):
    """numba's own pipeline with the guards added."""

    def define_pipelines(self) -> list[Any]:
        keep_bitcode(self.state)
        pipeline = DefaultPassBuilder.define_nopython_pipeline(self.state)
        pipeline.add_pass_after(ResolveSuperCalls, IRProcessing)
        pipeline.add_pass_after(_AddGuards, ResolveSuperCalls)
        pipeline.add_pass_after(CheckTypes, NopythonTypeInference)
        pipeline.finalize()
        return [pipeline]


class GuardedHelperCompiler(GuardedCompiler):
    """The guarded pipeline for a function that only other compiled code calls."""

    def define_pipelines(self) -> list[Any]:
        pipelines = super().define_pipelines()
        defer_code_generation(self.state)
        return pipelines


@intrinsic
def _require_set(typing_context: Any, is_set: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        with builder.if_then(builder.not_(arguments[0]), likely=False):
            context.call_conv.return_user_exc(builder, UnboundLocalError)
        return context.get_dummy_value()

    return types.none(types.boolean), generate


@register_pass(mutates_CFG=False, analysis_only=False)
class _AddGuards(FunctionPass):
    """Adds checks for Ctrl-C in loops, for unset variables and for the domain of powers."""

    _name = "trnpy_add_guards"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        function = state.func_ir
        blocks, first = function.blocks, min(function.blocks)
        graph, uses = analysis.compute_cfg_from_blocks(blocks), analysis.compute_use_defs(blocks)
        live = _read_before_set(graph, uses, first)
        writer = _GuardWriter(
            function, blocks[first], sorted(n for n in live if not n.startswith("$"))
        )
        for label, block in blocks.items():
            prologue = list(writer.prologue()) if label == first else []
            if label in graph.loops():
                prologue += writer.count_pass(block)
            block.body = prologue + [new for old in block.body for new in writer.guarded(old)]
        function._definitions = build_definitions(blocks)
        return True


def _read_before_set(graph: Any, uses: Any, first: int) -> set[str]:
    """Return the variables that some path from the first block reads before it sets them."""
    live = {label: set(names) for label, names in uses.usemap.items()}
    size = None
    while size != (size := sum(map(len, live.values()))):
        for label in graph.nodes():
            for successor, _ in graph.successors(label):
                live[label] |= live[successor] - uses.defmap[label]
    return live[first]


def _is_in_place(value: Any) -> bool:
    return isinstance(value, ir.Expr) and value.op == "inplace_binop"


def _is_getiter(value: Any) -> bool:
    return isinstance(value, ir.Expr) and value.op == "getiter"


class _GuardWriter:
    """Writes the guards of one function as statements of numba's intermediate representation."""

    def __init__(self, function: Any, first_block: Any, maybe_unset: list[str]) -> None:
        self.function, self.scope, self.place = function, first_block.scope, first_block.loc
        self.iterations = self.scope.redefine("_trnpy_iterations", self.place)
        self.per_pass = {  # what each `for` loop adds to the iterations, by its iterator
            name: self.scope.redefine("_trnpy_per_pass", self.place)
            for block in function.blocks.values()
            for name in (
                each.target.name for each in block.find_insts(ir.Assign) if _is_getiter(each.value)
            )
        }
        self.flags = {n: self.scope.redefine(f"_trnpy_has_{n}", self.place) for n in maybe_unset}

    def constant(self, target: Any, value: Any) -> Any:
        return ir.Assign(ir.Const(value, self.place, use_literal_type=False), target, self.place)

    def prologue(self) -> Iterator[Any]:
        yield self.constant(self.iterations, 0)
        yield from (self.constant(flag, False) for flag in self.flags.values())

    def call(self, target: Any, function: Any, *arguments: Any) -> Iterator[Any]:
        callee = self.scope.make_temp(self.place)
        yield ir.Assign(ir.Global("guard", function, self.place), callee, self.place)
        yield ir.Assign(ir.Expr.call(callee, list(arguments), (), self.place), target, self.place)

    def count_pass(self, header: Any) -> Iterator[Any]:
        """Count one pass of the loop that starts with this block."""
        more = self.scope.make_temp(self.place)
        yield self.constant(more, 1)
        for advance in header.find_exprs("iternext"):
            more = self.per_pass.get(self.origin(advance.value).name, more)
        yield from self.call(self.iterations, count_iterations, self.iterations, more)

    def origin(self, variable: Any) -> Any:
        """Return the variable of which this one is only ever a copy."""
        sources = self.function._definitions[variable.name]
        sources = [s for s in sources if not (isinstance(s, ir.Var) and s.name == variable.name)]
        is_copy = len(sources) == 1 and isinstance(sources[0], ir.Var)
        return self.origin(sources[0]) if is_copy else variable

    def count_loop(self, iterator: Any, iterable: Any) -> Iterator[Any]:
        """Count the iterations of a `for` loop that is about to begin."""
        counts, at_once = self.scope.make_temp(self.place), self.scope.make_temp(self.place)
        yield from self.call(counts, iterations_to_count, iterable)
        for index, target in enumerate((at_once, self.per_pass[iterator.name])):
            item = ir.Expr.static_getitem(counts, index, None, self.place)
            yield ir.Assign(item, target, self.place)
        yield from self.call(self.iterations, count_iterations, self.iterations, at_once)

    def guarded(self, statement: Any) -> Iterator[Any]:
        self.place = statement.loc
        names = [variable.name for variable in statement.list_vars()]
        target = statement.target if isinstance(statement, ir.Assign) else None
        if target is not None:
            names.remove(target.name)
        for name in sorted(self.flags.keys() & names):
            yield from self.call(self.scope.make_temp(self.place), _require_set, self.flags[name])
        if target is not None and _is_getiter(statement.value):
            yield from self.count_loop(target, statement.value.value)
        if target is not None and self.is_unsafe_power(value := statement.value):
            yield from self.call(target, power, value.lhs, value.rhs)
        elif target is not None and _is_in_place(value := statement.value):
            right = self.scope.make_temp(self.place)
            yield from self.call(right, unaliased, value.rhs)
            value.rhs = right
            yield statement
        else:
            yield statement
        if target is not None and target.name in self.flags:
            yield self.constant(self.flags[target.name], True)

    def is_unsafe_power(self, value: Any) -> bool:
        if not (isinstance(value, ir.Expr) and value.op == "binop" and value.fn is operator.pow):
            return False
        origin = guard(get_definition, self.function, value.rhs)
        exponent = None if isinstance(origin, ir.Expr) else getattr(origin, "value", None)
        return not (isinstance(exponent, int) and exponent >= 0)
