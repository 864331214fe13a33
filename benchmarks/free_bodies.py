"""What the free-body cuts add to the time of a check. Run: python benchmarks/free_bodies.py"""

import statistics
import tempfile
from pathlib import Path
from unittest import mock

from timing import EXAMPLES, report, seconds

import strutwork
from strutwork.checks import calculation
from strutwork.checks.free_body import guard

RUNS = 15


def passing_members(folder):
    """The cuts are made only before a pass, so an example that has no steel is designed first."""
    for path in sorted(EXAMPLES.glob("*.toml")):
        if strutwork.check(path):
            yield path.stem, path
        elif not has_bars(path) and strutwork.design(path, folder / path.name):
            yield f"{path.stem}, as designed", folder / path.name


def has_bars(path):
    return "[[bars]]" in path.read_text(encoding="utf-8")


def with_and_without(path):
    """In turn, so that both see the same noise. The cuts are made afresh for each check."""
    guard._cuts_and_movements.cache_clear()
    whole = seconds(lambda: strutwork.check(path))
    with mock.patch.object(calculation, "check_free_bodies", lambda *arguments: ()):
        return whole, seconds(lambda: strutwork.check(path))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for name, path in passing_members(Path(folder)):
            pairs = [with_and_without(path) for _ in range(RUNS)]
            whole, rest = (statistics.median(times) for times in zip(*pairs, strict=True))
            report(f"{name}, {1e3 * rest:.0f} ms without", 100 * (whole / rest - 1), 20, "%")
