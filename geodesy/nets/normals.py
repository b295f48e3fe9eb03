"""Sparse normal equations, eliminated in dense fronts, with the cofactors that a net needs."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .nested_dissection import Graph, elimination_groups

#: In a row's columns: no unknown stands here.
HELD = -1
#: Of the largest movement that the equations leave free. Less is rounding.
_LEAST_MOVEMENT = 1e-6


class _Front(NamedTuple):
    #: Places in the order of elimination: the front's own unknowns, and the later ones they touch.
    own: slice
    later: Array
    #: The rows whose first unknown is its own, and where their products fall in its matrix.
    rows: Array
    cells: Array
    children: list[int]

    @property
    def width(self) -> int:
        return self.own.stop - self.own.start

    def places(self, unknowns: Array) -> Array:
        beyond = self.width + np.searchsorted(self.later, unknowns)
        return np.where(unknowns < self.own.stop, np.maximum(unknowns - self.own.start, 0), beyond)


def _graph(rows: Array, count: int) -> Graph:
    """Link the nodes that share a row."""
    first, second = (part.ravel() for part in np.broadcast_arrays(rows[:, :, None], rows[:, None]))
    connections = np.unique(
        (first * count + second)[(first != second) & (first >= 0) & (second >= 0)]
    )
    starts = np.searchsorted(connections, np.arange(count + 1) * count).tolist()
    others = (connections % count).tolist()
    return {node: set(others[starts[node] : starts[node + 1]]) for node in range(count)}


class Pattern:
    """Where a design matrix A has entries, and the plan for eliminating AᵀA.

    `columns` numbers the unknowns of each row. `nodes` gives, in rising order, the node of each
    unknown. The unknowns of a node are eliminated together and share one scale.
    """

    def __init__(self, columns: Array, nodes: Array) -> None:
        self.columns, self.nodes = columns, nodes
        graph = _graph(np.append(nodes, HELD)[columns], int(nodes[-1]) + 1)
        groups = list(elimination_groups(graph))[::-1]
        group_of = np.empty(len(graph), dtype=int)
        for index, group in enumerate(groups):
            group_of[group] = index
        #: The unknowns in the order of elimination, and the place of each in that order.
        self.order = np.argsort(group_of[nodes], kind="stable")
        self.place = np.argsort(self.order)
        front_at = np.append(group_of[nodes][self.order], len(groups))
        placed = np.append(self.place, HELD)[columns]
        row_fronts = front_at[np.where(placed < 0, nodes.size, placed).min(axis=1)]
        rows = np.argsort(row_fronts, kind="stable")
        steps = np.arange(len(groups) + 1)
        edges, row_edges = (
            np.searchsorted(front_at, steps),
            np.searchsorted(row_fronts[rows], steps),
        )

        self.fronts: list[_Front] = []
        children: list[list[int]] = [[] for _ in groups]
        for k in range(len(groups)):
            mine = rows[row_edges[k] : row_edges[k + 1]]
            touched = [placed[mine].ravel(), *(self.fronts[child].later for child in children[k])]
            later = np.unique(np.concatenate(touched))
            later = later[later >= edges[k + 1]]
            front = _Front(slice(edges[k], edges[k + 1]), later, mine, mine, children[k])
            local = front.places(placed[mine])
            cells = local[:, :, None] * (front.width + later.size) + local[:, None]
            self.fronts.append(front._replace(cells=cells))
            if later.size:
                children[front_at[later[0]]].append(k)


def _inverse_root(block: Array, least: float) -> tuple[Array, Array]:
    """Return R with RᵀR the block's inverse, and as columns the directions that it leaves free."""
    try:
        root = np.linalg.inv(np.linalg.cholesky(block))
        if abs(root).max() < least**-0.5:
            return root, block[:, :0]
    except np.linalg.LinAlgError:
        pass
    strengths, directions = np.linalg.eigh(block)
    free = strengths < least
    return (directions / np.sqrt(np.where(free, 1, strengths))).T, directions[:, free]


