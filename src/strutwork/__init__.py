"""Strut-and-tie design and assessment of reinforced concrete.

The names in `__all__` are the public API. Every submodule is internal.
"""

from strutwork.api.checking import CheckResult, Result, check
from strutwork.api.starting import new
from strutwork.errors import InputError, ModelError, StrutworkError
from strutwork.version import __version__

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
