"""Layout optimisation: speed, and validity on random members.

Run: python benchmarks/layout.py [--whole]
--whole also solves the Michell programs with every candidate at once, which takes many minutes.
"""

import resource
import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor

from timing import EXAMPLES, median_seconds, report

from audit import faults  # isort: skip
from michell import LEAST_VOLUMES, least_volume  # isort: skip
from random_members import random_wall  # isort: skip

import strutwork


def michell(size, whole):
    start = time.perf_counter()
    error = abs(least_volume(*size, whole=whole) / LEAST_VOLUMES[size] - 1)
    return (
        time.perf_counter() - start,
        error,
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6,
    )


def in_a_new_process(size, whole=False):
    """So that the peak memory is this job's alone."""
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(michell, size, whole).result()


def random_members(count):
    counts, times, invalid = [], [], 0
    for seed in range(count):
        member, start = random_wall(seed), time.perf_counter()
        try:
            result = strutwork.check(member).to_dict()["combinations"][0]
        except strutwork.ModelError as error:
            print(f"seed {seed}: {error}")
            continue
        times.append(time.perf_counter() - start)
        counts.append(len(result["members"]))
        invalid += bool(faults(member, result))
    report(
        "Random members with a valid truss of 60 or fewer",
        sum(n <= 60 for n in counts) / 2,
        95,
        "%",
        True,
    )
    report("Random members with an invalid truss", invalid, 0, "")
    print(f"Members: median {statistics.median(counts)}, most {max(counts)}")
    print(f"Seconds: median {statistics.median(times):.2f}, most {max(times):.2f}")


if __name__ == "__main__":
    for size, target in (((40, 20), 3), ((60, 30), 20)):
        seconds, error, memory = sorted(in_a_new_process(size) for _ in range(3))[1]
        report(f"Michell {size}, {error:.4%} from the optimum", seconds, target, "s")
        report(f"Michell {size}, memory", memory, 1, "GB")
        if "--whole" in sys.argv:
            whole, _, memory = in_a_new_process(size, whole=True)
            print(
                f"  solved whole: {whole:.0f} s and {memory:.2f} GB, {whole / seconds:.0f} times as long"
            )
    wall = EXAMPLES / "wall-with-opening.toml"
    report("Wall with an opening", median_seconds(lambda: strutwork.check(wall), 9), 1, "s")
    random_members(200)
