"""Formulas that several codes share."""

from strutwork.codes.formula import ANGLE, AREA, FORCE, LENGTH, STRESS, Formula, Value, tabled

STRUT_FACE_LENGTH = Formula(
    "w_s = l_b * sin(theta) + h_a * cos(theta)",
    LENGTH,
    "Birrcher Eq. 2.2",
    l_b=LENGTH,
    h_a=LENGTH,
    theta=ANGLE,
)
CONCRETE_CAPACITY = Formula("phiP_n = phi * f_cu * w * b", FORCE, f_cu=STRESS, w=LENGTH, b=LENGTH)
REINFORCED_CAPACITY = Formula(
    "phiP_n = phi * (f_cu * w * b + C_s)", FORCE, f_cu=STRESS, w=LENGTH, b=LENGTH, C_s=FORCE
)
COMPRESSION_STEEL = Formula(
    "C_s = 0.8 * A_sc * f_sc", FORCE, "FHWA-NHI-17-071 Example 1", A_sc=AREA, f_sc=STRESS
)
TIE_CAPACITY = Formula("phiP_n = phi * A_st * f_y", FORCE, A_st=AREA, f_y=STRESS)
CONFINEMENT = Formula("m = min(sqrt(A2_A1), 2)")
LEAST_BEND_RADIUS = Formula(
    "r_b = 2 * A_st * f_y / (b * fc) * max(1, 2 * d_b / c_c)",
    LENGTH,
    "ACI 318-19 23.10.2, 23.10.3",
    A_st=AREA,
    f_y=STRESS,
    b=LENGTH,
    fc=STRESS,
    d_b=LENGTH,
    c_c=LENGTH,
)
ACI_LEAST_ANGLE = tabled("theta_min", 25, "the code sets none", "ACI 318-19 23.2.7", ANGLE)

_CRACKING_FACTOR = Formula("k = clamp(6.5 - 3 * a / d, 2, 5)", a=LENGTH, d=LENGTH)
_CRACKING_SHEAR = Formula(
    "V_cr = k * sqrt(fc) * b * d", "lb", "Birrcher Eq. 5.15", fc="psi", b="in", d="in"
)


def confinement(spread: float) -> Value:
    return CONFINEMENT(A2_A1=spread**2)


def birrcher_cracking_shear(fc: float, b: float, d: float, a: float) -> Value:
    return _CRACKING_SHEAR(k=_CRACKING_FACTOR(a=a, d=d), fc=fc, b=b, d=d)
