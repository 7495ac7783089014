"""A row of the benchmark's table, and how times are taken."""

import statistics
import time
from typing import NamedTuple


class Row(NamedTuple):
    what: str
    ours: str
    baseline: str
    result: str
    target: str
    met: bool | None = None

    def markdown(self):
        missed = " **missed**" if self.met is False else ""
        cells = (self.what, self.ours, self.baseline, self.result + missed, self.target)
        return f"| {' | '.join(cells)} |"


HEADING = "| What | tvmbot | Baseline | Result | Target |\n|---|---|---|---|---|"


def seconds(function, *arguments):
    start = time.perf_counter()
    function(*arguments)
    return time.perf_counter() - start


def median_seconds(function, inputs):
    """Each input once, so that nothing can be reused; the first only warms up."""
    return statistics.median([seconds(function, value) for value in inputs][1:])


def ms(value):
    return f"{value * 1000:.{2 if value < 0.01 else 0}f} ms"
