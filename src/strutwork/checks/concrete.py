"""Nodal faces, and struts along their length."""

import math
from collections.abc import Iterator
from dataclasses import replace

from strutwork.checks.findings import Check, Finding, not_checked
from strutwork.checks.model import Model
from strutwork.codes import common
from strutwork.codes.edition import BarSeat, Face
from strutwork.codes.formula import AREA, FORCE, LENGTH, Value, clause_of
from strutwork.member.bars import BarGroup
from strutwork.member.plane import Point, Vector, angle_between_lines, local, unit
from strutwork.truss.model import Link
from strutwork.truss.tie_steel import ALIGNED, room_beside
from strutwork.truss.zones import Zone, ZoneFace


def check_nodes(model: Model) -> Iterator[Finding]:
    for zone in model.zones.values():
        if zone.smeared and not model.code.checks_smeared_nodes:
            continue
        for face in zone.faces:
            if check := _check_face(model, zone, face):
                yield check
        room = zone.bearing.plate.local(zone.point).imag if zone.bearing else math.inf
        if zone.bearing is None or zone.bearing.cut:
            room = model.member.clearance(zone.point)
        if zone.height > 2.02 * room:
            units = model.member.units
            yield not_checked(
                f"The back face of {units.length(zone.height)} given for node {zone.node} "
                f"cannot be centred on it: only {units.length(2 * room)} fits in the concrete."
            )


def check_struts(model: Model) -> Iterator[Finding]:
    """A strut must fit, centred on its axis, beside the faces and corners that it passes."""
    member, code = model.member, model.code
    for strut in model.truss.struts:
        start, end = model.truss.ends(strut)
        width = 2 * room_beside(member, start, end)
        if math.isinf(width):
            continue
        stress = strut_stress(model, strut)
        steel = min(
            _compression_steel(model, node, unit(end - start), width, through_ties=True)
            for node in (strut.start, strut.end)
        )
        capacity = code.compression_capacity(stress, width, member.shape.thickness, steel)
        check = Check("strut", strut.name, -strut.force, capacity, FORCE, clause_of(stress))
        check = replace(check, links=(strut,), extras={"width": (width, LENGTH)})
        if check.fails:
            needed = (check.demand / code.phi_concrete - steel) / (stress * member.shape.thickness)
            check = replace(
                check,
                remedy=f"The strut needs a width of {member.units.length(needed)} and has "
                f"{member.units.length(width)}. Move it away from the face or corner beside it, "
                "or thicken the member.",
            )
        yield check


def strut_stress(model: Model, strut: Link) -> Value:
    return model.code.strut_stress(
        model.fc, boundary=strut in model.boundary_struts, crack_control=model.crack_control[strut]
    )


def _check_face(model: Model, zone: Zone, face: ZoneFace) -> Check | None:
    code, demand, steel = model.code, face.force, 0.0
    if face.kind == "back-face":
        if code.bond_loads_back_face or _has_head(model, zone):
            demand += face.anchored
        if not demand:
            return None
        steel = _compression_steel(model, zone.node, zone.along, face.length)
    controlled = model.crack_control_at(zone.node)
    facts = Face(face.kind, zone.type, model.fc, face.length, face.width, face.spread, controlled)
    capacity = code.face_capacity(facts, steel)
    check = Check(
        face.kind,
        zone.node,
        demand,
        capacity,
        FORCE,
        clause_of(capacity.terms["f_cu"]),
        detail=", ".join(filter(None, (zone.type, face.label))),
        links=face.struts,
        extras={"length": (face.length, LENGTH), "width": (face.width, LENGTH)},
    )
    if not check.fails:
        return check
    remedy = _remedy(model, zone, face, check, capacity.terms["f_cu"])
    if (
        not controlled
        and code.face_stress(facts._replace(crack_control=True)) > capacity.terms["f_cu"]
    ):
        remedy += " Enough web steel would raise its strength too."
    return replace(check, remedy=remedy)


