"""The research equations, as public functions of a `Specimen`. All are in N, mm and MPa.

Multiply by INCH, KIP, KSI or PSI to get there from US units.
"""

from strutwork.evidence.cracking import (
    cracking_aashto,
    cracking_aci,
    cracking_birrcher,
    cracking_shin,
    cracking_zsutty,
)
from strutwork.evidence.specimen import Prediction, Specimen
from strutwork.evidence.strength import (
    Mechanisms,
    aci_318_99,
    aij,
    matamoros_wong,
    matamoros_wong_mechanisms,
    matamoros_wong_web_steel,
    txdot_4371,
    warwick_foster,
)
from strutwork.member.units import INCH, KIP, KSI, PSI

__all__ = [
    "INCH",
    "KIP",
    "KSI",
    "PSI",
    "Mechanisms",
    "Prediction",
    "Specimen",
    "aci_318_99",
    "aij",
    "cracking_aashto",
    "cracking_aci",
    "cracking_birrcher",
    "cracking_shin",
    "cracking_zsutty",
    "matamoros_wong",
    "matamoros_wong_mechanisms",
    "matamoros_wong_web_steel",
    "txdot_4371",
    "warwick_foster",
]
