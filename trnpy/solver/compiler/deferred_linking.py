"""Compiling a helper only as far as its caller needs.

numba would optimise each helper with all that it calls, and make machine code for it that never
runs. For the step loop, that takes several times as long as doing it once for the whole.

The function at the top keeps its linked bitcode, from which a specialised kernel can be made.
"""

# numba's base classes have no annotations.
# mypy: allow-subclassing-any

from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class HelperCompiler(Compiler):
    """numba's own pipeline, for a function that only other compiled code calls."""

    def define_pipelines(self) -> Any:
        defer_code_generation(self.state)
        return super().define_pipelines()


class EntryCompiler(Compiler):
    """numba's own pipeline, for a function that is called by its address."""

    def define_pipelines(self) -> Any:
        keep_bitcode(self.state)
        return super().define_pipelines()


def keep_bitcode(state: Any) -> None:
    """Give a compilation's library the attribute `bitcode`: its code before it is optimised."""
    state.library = _LibraryWithBitcode(state.targetctx.codegen(), state.func_id.func_qualname)
    state.library.enable_object_caching()


def defer_code_generation(state: Any) -> None:
    """Make a compilation stop at intermediate code that can be linked into its caller."""
    state.library = _DeferredLibrary(state.targetctx.codegen(), state.func_id.func_qualname)


class _LibraryWithBitcode(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        self.bitcode = self._final_module.as_bitcode()
        super()._optimize_final_module()


class _DeferredLibrary(JITCodeLibrary):
    @property
    def codegen(self) -> Any:
        return _WithoutEnvironment(self._codegen)

    def get_pointer_to_function(self, name: str) -> int:
        return 0

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _WithoutEnvironment:
    def __init__(self, codegen: Any) -> None:
        self._codegen = codegen

    def __getattr__(self, name: str) -> Any:
        return getattr(self._codegen, name)

    def set_env(self, *_: object) -> None:
        pass
