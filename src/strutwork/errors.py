"""The errors that Strutwork raises on purpose."""

import difflib
from collections.abc import Iterable, Sequence


class StrutworkError(Exception):
    """Something that the user can mend. The message says what, where and how."""

    fields: Sequence[tuple[Sequence[str | int], str]] = ()
    """For errors in a member: the path of each key at fault, and what is wrong there."""


class InputError(StrutworkError, ValueError):
    """A file or an argument is wrong."""


class ModelError(StrutworkError):
    """The input reads well, but no valid truss carries its loads."""


class OutOfRangeError(StrutworkError, ValueError):
    """A research method or chart does not cover this case. The message says why."""


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or else all of them."""
    known = {choice.lower(): choice for choice in choices}
    near = difflib.get_close_matches(word.lower(), known, n=1, cutoff=0.5)
    if near:
        return f'Did you mean "{known[near[0]]}"?'
    return f"Choose from: {', '.join(known.values())}."
