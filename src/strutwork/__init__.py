"""Strut-and-tie design and assessment of reinforced concrete.

The names in `__all__` are the public API. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from strutwork.errors import InputError, ModelError, StrutworkError
from strutwork.version import __version__

if TYPE_CHECKING:
    from strutwork.api.checking import CheckResult, Result, check
    from strutwork.api.starting import new

__all__ = [
    "CheckResult",
    "InputError",
    "ModelError",
    "Result",
    "StrutworkError",
    "__version__",
    "check",
    "new",
]

# Loaded on first use, so that each command pays only for the libraries that it needs.
_HOMES = {
    "checking": ("CheckResult", "Result", "check"),
    "starting": ("new",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"strutwork.api.{module}"), name)
        raise AttributeError(f"module 'strutwork' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
