"""A calculation as plain data, in the member's units and unrounded."""

from typing import Any

from strutwork.checks.calculation import Calculation
from strutwork.checks.findings import Check
from strutwork.member.plane import xy
from strutwork.member.units import Measure, Units
from strutwork.version import __version__

Data = dict[str, Any]


def result_data(calculation: Calculation) -> Data:
    member = calculation.model.member
    return {
        "status": calculation.status,
        "title": member.title,
        "code": calculation.model.code.name,
        "units": member.units.name,
        "self_weight": member.self_weight,
        "version": __version__,
        "governing": check_data(calculation.governing, member.units),
        "combinations": [_combination(calculation)],
        "warnings": calculation.notes("warning"),
        "not_checked": calculation.notes("not checked"),
        "assumptions": calculation.notes("assumption"),
    }


def check_data(check: Check, units: Units) -> Data:
    return {
        "kind": check.kind,
        "at": check.at,
        "demand": units.express(check.demand, check.measure),
        "capacity": units.express(check.capacity, check.measure),
        "utilisation": float(check.utilisation),
        "clause": check.clause,
        "unit": units.label(check.measure),
        "detail": check.detail,
        "advice": check.advice,
        "remedy": check.remedy,
        **{key: units.express(*extra) for key, extra in check.extras.items()},
    }


def _combination(calculation: Calculation) -> Data:
    model = calculation.model
    truss, units = model.truss, model.member.units

    def pair(value: complex, measure: Measure = Measure.FORCE) -> list[float]:
        return [units.express(part, measure) + 0.0 for part in xy(value)]

    def actions(kind: str, key: str) -> list[Data]:
        chosen = (action for action in truss.actions if action.kind == kind)
        return [{key: a.name, "node": a.node, "force": pair(a.force)} for a in chosen]

    return {
        "name": "factored",
        "generated": truss.generated,
        "nodes": {name: pair(point, Measure.LENGTH) for name, point in truss.nodes.items()},
        "node_types": {
            name: "smeared" if zone.smeared else zone.type for name, zone in model.zones.items()
        },
        "members": [
            {"from": link.start, "to": link.end, "force": units.express(link.force, Measure.FORCE)}
            for link in truss.links
        ],
        "loads": actions("load", "load"),
        "reactions": actions("reaction", "support"),
        "out_of_balance": {name: pair(force) for name, force in truss.out_of_balance.items()},
        "checks": [check_data(check, units) for check in calculation.checks],
    }
