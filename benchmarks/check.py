"""How long `check` takes. Run: python benchmarks/check.py"""

import statistics
import subprocess
import sys
import tempfile

from timing import EXAMPLES, median_seconds, report, seconds

import strutwork

FHWA = EXAMPLES / "fhwa-deep-beam.toml"


def run(*arguments):
    return seconds(
        lambda: subprocess.run([sys.executable, *arguments], capture_output=True, check=True)
    )


if __name__ == "__main__":
    report(
        "FHWA beam, in-process", 1e3 * median_seconds(lambda: strutwork.check(FHWA), 50), 10, "ms"
    )
    cap = EXAMPLES / "five-column-cap.toml"
    report(
        "Five-column cap, in-process",
        1e3 * median_seconds(lambda: strutwork.check(cap), 20),
        100,
        "ms",
    )
    with tempfile.TemporaryDirectory() as folder:
        command = "-m", "strutwork", "check", FHWA, "--report", f"{folder}/r.pdf"
        report(
            "Whole command with the FHWA PDF",
            statistics.median(run(*command) for _ in range(7)),
            2,
            "s",
        )
    # In turn, so that both see the same noise.
    pairs = [
        (run("-m", "strutwork", "check", FHWA), run("-c", "import numpy, shapely, pydantic"))
        for _ in range(21)
    ]
    whole, imports = (statistics.median(times) for times in zip(*pairs, strict=True))
    report(
        f"Whole command ({whole:.2f} s) over imports ({imports:.2f} s)", whole / imports, 2, "times"
    )
