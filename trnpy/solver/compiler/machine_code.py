"""Getting a method's machine code from this process, from the disk or by compiling it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from types import FunctionType
from typing import Any, cast

from trnpy import disk_cache
from trnpy.analysis.fingerprint import Fingerprint
from trnpy.analysis.reachable_code import find_reachable_code
from trnpy.solver.compiler import cache
from trnpy.solver.compiler.interruption import interruptible
from trnpy.solver.compiler.layout import KERNEL, Layout, annotated_layout


@dataclass(frozen=True)
class Bitcode:
    """A function in LLVM's intermediate form. Its symbol changes whenever its code does."""

    symbol: str
    module: bytes = field(repr=False, compare=False)
    stored: frozenset[str] = field(repr=False, compare=False)  # the attributes that it may set


@dataclass(frozen=True)
class MachineCode:
    """Machine code, or the reason why there is none."""

    address: int = 0
    compile_error: str = ""
    truncated_attribute: str = ""  # an attribute that would compile as a float
    library: Any = None  # keeps the code alive
    bitcode: Bitcode | None = None  # of code that is valid in other processes too


_loaded: dict[str, MachineCode] = {}
_kernels: dict[object, MachineCode] = {}  # by their entry points, which are never patched


class Compiler:
    """Compiles for one run, and tells the user once if that means waiting."""

    def __init__(self, notify: Callable[[str], None]) -> None:
        self.notify = notify
        self.compiled = 0
        self._cache_works = True

    def kernel_code(self, entry_point: Callable[[Any], None], record: type) -> MachineCode:
        """Return the machine code of one of the solver's own entry points."""
        if entry_point not in _kernels:
            function, layout = cast(FunctionType, entry_point), annotated_layout(record)
            _kernels[entry_point] = self.machine_code(function, layout, KERNEL)
        return _kernels[entry_point]

    def machine_code(self, function: FunctionType, layout: Layout, method: str) -> MachineCode:
        """Return the machine code of a function that takes a record of this layout."""
        fingerprint = Fingerprint(function, layout.classes(), (method, layout.describe()))
        digest = fingerprint.digest
        known = _loaded.get(digest) or restore(cache.load(digest))
        # An error names a line, so it is valid only while no function has moved.
        if known is None:
            known = _loaded.get(fingerprint.placed) or restore(cache.load(fingerprint.placed))
        if known is None:
            with interruptible():
                known = self._compile(function, layout, method, fingerprint)
        if known.compile_error or fingerprint.complete:
            _loaded[fingerprint.placed if known.compile_error else digest] = known
        return known

    def _compile(
        self, function: FunctionType, layout: Layout, method: str, fingerprint: Fingerprint
    ) -> MachineCode:
        if not self.compiled:
            wait = "can take half a minute" if method == KERNEL else "takes a moment"
            self.notify(
                f"Compiling to machine code, which {wait}. It is kept, so later runs start at once."
            )
        self.compiled += 1
        from trnpy.solver.compiler.jit import NotCompilableError, compile_method

        # Code with an incomplete fingerprint gets a name of its own and is never reused.
        label = fingerprint.digest if fingerprint.complete else f"{id(fingerprint):x}{len(_loaded)}"
        try:
            result = compile_method(function, layout, method, label)
        except NotCompilableError as error:
            found = {"compile_error": str(error), "truncated_attribute": error.truncated_attribute}
            self._store(fingerprint.placed, found)
            return MachineCode(
                compile_error=str(error), truncated_attribute=error.truncated_attribute
            )
        library, symbol = result.library, result.fndesc.llvm_func_name
        is_portable = fingerprint.complete and not (
            library.has_dynamic_globals or result.reload_init
        )
        stored = find_reachable_code([function, *layout.classes()], function.__name__).stored
        bitcode = Bitcode(symbol, library.bitcode, stored) if is_portable else None
        code = MachineCode(library.get_pointer_to_function(symbol), library=result, bitcode=bitcode)
        if is_portable:
            entry = cache_entry(symbol, library._get_compiled_object())
            self._store(fingerprint.digest, entry | {"bitcode": bitcode})
        elif not fingerprint.complete:
            _loaded[label] = code
        return code

    def _store(self, digest: str, entry: dict[str, Any]) -> None:
        if self._cache_works and not cache.store(digest, entry):
            self._cache_works = False
            self.notify(
                f"Compiled code cannot be kept in {disk_cache.folder()}, so the next process will "
                "compile again. Set TRNPY_CACHE_DIR to a folder that you can write to."
            )


def cache_entry(symbol: str, object_code: bytes) -> dict[str, Any]:
    """Describe code as numba serialises a library, but without bitcode, which is slow to parse."""
    from llvmlite.binding import parse_assembly

    stub = parse_assembly(f'define void @"{symbol}"() {{ ret void }}')
    return {"symbol": symbol, "library": (symbol, "object", (object_code, stub.as_bitcode()))}


def restore(entry: dict[str, Any] | None) -> MachineCode | None:
    """Load the machine code of an entry of the cache."""
    if entry is None:
        return None
    if "compile_error" in entry:
        return MachineCode(**entry)
    from numba.core.registry import cpu_target
    from numba.core.runtime import rtsys

    context = cpu_target.target_context
    if b"NRT_" in entry["library"][2][0]:  # it allocates arrays
        rtsys.initialize(context)
    library = context.codegen().unserialize_library(entry["library"])
    address = library.get_pointer_to_function(entry["symbol"])
    return MachineCode(address, library=library, bitcode=entry.get("bitcode"))
