"""Runs a job in a thread, and streams its progress and then its answer as lines of JSON."""

import asyncio
import json
import logging
import threading
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from typing import Any

from strutwork.errors import StrutworkError
from strutwork.progress import listening


class Abandoned(BaseException):
    """The page has stopped listening. No `except Exception` on the way up may swallow this."""


async def streamed(job: Callable[[], Any]) -> AsyncIterator[str]:
    loop, abandoned = asyncio.get_running_loop(), threading.Event()
    lines: asyncio.Queue[tuple[str, bool]] = asyncio.Queue()

    def send(key: str, value: Any) -> None:
        if abandoned.is_set():
            raise Abandoned
        line = json.dumps({key: value}, allow_nan=False, default=str) + "\n"
        with suppress(RuntimeError):  # The server has stopped.
            loop.call_soon_threadsafe(lines.put_nowait, (line, key != "progress"))

    def work() -> None:
        with suppress(Abandoned), listening(lambda text: send("progress", text)):
            try:
                send("answer", job())
            except StrutworkError as error:
                send("error", str(error))
            except Exception as error:
                logging.getLogger(__name__).exception("A job failed")
                send("error", f"Strutwork failed: {error!r}")

    threading.Thread(target=work, daemon=True).start()
    try:
        last = False
        while not last:
            line, last = await lines.get()
            yield line
    finally:
        abandoned.set()