def _has_head(model: Model, zone: Zone) -> bool:
    """Whether this node is the last on some bars before their heads."""
    for spoke in model.truss.spokes[zone.node]:
        for leg in model.steel[spoke.link].bars if spoke.force > 0 else ():
            here, there = leg.stations if spoke.link.start == zone.node else leg.stations[::-1]
            outward = 1 if here > there else -1
            further = any(
                other.group is leg.group
                and outward * (station - here) > 100 * model.member.shape.hair
                for steel in model.steel.values()
                for other in steel.bars
                for station in other.stations
            )
            if leg.group.ends[here > there] == "head" and not further:
                return True
    return False


def _compression_steel(
    model: Model, node: str, axis: Vector, width: float, *, through_ties: bool = False
) -> float:
    """The force in bars that pass through a node along `axis`, tied and developed both ways."""
    member, code, point = model.member, model.code, model.truss.nodes[node]
    stretched = {
        leg.group
        for spoke in model.truss.spokes[node]
        if spoke.force > 0 and not through_ties
        for leg in model.steel[spoke.link].bars
    }
    links = member.web.at(point, "vertical" if angle_between_lines(axis, 1) < 45 else "horizontal")
    area = force = 0.0
    for bars in member.bars:
        if bars not in stretched and code.holds_compression_bars(bars, links, width):
            counted = bars.area * _developed_part(model, bars, point, axis, width)
            area += counted
            force += counted * code.compression_steel_stress(bars.fy)
    return common.COMPRESSION_STEEL(A_sc=area, f_sc=force / area) if area else 0.0


def _developed_part(
    model: Model, bars: BarGroup, point: Point, axis: Vector, width: float
) -> float:
    """Hooks do nothing in compression. The straight tension length stands in, to be safe."""
    member = model.member
    for start, end in bars.legs:
        place = local(point, start, unit(end - start))
        foot = start + unit(end - start) * place.real
        # Bars further in than the strut's axis would shorten the lever arm.
        deeper = member.clearance(foot) > member.clearance(point) + 0.05 * width
        if (
            angle_between_lines(end - start, axis) > ALIGNED
            or abs(place.imag) > width / 2
            or deeper
        ):
            continue
        runs = [
            math.inf if member.on_cut(tip, 2 * member.shape.cover) and run >= -width else run
            for tip, run in ((start, place.real), (end, abs(end - start) - place.real))
        ]
        if min(runs) > 0:
            size, fy = bars.diameter, model.code.compression_steel_stress(bars.fy)
            seat = BarSeat("straight", size, fy, member.fc, 1.0, size, size, 2 * size, 0.0, False)
            return min(1.0, min(runs) / model.code.development_length(seat))
    return 0.0


def _remedy(model: Model, zone: Zone, face: ZoneFace, check: Check, stress: float) -> str:
    units, phi = model.member.units, model.code.phi_concrete
    shortfall = (check.demand - check.capacity) / phi
    more = shortfall / (stress * face.width)
    plate = zone.bearing.plate if zone.bearing and not zone.bearing.cut else None
    options = []
    if face.kind == "bearing-face":
        length = plate.length if plate and face is zone.faces[0] else face.length
        options.append(f"lengthen the plate to {units.length(length * check.utilisation)}")
    elif face.kind == "back-face":
        options.append(f"deepen the back face to {units.length(face.length + more)}")
        if face.force and zone.type == "CCC":
            steel = common.COMPRESSION_STEEL(
                A_sc=1.0, f_sc=model.code.compression_steel_stress(model.member.fy)
            )
            options.append(f"add {units.show(shortfall / steel, AREA)} of tied compression steel")
    elif isinstance(face.length, Value):
        terms = face.length.terms
        sine, cosine = (
            math.sin(math.radians(terms["theta"])),
            math.cos(math.radians(terms["theta"])),
        )
        if plate and terms["l_b"] > 0:
            longer = plate.length * (1 + more / (terms["l_b"] * sine))
            options.append(f"lengthen the plate to {units.length(longer)}")
        if cosine > 0.1:
            options.append(f"deepen the back face to {units.length(terms['h_a'] + more / cosine)}")
    if plate and face.width < 0.99 * model.member.shape.thickness:
        options.append("widen the plate")
    else:
        options.append("thicken the member")
    text = ", ".join([*options, "or use stronger concrete."])
    return text[0].upper() + text[1:]
