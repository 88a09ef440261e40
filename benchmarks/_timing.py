"""What the benchmarks share."""

import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress

import pandas as pd
import psutil
from scipy.stats import qmc

from optimizer.inputs.scenario import Scenario

ONE_THREAD = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
# An installed package has its bytecode, so a checkout must be allowed to keep its own.
ONE_THREAD.pop("PYTHONDONTWRITEBYTECODE", None)
SHIPOPT = [sys.executable, "-m", "optimizer"]
_BARE = """
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pymoo.problems import get_problem
minimize(get_problem("zdt1"), NSGA2(pop_size=200), ("n_gen", 100), seed=1)
"""


def best_of(rounds: int, *works: Callable[[], object]) -> list[float]:
    """The least seconds that each takes. They take turns, so that a busy spell slows all alike."""
    times = [[_seconds(work) for work in works] for _ in range(rounds)]
    return [min(each) for each in zip(*times, strict=True)]


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def run(*command: str) -> None:
    subprocess.run(command, check=True, capture_output=True, env=ONE_THREAD)


def bare_pymoo() -> None:
    """A whole process of NSGA-II on the ZDT1 test problem, with 200 × 100 evaluations."""
    run(sys.executable, "-c", _BARE)


def measured(*arguments: str) -> tuple[float, float]:
    """The seconds of a shipopt command, and the most megabytes that one of its processes held."""
    with tempfile.TemporaryDirectory() as folder:
        command = [*SHIPOPT, *arguments, "--out", folder]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(command, env=ONE_THREAD, **quiet)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, *(one.memory_info().rss for one in (process, *process.children())))
            time.sleep(0.05)
        assert process.returncode == 0
        return time.perf_counter() - start, peak / 1e6


def sobol_designs(scenario: Scenario, power_of_two: int) -> pd.DataFrame:
    ranges = scenario.ranges()
    points = qmc.Sobol(len(ranges), rng=1).random_base2(power_of_two)
    return pd.DataFrame(qmc.scale(points, *zip(*ranges.values(), strict=True)), columns=[*ranges])


def report(words: str, value: float, *, least: float = -math.inf, most: float = math.inf) -> bool:
    """Prints a figure beside its target, and gives whether that is met."""
    met = least <= value <= most
    target = f"at least {least:g}" if least > -math.inf else f"at most {most:g}"
    print(f"{words}: {value:.3g} ({target}: {'met' if met else 'MISSED'})")
    return met
