"""Which methods of a component use and write each of its Work arrays."""

from dataclasses import dataclass

from trnpy.analysis.assumptions import Assumptions
from trnpy.analysis.trace_values import Names, UntraceableError, Value
from trnpy.analysis.tracing import trace
from trnpy.component.base import METHODS
from trnpy.component.instance import Instance


@dataclass
class WorkUse:
    """How the methods use one Work array. `users` and `writers` are conservative sets."""

    users: set[str]
    writers: set[str]
    readers: set[str]  # the methods that are known to compute a result from it

    @property
    def is_overwritten(self) -> bool:
        """Whether a method other than `evaluate` may write to the array."""
        return bool(self.writers - {"evaluate"})

    @property
    def unfilled_readers(self) -> list[str]:
        """The methods that read the array although neither they nor `evaluate` write to it."""
        return [] if "evaluate" in self.writers else sorted(self.readers - self.writers)


def find_work_uses(
    instance: Instance,
    changing: Names | None,
    assumptions: Assumptions,
    evaluated: dict[str, Value] | None = None,
) -> dict[str, WorkUse]:
    """Return the use of each Work array by its full name.

    `changing` and `assumptions` are as for `trace`. `evaluated` is the trace of `evaluate`, if the
    caller has it.
    """
    uses = {name: WorkUse(set(), set(), set()) for name in instance.work}
    for method in METHODS if uses else ():
        if not instance.has_method(method):
            continue
        try:
            if instance.refers_to_itself:
                raise UntraceableError
            if method == "evaluate" and evaluated is not None:
                written = dict(evaluated)
            else:
                written = trace(instance, method, changing, assumptions)
        except (UntraceableError, RecursionError):
            for use in uses.values():
                use.users.add(method)
                use.writers.add(method)
            continue
        used = written.pop(instance.name).sources | written.keys()
        read = set[str]().union(*(value.sources for value in written.values()))
        for name in used & uses.keys():
            uses[name].users.add(method)
            if name in written:
                uses[name].writers.add(method)
            if name in read and instance.work[name].length:
                uses[name].readers.add(method)
    return uses
