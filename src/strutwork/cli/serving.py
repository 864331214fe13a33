"""strutwork serve"""

from pathlib import Path
from typing import Annotated

import typer

from strutwork.cli import output


def serve(
    file: Annotated[
        Path | None, typer.Argument(help="The member file to edit, or to create.")
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="0 takes any that is free.")
    ] = None,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
) -> None:
    """Draw and check a member in the browser."""
    from strutwork.editor.server import run_editor

    with output.reported():
        run_editor(file, port, not no_browser, typer.echo)
