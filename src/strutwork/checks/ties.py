"""Ties, and their angles to the struts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from strutwork.checks.findings import Check, Finding, assumption
from strutwork.checks.model import Model
from strutwork.codes.formula import ANGLE, AREA, FORCE, LENGTH, Value, clause_of
from strutwork.member.plane import angle_between_lines
from strutwork.truss.profile import beam_profile
from strutwork.truss.rules import sharpest_meeting
from strutwork.truss.tie_steel import TieBars, TieSteel


def tie_capacity(model: Model, steel: TieSteel, bars: Sequence[TieBars]) -> Value:
    code = model.code
    parts = [(leg.area, min(leg.group.fy, _fy_limit(model, steel))) for leg in bars]
    parts += [(area, min(fy, code.web_fy_limit)) for area, fy in steel.web]
    area = sum(area for area, _ in parts)
    usual = min(model.member.fy, _fy_limit(model, steel))
    return code.tie_capacity(area, sum(a * fy for a, fy in parts) / area if area else usual)


def check_tie(model: Model, steel: TieSteel, bars: Sequence[TieBars]) -> Iterator[Finding]:
    tie, units = steel.tie, model.member.units
    capacity = tie_capacity(model, steel, bars)
    provided = capacity.terms["A_st"]
    required = tie.force / model.code.tie_capacity(1.0, capacity.terms["f_y"])
    sources = [leg.group.name for leg in bars]
    extras = {"steel_required": (required, AREA), "steel_provided": (provided, AREA)}
    if steel.web or steel.is_fan:
        extras["width"] = (steel.fan, LENGTH)
    if steel.web:
        sources.append(f"{steel.direction} web steel over {units.length(steel.fan)}")
        yield assumption(
            "Web steel that serves a tie is closed or hooked round the bars at both its ends."
        )
    check = Check(
        "tie",
        tie.name,
        tie.force,
        capacity,
        FORCE,
        model.code.tie_clause,
        detail=" + ".join(sources) or "no steel",
        links=(tie,),
        extras=extras,
    )
    yield replace(check, remedy=_remedy(model, steel, required, provided)) if check.fails else check


def check_least_steel(model: Model) -> Iterator[Finding]:
    """Where the code has a rule: the tie nearest to it, for each set of a beam's bars."""
    if beam_profile(model.member) is None:
        return
    worst: dict[frozenset[str], Check] = {}
    for tie, steel in model.steel.items():
        start, end = model.truss.ends(tie)
        if not steel.bars or angle_between_lines(end - start, 1) > 40:
            continue
        terms = tie_capacity(model, steel, steel.bars).terms
        needed = tie.force / model.code.tie_capacity(1.0, terms["f_y"])
        depth = model.effective_depth((start + end).real / 2)
        thickness = model.member.shape.thickness
        least = model.code.least_main_steel(model.member.fc, terms["f_y"], thickness, depth, needed)
        if least is None:
            return
        check = Check("least-steel", tie.name, least, terms["A_st"], AREA, clause_of(least))
        if check.fails:
            check = replace(check, remedy=f"Provide {model.member.units.area(least)} or more.")
        key = frozenset(leg.group.name for leg in steel.bars)
        worst[key] = max(worst.get(key, check), check, key=lambda c: round(c.utilisation, 9))
    yield from worst.values()


def check_angles(model: Model) -> Iterator[Finding]:
    least = model.code.least_angle
    for node in model.truss.nodes:
        if meeting := sharpest_meeting(model.truss, node):
            pair = f"{meeting.strut.name} to {meeting.tie.name}"
            check = Check("angle", node, least, meeting.angle, ANGLE, clause_of(least), pair)
            remedy = f"Open the angle to {least:g}°: add a panel, or move a node."
            yield replace(check, remedy=remedy) if check.fails else check


def _fy_limit(model: Model, steel: TieSteel) -> float:
    return model.code.web_fy_limit if steel.direction == "vertical" else model.code.fy_limit


def _remedy(model: Model, steel: TieSteel, required: float, provided: float) -> str:
    units = model.member.units
    text = f"It needs {units.area(required)} of steel and has "
    text += units.area(provided) if provided else "none"
    if steel.is_fan:
        ratio = required / (steel.fan * model.member.shape.thickness)
        text += f": give {steel.direction} web steel of {ratio:.2%} over {units.length(steel.fan)}"
        text += ", or bars along it."
    else:
        start, end = (units.pair(point) for point in model.truss.ends(steel.tie))
        text += f": run bars along it, past both {start} and {end}."
    for leg in steel.off_axis:
        text += (
            f' Bars "{leg.group.name}" lie {units.length(abs(leg.offset))} off its axis, '
            "so they do not count in full: put the tie at their centroid."
        )
    return text
