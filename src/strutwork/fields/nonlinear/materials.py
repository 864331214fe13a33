"""Stress from strain, for concrete without tension and for steel. Tension is positive."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from strutwork.fields.nonlinear.elements import Array
from strutwork.member.bars import STEEL_MODULUS

CRUSHING_STRAIN = 0.0035
PEAK_STRAIN = 0.002
"""Where concrete reaches its strength. Its cover then spalls, so bars gain no more compression."""
SWELLING = 0.4
"""Poisson's ratio of concrete near its strength."""
RUPTURE_STRAIN = 0.025
"""The mean. Bond gathers the strain at the cracks, so half the bare bar's 5% is taken."""
HARDENING = 1.08
"""Tensile strength over yield. With the 5%, it is ductility class B of EN 1992."""


@dataclass(frozen=True)
class Strengths:
    """What is counted of the file's strengths. By default, all of them."""

    concrete_factor: float = 1.0
    steel_factor: float = 1.0
    fc_limit: float = np.inf
    fy_limit: float = np.inf
    web_fy_limit: float = np.inf
    hardening: float = HARDENING
    most_confinement: float = 3.0
    """The limit on √(A2/A1) under a narrow plate."""

    def concrete(self, fc: float) -> float:
        """The plastic strength: stronger concrete is more brittle."""
        fc = min(fc, self.fc_limit)
        return float(self.concrete_factor * fc * min(1.0, (30 / fc) ** (1 / 3)))


def concrete_modulus(fc: float) -> float:
    return float(21_500 * (fc / 10) ** (1 / 3))


def tensile_strength(fc: float) -> float:
    """The mean, after EN 1992 Table 3.1. It sets bond and crack spacing, and carries no load."""
    return float(0.3 * fc ** (2 / 3) if fc <= 50 else 2.12 * np.log(1.8 + fc / 10))


def softening(across: Array, along: Array) -> Array:
    """The law's strains were measured, so they include the swelling that the elements leave out."""
    return 1 / np.maximum(1.0, 0.8 + 170 * (across - SWELLING * np.minimum(along, 0)))


class Principal(NamedTuple):
    strains: Array
    """The greater, then the lesser."""
    cos: Array
    sin: Array
    """Of twice the angle from x to the greater."""

    @classmethod
    def of(cls, strains: Array) -> "Principal":
        x, y, shear = strains
        total, difference = x + y, x - y + 2e-18
        diameter = np.sqrt(difference * difference + shear * shear)
        greater = (total + diameter) / 2
        return cls(np.array([greater, total - greater]), difference / diameter, shear / diameter)

    def to_axes(self, stresses: Array) -> Array:
        """Every σx, then every σy, then every τ."""
        radius = (stresses[0] - stresses[1]) / 2
        mean, half = stresses[1] + radius, radius * self.cos
        return np.concatenate([mean + half, mean - half, radius * self.sin])


def concrete_stress(strains: Array, strength: Array, modulus: float) -> Array:
    """Nothing in tension, and a parabola that ends in a plateau."""
    left = _left_of_parabola(strains, strength, modulus)
    return strength * (left * left - 1)


def concrete_slope(strains: Array, strength: Array, modulus: float) -> Array:
    return modulus * _left_of_parabola(strains, strength, modulus) * (strains <= 0)


def _left_of_parabola(strains: Array, strength: Array, modulus: float) -> Array:
    used: Array = strains * (-modulus / 2 / strength)
    return 1 - np.minimum(np.maximum(used, 0.0), 1.0)


@dataclass(frozen=True)
class Steel:
    """The stress at a crack, from the mean strain. Each array has a value for each sample."""

    fy: Array
    stiffened: Array
    """The modulus in tension, which the concrete between the cracks raises."""
    hardening: Array
    """The slope after yield."""
    most_tension: Array
    most_compression: Array
    """Less the concrete that the steel displaces."""

    @classmethod
    def of(cls, fy: Array, ratio: Array, fc: float, hardening: float, anchored: Array) -> "Steel":
        """By the tension chord model, with cracks at their greatest spacing. `ratio` is the chord's."""
        relief = tensile_strength(fc) / (2 * cracking_ratio(ratio, fy, fc))
        return cls(
            fy,
            STEEL_MODULUS * fy / (fy - relief),
            (hardening - 1) * fy / (RUPTURE_STRAIN - fy / STEEL_MODULUS),
            np.minimum(anchored, hardening * fy),
            np.minimum(anchored, (np.minimum(fy, STEEL_MODULUS * PEAK_STRAIN) - fc).clip(0)),
        )

    def stress(self, strains: Array) -> Array:
        free = np.minimum(self._modulus(strains) * strains, self._hardened(strains))
        return np.minimum(np.maximum(free, -self.most_compression), self.most_tension)

    def slope(self, strains: Array, stress: Array) -> Array:
        modulus = self._modulus(strains)
        hardening = self.hardening * (stress == self._hardened(strains))
        return np.where(stress == modulus * strains, modulus, hardening)

    def _modulus(self, strains: Array) -> Array:
        return np.where(strains > 0, self.stiffened, STEEL_MODULUS)

    def _hardened(self, strains: Array) -> Array:
        return self._hardened_at_no_strain + self.hardening * strains

    @cached_property
    def _hardened_at_no_strain(self) -> Array:
        return self.fy * (1 - self.hardening / self.stiffened)


def cracking_ratio(ratio: Array, fy: Array, fc: float) -> Array:
    """Steel too light to crack the concrete again is bonded to only as much as it can crack."""
    return np.maximum(ratio, tensile_strength(fc) / fy)
