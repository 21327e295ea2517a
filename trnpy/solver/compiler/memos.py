"""Finding the helper methods whose last result a component's record should keep.

A helper such as a collector's `effective_irradiance` is called at every stage, but what it reads
changes only at events. Its compiled call compares those slots with copies, and reuses the result if
all are the same to the bit.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from trnpy.analysis.reachable_code import CLOCK, find_reachable_code, reachable_code
from trnpy.component.analysis_cache import cached_analysis
from trnpy.component.base import METHODS, REMEMBERING_METHODS
from trnpy.component.instance import Instance
from trnpy.solver.compiler.layout import Kind, Layout, Memo

# A helper that reaches none of these is about as quick as the comparison.
_SLOW_FUNCTIONS = frozenset(
    ("exp", "expm1", "log", "log1p", "log10", "pow", "sin", "cos", "tan", "asin", "acos", "atan")
)
_MAX_KEY_SLOTS = 16


def with_memos(layout: Layout, instance: Instance, methods: list[str]) -> Layout:
    """Return the layout with room for each helper of these methods that is worth memoising."""
    helpers = {
        code.co_name
        for method in methods
        for code in reachable_code(instance, method).codes
        if code.co_argcount == 1 and code.co_name not in METHODS
    }
    remembers = any(method in REMEMBERING_METHODS for method in methods)
    arguments = (layout, tuple(sorted(helpers)), remembers)
    return cached_analysis(arguments, layout.classes, partial(_add_memos, *arguments))


def _add_memos(layout: Layout, helpers: Iterable[str], remembers: bool) -> Layout:
    fixed_roles = ("parameter",) if remembers else ("parameter", "derived")
    memos, offset = [], layout.width
    for name in (name for name in helpers if hasattr(layout.cls, name)):
        code = find_reachable_code(layout.classes(), name)
        is_pure = not code.stored and code.names.isdisjoint(("random", *CLOCK))
        if is_pure and code.names & _SLOW_FUNCTIONS:
            key = _changing_slots(layout, code.names, fixed_roles)
            if key is not None and len(key) <= _MAX_KEY_SLOTS:
                memos.append(Memo(name, offset, tuple(key)))
                offset += memos[-1].width
    return replace(layout, memos=tuple(memos)) if memos else layout


def _changing_slots(
    layout: Layout, names: frozenset[str], fixed_roles: tuple[str, ...]
) -> list[int] | None:
    """Return the offsets of the fields with these names that may change in a run.

    The result is None if they cannot be listed, or if one of them changes at every stage.
    """
    slots: list[int] = []
    for name, (field, offset) in layout.offsets.items():
        if name not in names:
            continue
        if field.inner:
            inner = _changing_slots(field.inner, names, fixed_roles)
            if inner is None or (inner and field.kind is Kind.RECORDS):
                return None
            slots += (offset + each for each in inner)
        elif field.role not in fixed_roles:
            if field.kind > Kind.CHOICE or field.role in ("state", "rate"):
                return None
            slots.append(offset)
    return slots
