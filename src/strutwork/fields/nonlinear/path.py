"""The load followed to its peak, under displacement control."""

from dataclasses import dataclass, field

import numpy as np

from strutwork.fields.nonlinear.body import Body, State
from strutwork.fields.nonlinear.equilibrium import Balance, balance
from strutwork.fields.nonlinear.limits import Limit, nearest_limit
from strutwork.member.plane import clamp
from strutwork.progress import announce

MOST_STEPS = 150
FIRST_STRAIN = 3e-4
FINE_GROWTH = 0.02
"""A step this small, as a part of the travel so far, may cross the peak."""
MOST_SHORTFALL = 0.05
COLLAPSE = 0.9
"""A brittle member snaps back, and has no balance just past its peak. Its load falls to this part."""
MOST_FAILURES = 8

NO_START = (
    "no equilibrium was found under even a small load. A support may be lifting off, "
    "or tension may have no steel to carry it"
)
NO_PATH = (
    "the loads have no path to the supports without tension in the concrete. "
    "Steel is missing, or is not anchored"
)
STALLED = "the iterations did not converge before the peak"


@dataclass
class Path:
    """Balanced states only, in order. With a `problem`, none of them is the peak."""

    points: list[Balance] = field(default_factory=list)
    limit: Limit | None = None
    problem: str = ""
    beyond: Balance | None = None
    """The state that broke the limit, or that collapsed."""

    @property
    def peak(self) -> Balance:
        return max(self.points, key=lambda point: point.factor)


def follow(body: Body, until: float = np.inf) -> Path:
    """To the peak, or just past the load factor `until`."""
    first = _first_point(body)
    if isinstance(first, str):
        return Path(problem=first)
    path, growth, failures = Path([first]), _first_growth(body, first), 0
    for _ in range(MOST_STEPS):
        last = path.points[-1]
        announce(f"Following the load: step {len(path.points)}, load factor {last.factor:.3g}")
        if last.factor >= until or _is_over(path):
            return path
        floor = max(COLLAPSE * last.factor, _least_factor(path, growth))
        point = balance(body, _guess(body, path, growth), last.slopes, floor)
        failures += point is None
        if failures > MOST_FAILURES:
            break
        growth = _take(body, path, point, growth) if point else growth / 2.5
    if path.points[-1] is path.peak and not _is_over(path):
        path.problem = STALLED
    return path


def _take(body: Body, path: Path, point: Balance, growth: float) -> float:
    """Adds the point, ends the path there, or turns it down. Gives the growth to try next."""
    last = path.points[-1]
    rising = last is path.peak
    if point.factor < _least_factor(path, growth):
        return growth / 2.5
    if point.collapses:
        path.beyond = point
    elif (limit := nearest_limit(body, point)).usage <= 1:
        path.points.append(point)
        return min(1.5 * growth, 0.25 if _rise(path) > 0.5 else 0.12)
    elif rising and growth > _finest(path):
        before = nearest_limit(body, last).usage
        return growth * clamp(0.9 * (1 - before) / (limit.usage - before), 0.1, 0.7)
    else:
        path.limit, path.beyond = limit, point
    return growth


def _least_factor(path: Path, growth: float) -> float:
    """A long step that gains far less than the last one promised may have passed over the peak."""
    last = path.points[-1]
    if last is not path.peak or growth <= FINE_GROWTH:
        return -np.inf
    return max(0.99, 1 + growth * _rise(path) - MOST_SHORTFALL) * last.factor


def point_at(body: Body, path: Path, factor: float) -> Balance | None:
    """The state at a load factor that the path has passed."""
    high = next((point for point in path.points if point.factor >= factor), None)
    low = [point for point in path.points if high and point.travel < high.travel]
    for _ in range(12):
        if high is None or high.factor < 1.005 * factor:
            break
        moves, start = (low[-1].state.moves, low[-1].factor) if low else (0.0, 0.0)
        guess = moves + (high.state.moves - moves) * (1.002 * factor - start) / (
            high.factor - start
        )
        point = balance(body, body.state(guess, body.uncracked_strength), high.slopes)
        if point and point.factor < factor:
            low.append(point)
        else:
            high = point
    return high


def _first_point(body: Body) -> Balance | str:
    loads, strength, slopes = body.boundary.loads, body.uncracked_strength, body.elastic_slopes
    if not loads.any():
        return "there is no load"
    elastic = body.solve(body.state(0 * loads, strength), slopes, np.array([loads]))
    if elastic is None:
        return NO_START
    moves = (
        elastic[0] * FIRST_STRAIN / np.abs(body.state(elastic[0], strength).principal.strains).max()
    )
    for _ in range(4):
        point = balance(body, body.state(moves, strength), slopes)
        if point is None:
            return NO_START
        limit = nearest_limit(body, point)
        if limit.usage < 0.5 or (limit.usage < 1 and limit.mode == "unreinforced-crack"):
            return point
        if limit.mode == "unreinforced-crack":
            return NO_PATH
        moves = point.state.moves * 0.2 / limit.usage
    return NO_START


def _first_growth(body: Body, point: Balance) -> float:
    """Cracked but elastic, the member responds in proportion: go straight to half its strength."""
    state = point.state
    usage = max(
        (-state.concrete[1] / state.strength).max(),
        (np.abs(state.bars) / body.bars.steel.fy).max(initial=0),
        (np.abs(state.web) / body.web.steel.fy * (body.web.ratios > 0)).max(),
    )
    return float(np.clip(0.5 / usage - 1, 0.2, 10))


def _guess(body: Body, path: Path, growth: float) -> State:
    """The last state scaled up, or the last step continued: whichever is nearer to balance."""
    last, loads = path.points[-1], body.boundary.loads
    guesses = [last.state.moves * (1 + growth)]
    for before in path.points[-2:-1]:
        part = growth * last.travel / (last.travel - before.travel)
        guesses.append(last.state.moves + (last.state.moves - before.state.moves) * part)

    def unbalanced(state: State) -> float:
        forces, moves = state.forces, state.moves
        return float(np.linalg.norm(forces - loads * (forces @ moves) / (loads @ moves)))

    return min((body.state(moves, last.state.strength) for moves in guesses), key=unbalanced)


def _rise(path: Path) -> float:
    """The last step's stiffness, over the secant stiffness."""
    if len(path.points) < 2:
        return 1.0
    before, last = path.points[-2:]
    return (last.factor / before.factor - 1) / (last.travel / before.travel - 1)


def _finest(path: Path) -> float:
    """The step within which the load gains under half a percent."""
    return 0.005 / max(_rise(path), 0.05)


def _is_over(path: Path) -> bool:
    """Whether the load has fallen from its peak, or has stayed level while the travel doubled."""
    last, peak = path.points[-1], path.peak
    if path.beyond:
        return True
    if last is not peak and (last.factor < 0.98 * peak.factor or last.travel > 1.25 * peak.travel):
        return True
    earlier = [point.factor for point in path.points if point.travel < last.travel / 2]
    return bool(earlier) and peak.factor < 1.003 * max(earlier)
