"""Finite differences on a pattern, with many states perturbed in each evaluation."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import or_

import numpy as np
from scipy import sparse

from trnpy.arrays import Floats, Integers


@dataclass(frozen=True, eq=False)
class Pattern:
    """The rows that each block of states can affect.

    Attributes:
        matrix: It has a column for each block.
        edges: The index of the first state of each block, and then the number of states.
    """

    matrix: "sparse.csc_array[np.bool_]"
    edges: Integers

    @cached_property
    def colours(self) -> Integers:
        """The colour of each block, chosen greedily. Blocks of one colour share no row."""
        starts, all_rows = self.matrix.indptr.tolist(), self.matrix.indices
        taken = [0] * self.matrix.shape[0]  # the colours in each row, as bits
        colours = np.zeros(len(starts) - 1, dtype=np.int64)
        for column in np.argsort(-np.diff(starts), kind="stable").tolist():
            rows = all_rows[starts[column] : starts[column + 1]].tolist()
            used = reduce(or_, map(taken.__getitem__, rows), 0)
            lowest_free = ~used & (used + 1)
            colours[column] = lowest_free.bit_length() - 1
            for row in rows:
                taken[row] |= lowest_free
        return colours

    @cached_property
    def evaluations(self) -> int:
        """The number of evaluations that a Jacobian takes on this pattern."""
        widths = np.zeros(self.colours.max() + 1, dtype=np.int64)
        np.maximum.at(widths, self.colours, np.diff(self.edges))
        return int(widths.sum())

    @cached_property
    def entries(self) -> list[tuple[Integers, Integers]]:
        """The rows and the blocks of the entries, for each colour."""
        rows = self.matrix.indices.astype(np.int64)
        blocks = np.repeat(np.arange(len(self.colours)), np.diff(self.matrix.indptr))
        own = self.colours[blocks]
        ends = np.cumsum(np.bincount(own, minlength=self.colours.max() + 1))
        groups = np.split(np.argsort(own, kind="stable"), ends[:-1])
        return [(rows[group], blocks[group]) for group in groups]

    def by_state(self) -> "Pattern":
        """Return the same pattern with a column for each state."""
        blocks = np.repeat(np.arange(len(self.edges) - 1), np.diff(self.edges))
        return Pattern(self.matrix[:, blocks], np.arange(len(blocks) + 1))


def differences(
    pattern: Pattern, pieces: Integers, steps: Floats, change: Callable[[Floats], Floats | None]
) -> tuple[Integers, Integers, Floats]:
    """Move the states of each piece by their steps, and return each row, piece and change found.

    Args:
        pattern: The rows that may change.
        pieces: The edges of the pieces, which divide the pattern's blocks.
        steps: The perturbation of each state.
        change: It takes a move of the states, and returns the change of every row, or None if the
            system cannot be evaluated there. The opposite move is then tried.
    """
    first_piece = np.searchsorted(pieces, pattern.edges)
    piece_counts, sizes = np.diff(first_piece), np.diff(pieces)
    ranks = np.repeat(np.arange(len(sizes)) - np.repeat(first_piece[:-1], piece_counts), sizes)
    state_colours = np.repeat(pattern.colours, np.diff(pattern.edges))
    rows, columns, amounts = [np.empty(0, int)], [np.empty(0, int)], [np.empty(0)]
    for colour, (own_rows, blocks) in enumerate(pattern.entries):
        own_steps, counts = np.where(state_colours == colour, steps, 0.0), piece_counts[blocks]
        for rank in range(counts.max(initial=0)):
            move = np.where(ranks == rank, own_steps, 0.0)
            found, sign = change(move), 1.0
            if found is None:
                found, sign = change(-move), -1.0
            if found is not None:
                kept = np.flatnonzero((found[own_rows] != 0) & (counts > rank))
                rows.append(own_rows[kept])
                columns.append(first_piece[blocks[kept]] + rank)
                amounts.append(sign * found[rows[-1]])
    return np.concatenate(rows), np.concatenate(columns), np.concatenate(amounts)
