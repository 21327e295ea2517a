"""The copies that give each method the contents of its Work arrays that `Work` promises."""

import math

from trnpy.network.graph import Network
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.assembly.methods import Method
from trnpy.solver.kernel.rows import Copy


class WorkCopies:
    """Resets Work arrays before a call: to NaN, or to what the latest `evaluate` left."""

    def __init__(self, network: Network, memory: Memory) -> None:
        self._before: dict[tuple[str, str], list[Copy]] = {}
        self._after: dict[str, list[Copy]] = {}
        nan = memory.constant(math.nan)
        for component, inner in network.structure.items():
            for name, use in inner.work.items():
                field = network.system.instances[component].work[name]
                first = memory.slot(field.owner, field.attribute)
                slots = range(first, first + len(field.elements))
                clear = restore = [Copy(nan, slot) for slot in slots]
                if use.is_overwritten and "evaluate" in use.writers:
                    restore = [Copy(memory.constant(math.nan), slot) for slot in slots]
                    save = [Copy(each.target, each.source) for each in restore]
                    self._after.setdefault(component, []).extend(save)
                for method in use.users:
                    copies = self._before.setdefault((component, method), [])
                    if method == "evaluate" and name not in inner.always_set:
                        copies += clear
                    elif method != "evaluate" and use.is_overwritten:
                        copies += restore

    def before(self, method: Method) -> list[Copy]:
        """Return the copies that must precede a call of a method."""
        return self._before.get((method.component, method.name), [])

    def after_evaluate(self, component: str) -> list[Copy]:
        """Return the copies that save what `evaluate` left, where another method overwrites it."""
        return self._after.get(component, [])
