"""The stiffness matrix, assembled straight into a band and solved by Cholesky's method."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dpbsv
from scipy.sparse.csgraph import reverse_cuthill_mckee

from strutwork.fields.nonlinear.elements import (
    GAUSS,
    Array,
    Elements,
    Indices,
    shape_slopes,
    strains_of,
)

_UPPER = np.triu_indices(12)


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
        # Every element is a sheared copy of one triangle, so one product gives all their matrices.
        self._to_unit = _congruence(strains_of(elements.gradients[:, 1:]))
        self._unit = _congruence(_unit_gradients()).reshape(-1, len(_UPPER[0]))

    def solve(self, moduli: Array, line_stiffness: Array, loads: Array) -> Array | None:
        """None if the matrix is singular.

        A row of `moduli` is the upper triangle of one sample's 3 by 3, times its volume.
        """
        unit_moduli = np.ascontiguousarray(moduli).reshape(-1, 3, 6) @ self._to_unit
        cells = unit_moduli.reshape(-1, len(self._unit)) @ self._unit
        values = np.concatenate([cells.ravel(), self._products * line_stiffness[self._owners]])
        band = np.bincount(self._slots, values, len(self._order) * self.width)
        _, moves, failed = dpbsv(
            band.reshape(-1, self.width).T, loads[:, self._order].T, lower=1, overwrite_ab=1
        )
        return None if failed else np.asarray(moves.T[:, self._rank])


def _unit_gradients() -> Array:
    """The unit triangle's ∂u/∂ξ, ∂v/∂ξ, ∂u/∂η and ∂v/∂η, at each sample and for each unknown."""
    slopes = shape_slopes(np.array([[-1 - 1j, 1, 1j]]), GAUSS)
    return np.kron(np.stack([slopes.real, slopes.imag], axis=1), np.eye(2))


def _congruence(matrices: Array) -> Array:
    """For each A, the map from the upper triangle of a symmetric D to that of AᵀDA."""
    (i, j), (k, m) = (np.triu_indices(size) for size in matrices.shape[1:])
    first, second = matrices[:, i], matrices[:, j]
    mirrored = (i != j)[:, None] * second[:, :, k] * first[:, :, m]
    return np.ascontiguousarray(first[:, :, k] * second[:, :, m] + mirrored)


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