class Normals:
    """AᵀA, factorised. `entries` holds A row by row, and only the `used` rows count.

    A pivot below `least`, as a share of its node's own weight, counts as zero.
    """

    def __init__(self, pattern: Pattern, entries: Array, used: Array, least: float) -> None:
        self._pattern, self._used = pattern, used
        entries = np.where(pattern.columns == HELD, 0, entries)
        weights = np.bincount(pattern.nodes, self._by_unknown(entries**2))[pattern.nodes]
        self._scale = np.where(weights > 0, weights, 1) ** -0.5
        self._entries = entries * self._scale[pattern.columns]
        self._inverses: list[Array] = []
        self._gains: list[Array] = []
        self._free: list[Array] = []
        remainders: dict[int, Array] = {}
        for k, front in enumerate(pattern.fronts):
            own, size = front.width, front.width + front.later.size
            rows = self._entries[front.rows] * used[front.rows, None]
            products = (rows[:, :, None] * rows[:, None]).ravel()
            matrix = np.bincount(front.cells.ravel(), products, size * size)
            matrix = matrix.astype(float, copy=False).reshape(size, size)
            for child in front.children:
                places = front.places(pattern.fronts[child].later)
                matrix[places[:, None], places] += remainders.pop(child)
            root, free = _inverse_root(matrix[:own, :own], least)
            coupling = root @ matrix[:own, own:]
            remainders[k] = matrix[own:, own:] - coupling.T @ coupling
            self._inverses.append(root.T @ root)
            self._gains.append(root.T @ coupling)
            self._free.append(free.copy())
        self.singular = any(free.size for free in self._free)

    def _by_unknown(self, values: Array) -> Array:
        pattern, counted = self._pattern, values * self._used[:, None]
        return np.bincount(pattern.columns.ravel() + 1, counted.ravel(), pattern.nodes.size + 1)[1:]

    def _substituted(self, parts: list[Array]) -> Array:
        """Work back from each front's own part of a solution to the whole."""
        whole = np.zeros(self._scale.size)
        for front, part, gain in reversed(list(zip(self._pattern.fronts, parts, self._gains))):
            whole[front.own] = part - gain @ whole[front.later]
        return whole[self._pattern.place]

    def solve(self, observed: Array) -> Array:
        """Return the x that minimises |A·x − observed|."""
        right = self._by_unknown(self._entries * observed[:, None])[self._pattern.order]
        parts = []
        for front, inverse, gain in zip(self._pattern.fronts, self._inverses, self._gains):
            right[front.later] -= gain.T @ right[front.own]
            parts.append(inverse @ right[front.own])
        return self._substituted(parts) * self._scale

    def loose(self) -> Array:
        """Which unknowns can move without changing any row."""
        generator = np.random.default_rng(0)
        moved = abs(
            self._substituted([f @ generator.uniform(1, 2, f.shape[1]) for f in self._free])
        )
        return moved > _LEAST_MOVEMENT * moved.max()

    def cofactors(self) -> tuple[Array, Array, Array]:
        """Of Q = (AᵀA)⁻¹, return the diagonal and the entries right of it that lie in one node.

        Third comes the diagonal of A·Q·Aᵀ. Q is only ever formed within the fronts.
        """
        pattern = self._pattern
        diagonal, beside = np.zeros((2, self._scale.size))
        leverage = np.zeros(len(self._entries))
        inherited: dict[int, Array] = {}
        for k, front in reversed(list(enumerate(pattern.fronts))):
            later = inherited.pop(k, np.empty((0, 0)))
            across = -self._gains[k] @ later
            own = self._inverses[k] - across @ self._gains[k].T
            matrix = np.block([[own, across], [across.T, later]])
            diagonal[front.own], beside[front.own][:-1] = own.diagonal(), own.diagonal(1)
            rows = self._entries[front.rows]
            leverage[front.rows] = np.einsum("ri,rij,rj->r", rows, matrix.take(front.cells), rows)
            for child in front.children:
                places = front.places(pattern.fronts[child].later)
                inherited[child] = matrix[places[:, None], places]
        squares = self._scale**2
        return diagonal[pattern.place] * squares, beside[pattern.place] * squares, leverage
