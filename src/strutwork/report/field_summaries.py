"""The tables that `analyse` shows."""

from strutwork.member.units import SYSTEMS, Measure, figure
from strutwork.report.summaries import Data, Summary


def elastic_summaries(data: Data) -> list[Summary]:
    elastic, label = data["elastic"], SYSTEMS[data["units"]].label
    force, moment, stress = (label(m) for m in (Measure.FORCE, Measure.MOMENT, Measure.STRESS))
    largest = max(abs(part) for reaction in elastic["reactions"] for part in reaction["force"])
    reactions = [
        [
            r["support"],
            *(figure(x if abs(x) > 1e-7 * largest else 0) for x in (*r["force"], r["moment"])),
        ]
        for r in elastic["reactions"]
    ]
    peaks = [
        [
            name,
            f"{figure(peak['stress'], 3)} {stress}",
            f"[{', '.join(map(figure, peak['at']))}] {label(Measure.LENGTH)}",
        ]
        for name in ("tension", "compression")
        for peak in [elastic[f"greatest_{name}"]]
    ]
    struts = [
        [s["strut"], f"{s['deviation']:.0f}°", "over 15°" * s["flagged"]] for s in elastic["struts"]
    ]
    return [
        Summary(
            ["Elastic reaction", f"x, {force}", f"y, {force}", f"Moment, {moment}"],
            reactions,
            (1, 2, 3),
        ),
        Summary(["Greatest elastic", "Stress", "At"], peaks, (1,)),
        Summary(["Strut", "From the elastic compression", ""], struts, (1,)),
    ]
