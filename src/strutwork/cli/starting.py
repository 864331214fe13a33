"""strutwork new"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from strutwork.api import starting
from strutwork.cli.output import reported


def new(
    kind: Annotated[str, typer.Argument(help=", ".join(starting.KINDS))],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="The file to write. Without it, the text is printed."),
    ] = None,
) -> None:
    """Write a commented starter file."""
    with reported():
        text = starting.new(kind, output)
    if output:
        typer.echo(f"Wrote {output}. Edit it, then run: strutwork check {output}")
    else:
        sys.stdout.write(text)
