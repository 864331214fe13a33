"""`analyse`, and its result."""

from functools import cached_property
from typing import Any

from strutwork.api.source import Source, load_member, naming
from strutwork.checks.calculation import Calculation, weight_factor_of
from strutwork.checks.choice import calculate
from strutwork.checks.elastic_flags import GREATEST_DEVIATION, bare_zones, strut_deviations
from strutwork.codes.registry import edition_named
from strutwork.errors import ModelError
from strutwork.fields.elastic import ElasticField, elastic_field, principal
from strutwork.member.member import Member
from strutwork.member.plane import xy
from strutwork.member.units import Measure
from strutwork.progress import announce
from strutwork.truss.reactions import require_stable


class Analysis:
    """A member's stresses, beside its truss. It never changes the verdict of `check`."""

    def __init__(
        self,
        member: Member,
        field: ElasticField,
        calculation: Calculation | None,
        remarks: list[str],
    ) -> None:
        self._member, self._field, self._calculation, self._remarks = (
            member,
            field,
            calculation,
            remarks,
        )
        self._truss = calculation.model.truss if calculation else None
        self._deviations = list(strut_deviations(self._truss, field)) if self._truss else []
        self._zones = bare_zones(member, self._truss, field)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        units = self._member.units
        return (
            *(
                f"Strut {d.strut.name} is {d.angle:.0f}° from the elastic compression, over "
                f"{GREATEST_DEVIATION:g}°. Expect wider cracks before it can act."
                for d in self._deviations
                if d.flagged
            ),
            *(
                f"Tension of up to {units.stress(zone.stress)} near {units.pair(zone.peak)} has no "
                "steel across it. The concrete there may crack, or fall away."
                for zone in self._zones
            ),
            *self._remarks,
        )

    def to_dict(self) -> dict[str, Any]:
        """Everything, with the keys of `strutwork analyse --json`."""
        member = self._member
        return {
            "title": member.title,
            "units": member.units.name,
            "elastic": self._elastic(),
            "warnings": list(self.warnings),
        }

    def to_svg(self, *, truss: bool = True) -> str:
        """The elastic stresses and their trajectories, beneath the truss or alone."""
        return self._elastic_drawing(truss=truss, captions=True)

    def _elastic_drawing(self, *, truss: bool, captions: bool) -> str:
        from strutwork.report.elastic_drawing import elastic_drawing

        shown = self._truss if truss else None
        return elastic_drawing(
            self._member,
            self._field,
            shown,
            self._deviations,
            self._zones,
            self.warnings,
            captions=captions,
        )

    def _elastic(self) -> dict[str, Any]:
        field, units = self._field, self._member.units

        def pair(value: complex, measure: Measure = Measure.LENGTH) -> list[float]:
            return [units.express(float(part), measure) for part in xy(value)]

        def peak(stress: float, point: complex) -> dict[str, Any]:
            return {"stress": units.express(float(stress), Measure.STRESS), "at": pair(point)}

        greater, lesser, _ = principal(field.stresses)
        return {
            "elements": len(field.mesh.triangles),
            "reactions": [
                {
                    "support": s.name,
                    "force": pair(r.force, Measure.FORCE),
                    "moment": units.express(r.moment, Measure.MOMENT),
                }
                for s, r in zip(self._member.supports, field.reactions, strict=True)
            ],
            "greatest_tension": peak(greater.max(), field.mesh.points[greater.argmax()]),
            "greatest_compression": peak(lesser.min(), field.mesh.points[lesser.argmin()]),
            "struts": [
                {"strut": d.strut.name, "deviation": d.angle, "flagged": d.flagged}
                for d in self._deviations
            ],
            "tension_without_steel": [
                peak(zone.stress, zone.peak)
                | {"area": units.express(zone.outline.area, Measure.AREA)}
                for zone in self._zones
            ],
        }


def analyse(member: Source, *, code: str | None = None, units: str | None = None) -> Analysis:
    """The elastic stresses under the factored loads, and where the truss or the steel parts from them."""
    with naming(member):
        loaded = load_member(member, code, units)
        require_stable(loaded)
        remarks = [] if loaded.self_weight else ["Self-weight is left out (self_weight = false)."]
        try:
            calculation: Calculation | None = calculate(loaded)
        except ModelError as error:
            calculation = None
            remarks.append(f"There is no truss to compare with: {error}")
        if calculation:
            remarks += [text for text in calculation.notes("warning") if "out of balance" in text]
        announce("Finding the elastic stresses")
        factor = weight_factor_of(loaded, edition_named(loaded.code))
        return Analysis(loaded, elastic_field(loaded, factor), calculation, remarks)
