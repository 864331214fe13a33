"""The `strutwork` command's entry point."""

import gc
import os


def main() -> None:
    # Start-up is most of a check's time. Threads do not help matrices this small, no pydantic
    # plugin is wanted, and nothing that the imports make is garbage.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    gc.disable()
    from strutwork.cli import app
    from strutwork.cli.output import prepare_streams

    gc.freeze()
    gc.enable()
    prepare_streams()
    try:
        app(prog_name="strutwork")
    finally:
        gc.freeze()


if __name__ == "__main__":
    main()
