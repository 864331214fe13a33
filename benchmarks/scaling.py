"""Time and memory at the usual size and at ten times it, and how soon a file beyond the limits is refused.

Run: python benchmarks/scaling.py
"""

import math
import resource
import tempfile
import tomllib
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from pathlib import Path

from timing import EXAMPLES, median_seconds, report, seconds

import strutwork


def example(name):
    return tomllib.loads((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8"))


def long_cap(times):
    """Two spans and eight loads, so many times over."""
    member, length = example("five-column-cap"), 456 * times + 108
    member["geometry"]["length"] = length
    member["supports"] = [
        {"at": [54 + 228 * n, 0], "plate": [32, 32], "type": "roller" if n else "pin"}
        for n in range(2 * times + 1)
    ]
    member["loads"] = [
        {"at": [80 + 57 * n, 42], "plate": [16, 16], "force": [0, -120]} for n in range(8 * times)
    ]
    return member


def combinations(times):
    member = long_cap(1)
    for load in member["loads"]:
        load["force"] = {"dead": load["force"]}
    factors = [1 + n / 500 for n in range(20 * times)]
    return member | {"combinations": [{"name": str(f), "factors": {"dead": f}} for f in factors]}


def round_opening(times):
    member, count = example("wall-with-opening"), 24 * times
    turns = (2 * math.pi * n / count for n in range(count))
    member["geometry"]["openings"] = [
        [[1400 + 700 * math.cos(t), 1300 + 700 * math.sin(t)] for t in turns]
    ]
    return member


def loaded_wall(times):
    member, count = example("wall-with-opening"), 3 * times
    member["loads"] = [
        {"at": [7500 * (n + 0.5) / count, 4700], "plate": [200, 400], "force": [0, -2000 / count]}
        for n in range(count)
    ]
    return member


def pdf(member):
    with tempfile.TemporaryDirectory() as folder:
        strutwork.check(member).report(Path(folder, "r.pdf"))


JOBS = {
    "check, 8 loads on a cap": (strutwork.check, long_cap),
    "design, 8 loads on a cap": (strutwork.design, long_cap),
    "PDF, 8 loads on a cap": (pdf, long_cap),
    "check, 20 combinations": (strutwork.check, combinations),
    "check, 24 vertices on an opening": (strutwork.check, round_opening),
    "check, 3 loads on a wall": (strutwork.check, loaded_wall),
}


def measured(name, times):
    job, build = JOBS[name]
    taken = median_seconds(lambda: job(build(times)), 1)
    return taken, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def refusal(text):
    with tempfile.TemporaryDirectory() as folder, suppress(strutwork.InputError):
        Path(folder, "m.toml").write_text(text)
        strutwork.check(Path(folder, "m.toml"))


if __name__ == "__main__":
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for name in JOBS:
            (t1, m1), (t10, m10) = (
                pool.submit(measured, name, times).result() for times in (1, 10)
            )
            print(
                f"{name:36} {t1:6.2f} s {m1:4.0f} MB; ten times: {t10:6.2f} s {m10:4.0f} MB",
                flush=True,
            )
    texts = [
        "#" * 2**25,
        "a" + ".a" * 400_000 + " = 1",
        f"[geometry]\noutline = {[[n, 1] for n in range(80_000)]}",
    ]
    report(
        "The slowest refusal",
        max(seconds(lambda text=text: refusal(text)) for text in texts),
        2,
        "s",
    )
