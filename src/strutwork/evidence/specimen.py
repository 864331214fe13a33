"""One shear span of a beam, as the studies describe it."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from strutwork.errors import InputError, OutOfRangeError


@dataclass(frozen=True, kw_only=True)
class Specimen:
    """In N, mm and MPa, with the symbols of a table of tests. Ratios are fractions."""

    b: float
    h: float
    d: float
    fc: float
    a_over_d: float
    """0 for an isolated strut panel."""
    rho: float
    fy: float
    load_plate_length: float
    support_plate_length: float
    load_plate_width: float = 0.0
    """0 for the full width; and likewise at the support."""
    support_plate_width: float = 0.0
    load_share: float = 1.0
    """The part of the load plate that serves this span."""
    rho_top: float = 0.0
    rho_v: float = 0.0
    rho_h: float = 0.0
    fyv: float = 0.0
    """Of the web steel; 0 takes fy."""
    s: float = 0.0
    """Of the stirrups; 0 if not known."""
    span: float = 0.0
    """Between the supports' centres; 0 if not known."""
    v_test: float = 0.0
    v_crack: float = 0.0
    source: str = ""
    specimen: str = ""

    def __post_init__(self) -> None:
        if problem := self._problem():
            raise InputError(problem)
        for name, default in (
            ("load_plate_width", self.b),
            ("support_plate_width", self.b),
            ("fyv", self.fy),
        ):
            if not getattr(self, name):
                object.__setattr__(self, name, default)

    def _problem(self) -> str | None:
        for name, value in vars(self).items():
            if not isinstance(value, str) and not 0 <= value < math.inf:
                return f"{name} must be a number, and not negative"
        needed = ("b", "h", "d", "fc", "load_plate_length", "support_plate_length", "load_share")
        for name in needed + (("rho", "fy") if self.a_over_d else ()):
            if not getattr(self, name):
                return f"{name} must be given, and greater than zero"
        for name in ("rho", "rho_top", "rho_v", "rho_h"):
            if getattr(self, name) >= 0.1:
                return f"{name} is {getattr(self, name):.0%}. If it is a percentage, mark it with %"
        if not (
            5 <= self.fc <= 250 and all(not f or 100 <= f <= 2500 for f in (self.fy, self.fyv))
        ):
            return "a strength is not credible: check the units of fc, fy and fyv"
        if self.d > self.h or (self.a_over_d and not 0.5 * self.h < self.d < self.h):
            return "d must be less than h, and more than half of it"
        if max(self.load_plate_width, self.support_plate_width) > 1.01 * self.b:
            return "a plate is wider than the beam"
        if max(self.load_plate_length, self.support_plate_length) > 3 * self.h:
            return "a plate's length is not credible: check its unit"
        if self.v_test and self.v_crack > 1.05 * self.v_test:
            return "v_crack is above v_test: check its unit"
        return "load_share must be at most 1" if self.load_share > 1 else None

    @property
    def a(self) -> float:
        return self.a_over_d * self.d

    @property
    def main_area(self) -> float:
        return self.rho * self.b * self.d

    def require_shear_span(self) -> None:
        if not self.a_over_d:
            raise OutOfRangeError("an isolated strut panel has no shear span")


class Prediction(NamedTuple):
    shear: float
    governs: str = ""
    warning: str = ""
    """Why the specimen is outside the method's stated range, if it is."""
