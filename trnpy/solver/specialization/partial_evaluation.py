"""Compiling the kernel's bitcode for one structure."""

from collections.abc import Iterable
from typing import Any

import llvmlite.binding as llvm
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target

from trnpy.solver.compiler.layout import SLOT_BYTES
from trnpy.solver.compiler.machine_code import Bitcode, cache_entry
from trnpy.solver.specialization import ir_text
from trnpy.solver.specialization.ir_text import MEMORY
from trnpy.solver.specialization.structure import Structure

_MAX_ROUNDS = 20
_SMALL_FUNCTION = 4  # basic blocks, as in `len` and in indexing
_INLINE = ("always_inliner", "global_dead_code_eliminate", "ipsccp", "sroa")
_SIMPLIFY = ("instruction_combine", "simplify_cfg")
_UNROLL = ("loop_simplify", "lcssa", "loop_rotate", "loop_unroll")

_ENTRY = """
target datalayout = "{data_layout}"
@{memory} = global [{size} x i8] zeroinitializer, align 64
declare i32 @"{kernel}"(ptr, ptr, ptr)
define ptr @"{symbol}"(ptr %unused) {{
  %is_query = icmp eq ptr %unused, null
  br i1 %is_query, label %done, label %run
run:
  call i32 @"{kernel}"(ptr %unused, ptr %unused, ptr @{memory})
  br label %done
done:
  ret ptr @{memory}
}}
"""


def specialize(structure: Structure, symbol: str) -> dict[str, Any]:
    """Return the machine code of the kernel for a structure, as an entry of the cache."""
    known, methods = _known_bytes(structure), dict.fromkeys(structure.calls.values())
    with global_compiler_lock:
        codegen = cpu_target.target_context.codegen()
        module = _parse_bitcode(structure.kernel)
        entry = _ENTRY.format(
            data_layout=module.data_layout,
            memory=MEMORY,
            size=structure.size * SLOT_BYTES,
            kernel=structure.kernel.symbol,
            symbol=symbol,
        )
        module.link_in(llvm.parse_assembly(entry))
        _hide_all_but(module, symbol, MEMORY)
        calls = {slot * SLOT_BYTES: f'@"{each.symbol}"' for slot, each in structure.calls.items()}
        _inline(module, codegen)
        # LLVM unrolls no loop with a call that it may yet inline.
        for function in filter(_is_undecided, module.functions):
            function.add_function_attribute("noinline")
        module = _fold(module, known | calls, codegen, [each.symbol for each in methods])
        for method in methods:
            module.link_in(_parse_bitcode(method))
        _hide_all_but(module, symbol, MEMORY)
        _inline(module, codegen)
        module = _fold(module, known, codegen)
        module = _parse_text(ir_text.without_loop_hints(str(module)))
        _hide_all_but(module, symbol)
        manager, builder = codegen._module_pass_manager()
        manager.run(module, builder)
        module = _parse_text(ir_text.address_from_register(str(module)))
        return cache_entry(symbol, codegen._tm.emit_object(module))


def _parse_bitcode(function: Bitcode) -> Any:
    module = llvm.parse_bitcode(function.module)
    module.get_function(function.symbol).add_function_attribute("alwaysinline")
    _hide_all_but(module, function.symbol)  # helpers from two processes may share a name
    return module


def _parse_text(text: str) -> Any:
    module = llvm.parse_assembly(text)
    module.verify()  # this raises an error where a later pass would end the process
    return module


def _known_bytes(structure: Structure) -> dict[int, int | str]:
    """Return each constant number or pointer, by its offset in the memory."""
    known: dict[int, int | str] = dict(zip(structure.constants, structure.numbers, strict=True))
    for slot, target in zip(structure.pointers, structure.targets, strict=True):
        known[slot] = f"getelementptr inbounds (i8, ptr @{MEMORY}, i64 {target * SLOT_BYTES})"
    return {slot * SLOT_BYTES: value for slot, value in known.items()}


def _hide_all_but(module: Any, *names: str) -> None:
    """Tell LLVM that nothing else uses a module's definitions, so it may change or drop them."""
    for each in (*module.functions, *module.global_variables):
        if not (each.is_declaration or each.name in names or each.name.startswith("llvm.")):
            each.linkage = "internal"


def _is_undecided(function: Any) -> bool:
    """Return whether a function has a body, and no attribute that says whether to inline it."""
    attributes = b" ".join(function.attributes).split()
    return not function.is_declaration and {b"noinline", b"alwaysinline"}.isdisjoint(attributes)


def _inline(module: Any, codegen: Any) -> None:
    """Inline the functions that ask for it, and numba's own small ones."""
    for function in filter(_is_undecided, module.functions):
        if len(list(function.blocks)) <= _SMALL_FUNCTION:
            function.add_function_attribute("alwaysinline")
    _run_passes(module, codegen, *_INLINE, *_SIMPLIFY)


def _fold(
    module: Any, known: dict[int, int | str], codegen: Any, unlinked: Iterable[str] = ()
) -> Any:
    """Fold loads and unroll loops in turn, since each makes more of the other possible."""
    declarations = "".join(f'declare i32 @"{name}"(ptr, ptr, ptr)\n' for name in unlinked)
    was_idle = False
    for _ in range(_MAX_ROUNDS):
        text, count = ir_text.fold_loads(str(module), known)
        if was_idle and not count:
            break
        module = _parse_text(ir_text.unroll_table_loops(text) + declarations)
        _run_passes(module, codegen, "ipsccp", *_SIMPLIFY, *_UNROLL, *_SIMPLIFY)
        declarations, was_idle = "", not count
    return module


def _run_passes(module: Any, codegen: Any, *names: str) -> None:
    manager = llvm.create_new_module_pass_manager()
    for name in names:
        getattr(manager, f"add_{name}_pass")()
    manager.run(module, codegen._pass_builder())
