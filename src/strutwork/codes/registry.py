"""The editions, by name."""

from strutwork.codes.aashto_lrfd_9 import AashtoLrfd9
from strutwork.codes.aci_318_08 import Aci318v08
from strutwork.codes.aci_318_19 import Aci318v19
from strutwork.codes.edition import Edition
from strutwork.codes.txdot_5253 import Txdot5253
from strutwork.errors import InputError, suggestion

EDITIONS: dict[str, Edition] = {
    edition.name: edition
    for edition in (
        Txdot5253(),
        AashtoLrfd9(),
        Aci318v19(),
        Aci318v08(),
    )
}
ALIASES = {"aci-318-02": "aci-318-08", "aashto-lrfd-8": "aashto-lrfd-9"}


def edition_named(name: str) -> Edition:
    key = "-".join(name.lower().replace("_", " ").split())
    try:
        return EDITIONS[ALIASES.get(key, key)]
    except KeyError:
        raise InputError(f'code = "{name}": no such code. {suggestion(key, EDITIONS)}') from None
