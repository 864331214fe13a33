"""strutwork check"""

from pathlib import Path
from typing import Annotated

import typer

from strutwork.api import checking
from strutwork.cli import output
from strutwork.formats.text import write_whole
from strutwork.report.terminal import calculation_text


def check(
    file: Annotated[Path, typer.Argument(help="A member file, TOML or JSON.")],
    code: output.CodeOption = None,
    units: output.UnitsOption = None,
    as_json: output.JsonFlag = False,
    svg: Annotated[Path | None, typer.Option(help="Write the drawing to this file.")] = None,
) -> None:
    """Check a member against a design code."""
    with output.reported(as_json):
        output.require_not_input(file, svg)
        result = checking.check(file, code=code, units=units)
        if svg:
            write_whole(svg, result.to_svg())
    if as_json:
        output.print_json(result.to_dict())
    else:
        typer.echo(calculation_text(result._calculation))
    raise typer.Exit(0 if result else 1)
