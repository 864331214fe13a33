"""The stiffness matrix, assembled straight into a band and solved by Cholesky's method."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dpbsv
from scipy.sparse.csgraph import reverse_cuthill_mckee

from strutwork.fields.nonlinear.elements import Array, Elements, Indices

_UPPER = np.triu_indices(12)
_UPPER_FLAT = 12 * _UPPER[0] + _UPPER[1]


class Band:
    """For the elements, and for `lines`: rows that each give the strain of one bar or spring."""

    def __init__(self, elements: Elements, lines: sparse.csr_array) -> None:
        owners, left, right, products = _pairs(lines)
        first = np.concatenate([elements.unknowns[:, _UPPER[0]].ravel(), left])
        second = np.concatenate([elements.unknowns[:, _UPPER[1]].ravel(), right])
        self._owners, self._products = owners, products
        self._order = _narrowest_order(elements, first, second)
        self._rank = np.argsort(self._order)
        first, second = self._rank[first], self._rank[second]
        self.width = int(np.abs(first - second).max()) + 1
        self._slots = np.minimum(first, second) * self.width + np.abs(first - second)
        self._shapes = elements.strain_shapes
        self._turned = self._shapes.reshape(-1, 9, 12).transpose(0, 2, 1).copy()

    def solve(self, moduli: Array, line_stiffness: Array, loads: Array) -> Array | None:
        """`moduli` are 3 by 3 at each sample, times its volume. None if the matrix is singular."""
        cells = self._turned @ (moduli @ self._shapes).reshape(-1, 9, 12)
        values = np.concatenate(
            [
                cells.reshape(-1, 144).take(_UPPER_FLAT, axis=1).ravel(),
                self._products * line_stiffness[self._owners],
            ]
        )
        band = np.bincount(self._slots, values, len(self._order) * self.width)
        _, moves, failed = dpbsv(
            band.reshape(-1, self.width).T, loads[:, self._order].T, lower=1, overwrite_ab=1
        )
        return None if failed else np.asarray(moves.T[:, self._rank])


def _pairs(lines: sparse.csr_array) -> tuple[Indices, Indices, Indices, Array]:
    """Each pair of entries within a row, once: the row, the two columns and their product."""
    rows = np.repeat(np.arange(len(lines.indptr) - 1), np.diff(lines.indptr))
    entries = np.arange(len(rows))
    later = lines.indptr[rows + 1] - entries
    left = np.repeat(entries, later)
    right = left + np.arange(len(left)) - np.repeat(np.cumsum(later) - later, later)
    columns = lines.indices.astype(np.intp)
    return rows[left], columns[left], columns[right], lines.data[left] * lines.data[right]


def _narrowest_order(elements: Elements, first: Indices, second: Indices) -> Indices:
    """The best of three orders of the nodes, after evening out its widest fronts."""
    count = len(elements.nodes)
    links = sparse.csr_array((np.ones(len(first)), (first // 2, second // 2)), shape=(count, count))
    links = sparse.csr_array(links + links.T)
    starts, neighbours = links.indptr[:-1], links.indices
    x, y = elements.nodes.real, elements.nodes.imag

    def extremes(order: Indices) -> tuple[Indices, Indices]:
        ranks = np.argsort(order)[neighbours]
        return np.minimum.reduceat(ranks, starts), np.maximum.reduceat(ranks, starts)

    def width(order: Indices) -> int:
        return int((extremes(order)[1] - np.argsort(order)).max())

    def evened(order: Indices) -> Iterator[Indices]:
        for _ in range(12):
            yield order
            order = np.argsort(np.add(*extremes(order)) + np.argsort(order) / count)

    seeds = reverse_cuthill_mckee(links).astype(np.intp), np.lexsort((y, x)), np.lexsort((x, y))
    best = min((order for seed in seeds for order in evened(seed)), key=width)
    return (2 * best[:, None] + np.arange(2)).ravel()
