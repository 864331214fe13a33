"""The codes' load combinations for strength. In service, every factor is 1."""

from collections.abc import Mapping

from strutwork.member.cases import Kind, Rule

Permanent = Mapping[Kind, tuple[float, ...]]


def aashto_rules(wind: float, wind_with_live: float) -> tuple[Rule, ...]:
    """Table 3.4.1-1. Live load includes its dynamic allowance."""
    lasting: Permanent = {"dead": (1.25, 0.9), "wearing-surface": (1.5, 0.65), "prestress": (1.0,)}
    return (
        Rule("Strength I", {**lasting, "live": (1.75,)}),
        Rule("Strength III", {**lasting, "wind": (wind,)}, "wind"),
        Rule("Strength IV", {**lasting, "dead": (1.5,), "wearing-surface": (1.5,)}),
        Rule(
            "Strength IV, least DW",
            {**lasting, "dead": (1.5,), "wearing-surface": (0.65,)},
            "wearing-surface",
            supplement=True,
        ),
        Rule("Strength V", {**lasting, "live": (1.35,), "wind": (wind_with_live,)}, "wind"),
    )


def aci_rules(wind: float, prestress: tuple[float, ...]) -> tuple[Rule, ...]:
    """Table 5.3.1, with snow standing for any roof load, and 0.9 D beside any other load as well."""

    def lasting(factor: float) -> Permanent:
        return {"dead": (factor,), "wearing-surface": (factor,), "prestress": prestress}

    return (
        Rule("5.3.1a", lasting(1.4)),
        Rule("5.3.1b", {**lasting(1.2), "live": (1.6,), "snow": (0.5,)}, "live"),
        Rule("5.3.1b, least dead", {**lasting(0.9), "live": (1.6,)}, "live"),
        Rule("5.3.1c", {**lasting(1.2), "snow": (1.6,), "live": (1.0,)}, "snow"),
        Rule("5.3.1c", {**lasting(1.2), "snow": (1.6,), "wind": (wind / 2,)}, "snow"),
        Rule("5.3.1d", {**lasting(1.2), "wind": (wind,), "live": (1.0,), "snow": (0.5,)}, "wind"),
        Rule(
            "5.3.1e",
            {**lasting(1.2), "earthquake": (1.0,), "live": (1.0,), "snow": (0.2,)},
            "earthquake",
        ),
        Rule("5.3.1a, least dead", lasting(0.9), supplement=True),
        Rule("5.3.1c, least dead", {**lasting(0.9), "snow": (1.6,)}, "snow", supplement=True),
        Rule("5.3.1f", {**lasting(0.9), "wind": (wind,)}, "wind"),
        Rule("5.3.1g", {**lasting(0.9), "earthquake": (1.0,)}, "earthquake"),
    )


def eurocode_rules() -> tuple[Rule, ...]:
    """EN 1990 Eq. 6.10, with ψ0 = 1 because its value depends on the structure's use."""
    variable: Permanent = {"live": (1.5,), "wind": (1.5,), "snow": (1.5,)}
    return (
        Rule(
            "6.10",
            {
                "dead": (1.35, 1.0),
                "wearing-surface": (1.35, 1.0),
                "prestress": (1.2, 1.0),
                **variable,
            },
        ),
    )
