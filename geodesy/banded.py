"""Normal equations that are block-tridiagonal, solved in time linear in the number of blocks."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .arrays import Array


class BandedNormals:
    """AᵀA for a sparse A, whose every row touches only one block of unknowns or two adjacent.

    A is given row by row: `columns` numbers the unknowns and `weights` holds the entries.
    Raises LinAlgError if the unknowns are not determined.
    """

    def __init__(self, sizes: Sequence[int], columns: Array, weights: Array) -> None:
        self._columns, self._weights = columns, weights
        self._edges = edges = np.cumsum([0, *sizes])
        # Each row of the matrix is stored from the previous block to the next one.
        block = np.repeat(np.arange(len(sizes)), sizes)
        self._first = edges[np.maximum(block - 1, 0)]
        self._start = np.cumsum([0, *(edges[np.minimum(block + 2, len(sizes))] - self._first)])
        self._pairs = self._place(columns[:, :, None], columns[:, None, :])
        products = weights[:, :, None] * weights[:, None, :]
        matrix = np.bincount(self._pairs.ravel(), products.ravel(), self._start[-1])

        self._inverses: list[Array] = []
        self._gains: list[Array] = []
        for k in range(len(sizes)):
            before, own, after = self._blocks(matrix, k)
            own = own - before @ self._gains[-1] if k else own
            np.linalg.cholesky(own)
            self._inverses.append(np.linalg.inv(own))
            self._gains.append(self._inverses[-1] @ after)

    def _place(self, row: Array, column: Array) -> Array:
        return self._start[row] + column - self._first[row]

    def _blocks(self, matrix: Array, k: int) -> list[Array]:
        """Views of block row k: left of the diagonal, on it, and right of it."""
        low, high = self._edges[k : k + 2]
        rows = matrix[self._start[low] : self._start[high]].reshape(high - low, -1)
        return np.hsplit(rows, [low - self._first[low], high - self._first[low]])

    def solve(self, observed: Array) -> Array:
        """Return the x that minimises |A·x − observed|."""
        products = (self._weights * observed[:, None]).ravel()
        right = np.bincount(self._columns.ravel(), products, self._edges[-1])
        parts = np.split(right, self._edges[1:-1])
        for k in range(1, len(parts)):
            parts[k] = parts[k] - self._gains[k - 1].T @ parts[k - 1]
        following = np.empty(0)
        for k in reversed(range(len(parts))):
            parts[k] = following = self._inverses[k] @ parts[k] - self._gains[k] @ following
        return np.concatenate(parts)

    def cofactors(self) -> tuple[Array, Array]:
        """Return the diagonals of Q = (AᵀA)⁻¹ and of A·Q·Aᵀ, from the band of Q alone."""
        band, following = np.zeros(self._start[-1]), np.empty((0, 0))
        for k in reversed(range(len(self._gains))):
            _, own, after = self._blocks(band, k)
            after[:] = -self._gains[k] @ following
            own[:] = following = self._inverses[k] - after @ self._gains[k].T
            if after.size:
                self._blocks(band, k + 1)[0][:] = after.T
        unknowns = np.arange(self._edges[-1])
        leverage = np.einsum("ri,rij,rj->r", self._weights, band[self._pairs], self._weights)
        return band[self._place(unknowns, unknowns)], leverage
