"""What every command shares: its streams, its errors and its exit status."""

import io
import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from strutwork.errors import InputError, StrutworkError

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
CodeOption = Annotated[str | None, typer.Option(help="A design code in place of the file's.")]
JobsOption = Annotated[int, typer.Option(min=1, max=256, help="Processes to use.")]
UnitsOption = Annotated[str | None, typer.Option(help="Units of the results: us or si.")]


def prepare_streams() -> None:
    """A legacy code page gets a stand-in for a letter that it lacks, not a crash."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def print_json(data: dict[str, Any]) -> None:
    typer.echo(json.dumps(data, indent=2, allow_nan=False))


@contextmanager
def reported(as_json: bool = False) -> Iterator[None]:
    """Turns an error that the user can mend into its message and exit status 2."""
    try:
        yield
    except StrutworkError as error:
        typer.echo(f"error: {error}", err=True)
        if as_json:
            print_json({"status": "error", "error": str(error)})
        raise typer.Exit(2) from None


def require_not_input(source: Path | None, *outputs: Path | None) -> None:
    for output in outputs:
        if source and output and output.exists() and source.exists() and output.samefile(source):
            raise InputError(f"{output} is the input file. Choose another name for the output.")
