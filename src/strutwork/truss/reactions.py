"""Support reactions: by statics, by beam analysis, or as the file sets them."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from strutwork.errors import ModelError
from strutwork.member.loads import Support
from strutwork.member.member import Member
from strutwork.member.plane import Point, Vector, cross, dot
from strutwork.truss.equilibrium import Array, solve_in_stages
from strutwork.truss.profile import Profile, beam_profile

Forces: TypeAlias = Sequence[tuple[Point, Vector]]


class Reaction(NamedTuple):
    force: Vector
    moment: float = 0.0
    """At a fixed support, about its centre."""


Analysis: TypeAlias = Callable[[Member, Forces], Sequence[Reaction]]
"""Finds the reactions of an indeterminate member that is no beam."""

ROUNDING_OF_SET_REACTIONS = 0.005
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))


def require_stable(member: Member) -> None:
    if any(support.type == "fixed" for support in member.supports):
        return
    restraints = [(s.plate.centre, d) for s in member.supports for d in s.directions]
    if np.linalg.matrix_rank(_resultants(member, restraints), tol=1e-6) < 3:
        given = ", ".join(f'"{support.name}" ({support.type})' for support in member.supports)
        raise ModelError(
            f"supports: {given} leave the member unstable, free to slide or turn. "
            'Give it a "pin" and a "roller" apart from each other, or one "fixed" support.'
        )


def is_determinate(member: Member) -> bool:
    supports = member.supports
    return sum(3 if s.type == "fixed" else len(s.directions) for s in supports) == 3


def support_reactions(
    member: Member, loads: Forces, seats: Sequence[Point], analysis: Analysis | None = None
) -> list[Vector] | None:
    """Each support's reaction, acting at its seat; None where only the truss can tell."""
    if any(support.type == "fixed" for support in member.supports):
        return None
    found = _reactions(member, loads, seats, analysis)
    return None if found is None else [reaction.force for reaction in found]


def all_reactions(member: Member, loads: Forces, analysis: Analysis) -> list[Reaction]:
    """At the plates' centres, for any member."""
    return _reactions(member, loads, [s.plate.centre for s in member.supports], analysis) or []


def _reactions(
    member: Member, loads: Forces, seats: Sequence[Point], analysis: Analysis | None
) -> list[Reaction] | None:
    """By statics first, then as the file sets them, then by a beam's or the elastic analysis."""
    supports, size = member.supports, member.shape.size
    owners = [(i, direction) for i, s in enumerate(supports) for direction in s.directions]
    fixed = [i for i, support in enumerate(supports) if support.type == "fixed"]
    restraints = [(seats[i], direction) for i, direction in owners]
    count = len(owners) + len(fixed)
    given = [set_component(supports[i], direction) for i, direction in owners]
    known = [index for index, value in enumerate(given) if value is not None]
    statics = np.hstack([_resultants(member, restraints), np.eye(3)[:, [2] * len(fixed)]])
    stages = [
        (statics, -_resultants(member, loads).sum(axis=1)),
        (np.eye(count)[known], np.array([given[index] for index in known])),
    ]
    if np.linalg.matrix_rank(np.vstack([stage[0] for stage in stages]), tol=1e-9) < count:
        if profile := beam_profile(member):
            stages += [_equal_thrust(supports, owners), _bending_energy(profile, restraints, loads)]
        elif analysis:
            elastic = analysis(member, loads)
            parts = [dot(elastic[i].force, direction) for i, direction in owners]
            stages.append(
                (np.eye(count), np.array(parts + [elastic[i].moment / size for i in fixed]))
            )
        else:
            return None
    sizes = solve_in_stages(stages, count).tolist()
    slack = ROUNDING_OF_SET_REACTIONS * sum(abs(force) for _, force in loads) / max(len(known), 1)
    forces = [0j] * len(supports)
    for (index, direction), part, wanted in zip(owners, sizes, given, strict=False):
        forces[index] += part * direction
        if wanted is not None and abs(part - wanted) > slack:
            raise ModelError(
                f'supports "{supports[index].name}": reaction = {member.units.force(wanted)} does '
                f"not balance the loads; the nearest that does is {member.units.force(part)}. "
                "Correct the reactions, or leave some out to have them found."
            )
    moments = dict(zip(fixed, sizes[len(owners) :], strict=True))
    return [Reaction(force, moments.get(i, 0.0) * size) for i, force in enumerate(forces)]


def set_component(support: Support, direction: Vector) -> float | None:
    """The part of a reaction that the file sets in one of the support's directions."""
    if isinstance(support.reaction, complex):
        return dot(support.reaction, direction)
    return support.reaction if direction == support.plate.inward else None


def _resultants(member: Member, forces: Forces) -> Array:
    """Each force's x part, y part and moment, scaled alike."""
    low, high = member.shape.bounds
    centre, size = (low + high) / 2, member.shape.size
    return np.array([(f.real, f.imag, cross(p - centre, f) / size) for p, f in forces]).T


def _equal_thrust(
    supports: Sequence[Support], owners: Sequence[tuple[int, Vector]]
) -> tuple[Array, Array]:
    """Pins share a horizontal load equally, so that no arch thrust relieves the ties."""
    pins = [index for index, support in enumerate(supports) if support.type == "pin"]
    rows = [[d.real * ((i == a) - (i == b)) for i, d in owners] for a, b in pairwise(pins)]
    return np.array(rows), np.zeros(len(rows))


def _bending_energy(profile: Profile, restraints: Forces, loads: Forces) -> tuple[Array, Array]:
    """Rows whose sum of squares is ∫ M²/I dx: its least value gives rigid, level supports."""
    forces = [*restraints, *loads]
    breaks = sorted({point.real for point, _ in forces} | set(profile.kinks))
    pieces = 1 if len(profile.kinks) == 0 else 4
    cuts = [a + (b - a) * i / pieces for a, b in pairwise(breaks) for i in range(pieces)]
    samples = [
        (a + (b - a) * position, (b - a) * weight)
        for a, b in pairwise([*cuts, breaks[-1]])
        for position, weight in _GAUSS
    ]
    axis = np.array([(profile.top.at(x) + profile.bottom.at(x)) / 2 for x, _ in samples])
    weights = np.array([(length / profile.depth(x) ** 3) ** 0.5 for x, length in samples])
    arms = np.array([point for point, _ in forces]) - axis[:, None]
    moments = (arms.conjugate() * np.array([force for _, force in forces])).imag * (arms.real < 0)
    moments *= weights[:, None]
    basis, triangle = np.linalg.qr(moments[:, : len(restraints)])
    return triangle, -basis.T @ moments[:, len(restraints) :].sum(axis=1)
