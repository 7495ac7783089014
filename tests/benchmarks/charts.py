"""Our charts beside the usual way to draw them: a new pyplot figure each time."""

import statistics
import time
from collections.abc import Sequence
from io import BytesIO
from typing import NamedTuple

import matplotlib.pyplot as plt

from tvmbot.model.chart import Chart
from tvmbot.render.chart import draw, warm_up

plt.switch_backend("agg")


class Timing(NamedTuple):
    """Median seconds a chart."""

    baseline: float
    ours: float

    @property
    def speedup(self) -> float:
        return self.baseline / self.ours


def baseline_png(chart: Chart) -> bytes:
    """The same data, texts and size, with `tight_layout` and `savefig`."""
    with plt.rc_context({"font.size": 18, "text.parse_math": False}):
        figure, axes = plt.subplots(figsize=(12.8, 7.2), dpi=100)
        areas = [series for series in chart.series if series.shape == "area"]
        if areas:
            axes.stackplot(areas[0].x, [a.y for a in areas], labels=[a.label for a in areas])
        for series in chart.series:
            if series.shape == "bars":
                axes.bar(series.x, series.y, label=series.label)
            elif series.shape != "area":
                style = "--" if series.shape == "dashed" else "-"
                axes.plot(series.x, series.y, style, linewidth=4, label=series.label)
        for mark in chart.marks:
            axes.plot(mark.x, mark.y, "ko")
            axes.annotate(mark.label, (mark.x, mark.y), ha="right", va="bottom")
        if chart.categories:
            axes.set_xticks(range(len(chart.categories)), chart.categories)
        figure.suptitle(chart.title, fontweight="bold")
        axes.set(title=chart.subtitle, xlabel=chart.x_label)
        axes.grid(axis="y")
        # A fixed corner spares the baseline matplotlib's search for the best one.
        axes.legend(loc="upper left")
        figure.tight_layout()
        file = BytesIO()
        figure.savefig(file, format="png")
        plt.close(figure)
    return file.getvalue()


def time_charts(charts: Sequence[Chart]) -> Timing:
    """Draw each chart once in each way, in turns, so that both meet the same load.

    Give charts with different data: nothing is drawn twice, so no result can be reused.
    """
    warm_up()
    times = {baseline_png: [], draw: []}
    for chart in charts:
        for function, taken in times.items():
            start = time.perf_counter()
            function(chart)
            taken.append(time.perf_counter() - start)
    return Timing(*map(statistics.median, times.values()))
