"""TxDOT Project 0-5253 (Birrcher 2.3.4.3 and 4.3.4; Tuchscherer 6.6).

The project leaves resistance factors, ties and development to the adopting code. As in
Birrcher's Appendix A, that is AASHTO LRFD.
"""

from dataclasses import dataclass
from typing import Literal

from strutwork.codes import common
from strutwork.codes.aashto_lrfd_9 import AashtoLrfd9
from strutwork.codes.edition import Face, WebRule
from strutwork.codes.formula import STRESS, Formula, Value, tabled

WEB_RATIO = tabled("rho_min", 0.003, "each way", "Birrcher Eq. 4.7, 4.8")
WEB_SPACING = Formula("s_max = min(d / 4, 12)", "in", "Birrcher 4.3.4", d="in")


@dataclass(frozen=True)
class Txdot5253(AashtoLrfd9):
    name = "txdot-5253"
    title = "TxDOT Project 0-5253"
    least_angle = common.ACI_LEAST_ANGLE
    tie_clause = "Birrcher Eq. 2.8"
    anchorage_clause = "Tuchscherer 6.6.3.1"
    face_formula = Formula("f_ce = m * nu * fc", STRESS, "Birrcher Eq. 2.17", fc=STRESS)

    sectional_method: Literal["general", "simplified"] = "simplified"

    def efficiency(self, face: Face) -> Value:
        """Only the strut face depends on crack control steel."""
        if face.kind != "strut-face" and not face.crack_control:
            face = face._replace(crack_control=True)
        return super().efficiency(face)

    def web_rule(self, depth: float, thickness: float) -> WebRule:
        return WebRule(WEB_RATIO, WEB_RATIO, WEB_SPACING(d=depth))

    def cracking_shear(self, fc: float, thickness: float, depth: float, span: float) -> Value:
        return common.birrcher_cracking_shear(fc, thickness, depth, span)
