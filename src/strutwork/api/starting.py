"""`new`: starter files."""

from importlib.resources import files
from pathlib import Path

from strutwork.api.source import PathLike
from strutwork.errors import InputError, suggestion
from strutwork.formats.text import write_whole

KINDS = ("deep-beam", "bent-cap", "hammerhead", "corbel", "dapped-end", "wall")


def new(kind: str, output: PathLike | None = None) -> str:
    """The text of a commented member file, also written to `output` if that is given.

    An existing file is never replaced.
    """
    name = "-".join(kind.lower().replace("_", " ").split())
    if name not in KINDS:
        raise InputError(f'"{kind}" is no kind of starter file. {suggestion(name, KINDS)}')
    text = (files("strutwork") / "starters" / f"{name}.toml").read_text(encoding="utf-8")
    if output is not None:
        if Path(output).is_file():
            raise InputError(f"{output} exists already. Choose another name, or delete it first.")
        write_whole(Path(output), text)
    return text
