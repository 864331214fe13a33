"""strutwork new"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from strutwork.api import starting
from strutwork.cli.output import reported


def new(
    kind: Annotated[str | None, typer.Argument(help=", ".join(starting.KINDS))] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="The file to write. Without it, the text is printed."),
    ] = None,
    from_dxf: Annotated[
        Path | None, typer.Option(help="Take the geometry from this drawing.")
    ] = None,
    drawing_units: Annotated[
        str | None, typer.Option(help="Of the drawing: in, ft, mm, cm or m.")
    ] = None,
    layer: Annotated[
        list[str] | None, typer.Option(help="A layer with the outline or openings; repeatable.")
    ] = None,
    shape: Annotated[int | None, typer.Option(help="Which closed shape is the outline.")] = None,
) -> None:
    """Write a commented starter file."""
    with reported():
        text = starting.new(
            kind,
            output,
            from_dxf=from_dxf,
            drawing_units=drawing_units,
            layers=layer or (),
            shape=shape,
        )
    if from_dxf:
        from strutwork.formats.cad.member_text import notes_in

        for note in notes_in(text):
            typer.echo(f"note: {note}", err=True)
    if output:
        typer.echo(f"Wrote {output}. Edit it, then run: strutwork check {output}")
    else:
        sys.stdout.write(text)
