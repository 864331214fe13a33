"""strutwork analyse"""

from pathlib import Path
from typing import Annotated

import typer

import strutwork
from strutwork.cli import output
from strutwork.formats.text import write_whole
from strutwork.report import field_summaries
from strutwork.report.plain import listing, strong, table


def analyse(
    file: Annotated[Path, typer.Argument(help="A member file, TOML or JSON.")],
    svg: Annotated[
        Path | None, typer.Option(help="Draw the elastic stresses beneath the truss.")
    ] = None,
    no_truss: Annotated[
        bool, typer.Option("--no-truss", help="Leave the truss out of that drawing.")
    ] = False,
    code: output.CodeOption = None,
    units: output.UnitsOption = None,
    as_json: output.JsonFlag = False,
) -> None:
    """Find a member's stresses, and compare its truss with them."""
    with output.reported(as_json):
        output.require_not_input(file, svg)
        analysis = strutwork.analyse(file, code=code, units=units)
        if svg:
            write_whole(svg, analysis.to_svg(truss=not no_truss))
    data = analysis.to_dict()
    if as_json:
        output.print_json(data)
        return
    lines = [strong(data["title"] or str(file))]
    for summary in field_summaries.elastic_summaries(data):
        lines += table(*summary)
    typer.echo("\n".join(lines + listing("Warnings", data["warnings"])))
