"""Equilibrium at one deflection, by Newton's method. The load factor is an unknown."""

from typing import NamedTuple

import numpy as np

from strutwork.fields.nonlinear.body import TRACE, Body, State
from strutwork.fields.nonlinear.elements import Array

TOLERANCE = 2e-3
"""The norm of the unbalanced forces, over the sum of the loads."""
MOST_ITERATIONS = 150
MEMORY = 0.3
"""The part of its last stiffness that a sample keeps as it cracks or yields, so that samples at a
kink of their law do not flip from side to side. Like the damping, it changes only the route."""
FIRST_DAMPING = 1e-4
PATIENCE = 20
"""After so many iterations, strength moves only half way, because it may be swinging to and fro."""


class Balance(NamedTuple):
    state: State
    factor: float
    slopes: Array
    travel: float
    """The work of the unit loads, which is what the solver controls."""
    collapses: bool = False
    """If so it is not in balance: the load fell below the floor, and is still falling."""


def balance(body: Body, guess: State, slopes: Array, floor: float = -np.inf) -> Balance | None:
    """From a guess, keeping its travel. Concrete never regains strength above the guess's.

    It stops early if the load factor falls below `floor`.
    """
    loads, least = body.boundary.loads, TRACE * body.elastic_slopes
    travel, total = float(loads @ guess.moves), float(np.abs(loads).sum())
    ceiling = guess.strength
    state, damping = _softened(body, guess, ceiling), FIRST_DAMPING
    for iteration in range(MOST_ITERATIONS):
        slopes = np.maximum(np.maximum(body.slopes(state), least), MEMORY * slopes)
        solved = body.solve(state, slopes, np.array([loads, state.forces]), damping)
        if solved is None or not np.isfinite(solved).all():
            return None
        step = solved[0] * (loads @ solved[1]) / (loads @ solved[0]) - solved[1]
        state, part = _searched(body, state, step)
        # Wide cracks leave the concrete almost free, and an undamped step overshoots there.
        damping = min(1e-2, 4 * damping) if part < 0.5 else max(TRACE / 10, damping / 2)
        before, state = state.strength, _softened(body, state, ceiling)
        factor = float(state.forces @ state.moves) / travel
        if np.linalg.norm(state.forces - factor * loads) < TOLERANCE * factor * total:
            return Balance(state, factor, slopes, travel)
        if factor < floor:
            return Balance(state, factor, slopes, travel, collapses=True)
        if iteration >= PATIENCE:
            state = body.with_strength(state, (before + state.strength) / 2)
    return None


def _softened(body: Body, state: State, ceiling: Array) -> State:
    return body.with_strength(state, np.minimum(ceiling, body.softened_strength(state)))


def _searched(body: Body, state: State, step: Array) -> tuple[State, float]:
    """At fixed strength the energy is convex, so its slope tells when a step has gone too far."""
    downhill, part = float(step @ state.forces), 1.0
    for _ in range(8):
        trial = body.state(state.moves + part * step, state.strength)
        slope = float(step @ trial.forces)
        if slope <= -0.1 * downhill or downhill >= 0:
            break
        part *= max(0.2, downhill / (downhill - slope))
    return trial, part
