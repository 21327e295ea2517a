"""The pattern of the Jacobian that the graph of signals guarantees."""

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce
from operator import or_

import numpy as np
from scipy import sparse

from trnpy.component.declarations import Role
from trnpy.component.instance import Field
from trnpy.deck.expressions.formula import Operation
from trnpy.network.graph import Node
from trnpy.network.order import Evaluate, Loop, Receive, Step
from trnpy.solver.assembly.program import Program
from trnpy.solver.integrators.sparsity.differences import Pattern


class TracedDependencies:
    """The components whose states reach each signal. A set of them is held as an integer's bits."""

    def __init__(self, program: Program) -> None:
        self._program, self._network, system = program, program.network, program.system
        sizes = {
            name: sum(field.length for field in self._fields(name, "state"))
            for name in sorted(system.instances)
        }
        self._components = [name for name, size in sizes.items() if size]
        self._edges = np.cumsum([0, *filter(None, sizes.values())], dtype=np.int64)
        self._sources: dict[Node, int] = defaultdict(int)
        for bit, name in enumerate(self._components):
            self._sources |= {field.name: 1 << bit for field in self._fields(name, "state")}
        self._follow(program.order.varying)

    def of_rates(self) -> Pattern:
        """Return the pattern of the rates, which may depend on all that their component sees."""
        by_component = self._as_matrix(self._of_components())
        rows = np.repeat(np.arange(len(self._components)), np.diff(self._edges))
        return Pattern(by_component[rows].tocsc(), self._edges)

    def of_slope(self) -> Pattern:
        """Return the pattern of the whole integrated vector: the rates, and then the integrands."""
        program, equations = self._program, self._program.kernel.equations
        by_slot: dict[int, int] = defaultdict(int)
        for node, bits in self._sources.items():
            if isinstance(node, Operation):
                by_slot[program.slot(node)] = bits
            elif node in program.system.fields:
                by_slot |= dict.fromkeys(program.slots(program.system.fields[node]), bits)
        totals = [by_slot[slot] for slot in equations.integrands.tolist()]
        totals += (
            by_slot[s.first] | by_slot[s.second] | by_slot[s.third] for s in equations.streams
        )
        rows = sparse.vstack([self.of_rates().matrix, self._as_matrix(totals)], format="csc")
        return Pattern(sparse.csc_array(rows), self._edges)

    def _fields(self, component: str, *roles: Role) -> list[Field]:
        return self._program.system.instances[component].fields_of(*roles)

    def _of_components(self) -> list[int]:
        return [
            self._union(field.name for field in self._fields(name, "state", "input"))
            for name in self._components
        ]

    def _union(self, nodes: Iterable[Node]) -> int:
        return reduce(or_, (self._sources.get(node, 0) for node in nodes), 0)

    def _follow(self, steps: Iterable[Step]) -> bool:
        """Pass the sources on in the order of evaluation, and return whether any set grew."""
        has_grown, predecessors = False, self._network.graph.pred
        for step in steps:
            if isinstance(step, Loop):
                while self._follow((*map(Receive, step.torn), *step.body)):
                    has_grown = True
            elif isinstance(step, Evaluate):
                for output, sources in self._network.structure[step.component].sources.items():
                    has_grown |= self._set(output, sources)
            else:
                node = step.input if isinstance(step, Receive) else step
                has_grown |= self._set(node, predecessors[node])
        return has_grown

    def _set(self, node: Node, sources: Iterable[Node]) -> bool:
        before, self._sources[node] = self._sources[node], self._union(sources)
        return self._sources[node] != before

    def _as_matrix(self, rows: list[int]) -> "sparse.csr_array[np.bool_]":
        width = len(self._components)
        length = (width + 7) // 8
        packed = np.frombuffer(b"".join(row.to_bytes(length, "little") for row in rows), np.uint8)
        bits = np.unpackbits(packed.reshape(len(rows), length), 1, width, bitorder="little")
        return sparse.csr_array(bits.view(bool))
