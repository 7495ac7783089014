"""The working behind an answer about cash flows."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from tvmbot.engine.exact import ZERO, decimal
from tvmbot.engine.flows import Modified, Recovery, inflows, net, outflows, present_values
from tvmbot.interpreter.flows.timeline import Timeline, adding_up
from tvmbot.model.answer import Step

_MOST_TERMS = 8
_RATE_PLACES = 6


def summed(terms: Sequence[str]) -> str:
    """ "a + b − c", from terms that may start with a minus."""
    return " + ".join(terms).replace("+ -", "− ")


def _places(count: int) -> list[int | None]:
    """Which terms of a sum to write out; None stands for the ones between."""
    return [*range(count)] if count <= _MOST_TERMS else [*range(_MOST_TERMS - 3), None, count - 1]


def _term(timeline: Timeline, place: int, base: str, periods: int, sign: str = "/") -> str:
    amount = timeline.figures.amount(timeline.stream.amounts[place])
    power = f"({periods}/365)" if timeline.start else str(periods)
    return f"{amount} {sign} {base}^{power}" if periods else amount


def _discounted(timeline: Timeline, base: str) -> str:
    steps = timeline.stream.steps
    return summed(
        ["…" if p is None else _term(timeline, p, base, steps[p]) for p in _places(len(steps))]
    )


def _base(timeline: Timeline, rate: Decimal) -> str:
    growth = 1 + rate if timeline.start else timeline.stream.growth(rate)
    return timeline.figures.number(growth, 10)


def _power(timeline: Timeline) -> str:
    return "(days/365)" if timeline.start else "t"


def _converts(timeline: Timeline) -> bool:
    return not timeline.start and timeline.stream.per_year != 1


def rate_per_period(timeline: Timeline, rate: Decimal, name: str = "Rate") -> list[Step]:
    if not _converts(timeline):
        return []
    stream, figures = timeline.stream, timeline.figures
    times, yearly = figures.number(stream.per_year, 4), figures.percent(rate, _RATE_PLACES)
    shape = "{} / {}" if stream.compounding == stream.per_year else "(1 + {})^(1/{}) − 1"
    return [
        Step(
            f"{name} per {timeline.period}",
            "r = " + shape.format("yearly rate", "m"),
            "r = " + shape.format(yearly, times),
            figures.percent(stream.growth(rate) - 1, _RATE_PLACES),
        )
    ]


def _rate_per_year(timeline: Timeline, rate: Decimal) -> list[Step]:
    if not _converts(timeline):
        return []
    stream = timeline.stream
    shape = "{} × {}" if stream.compounding == stream.per_year else "(1 + {})^{} − 1"
    numbers = shape.format(_solved(timeline, rate), timeline.figures.number(stream.per_year, 4))
    return [Step("As a yearly rate", shape.format("r", "m"), numbers, timeline.rate(rate))]


def _solved(timeline: Timeline, rate: Decimal) -> str:
    periodic = timeline.stream.growth(rate) - 1 if _converts(timeline) else rate
    return timeline.figures.percent(periodic, _RATE_PLACES)


def discounting(timeline: Timeline, rate: Decimal, title: str = "Discount each flow") -> Step:
    figures = timeline.figures
    values = adding_up(present_values(timeline.stream, rate), figures)
    return Step(
        title,
        f"NPV = Σ flow / (1 + r)^{_power(timeline)}",
        _discounted(timeline, _base(timeline, rate)),
        summed(["…" if p is None else figures.amount(values[p]) for p in _places(len(values))]),
    )


def npv_steps(timeline: Timeline, rate: Decimal) -> list[Step]:
    figures, values = timeline.figures, present_values(timeline.stream, rate)
    parts = [
        figures.amount(part) for part in adding_up([inflows(values), outflows(values)], figures)
    ]
    total = Step(
        "Add them up",
        "NPV = inflows − outflows, both discounted",
        summed(parts),
        figures.money(net(values)),
    )
    return [*rate_per_period(timeline, rate), discounting(timeline, rate), total]


def irr_steps(timeline: Timeline, rates: Sequence[Decimal]) -> list[Step]:
    stream, figures = timeline.stream, timeline.figures
    signs = [amount > 0 for amount in stream.amounts if amount]
    changes = sum(one != other for one, other in pairwise(signs))
    steps = [
        Step(
            "Set the NPV to zero",
            f"0 = Σ flow / (1 + r)^{_power(timeline)}",
            f"0 = {_discounted(timeline, '(1 + r)')}",
            "",
        ),
        Step(
            "Solve for r",
            "No formula gives r, so each root is bracketed and narrowed down.",
            f"The flows change sign {figures.count(changes, 'time')}, which allows at most "
            f"{figures.count(changes, 'root')} above -100%.",
            "r = " + " or ".join(_solved(timeline, rate) for rate in rates),
        ),
    ]
    if timeline.can_discount(rates[0]):
        check = discounting(timeline, rates[0], "Check the root")
        total = figures.amount(sum(present_values(stream, rates[0]), ZERO))
        steps.append(replace(check, result=f"{check.result} = {total}"))
    return steps + _rate_per_year(timeline, rates[0])


def mirr_steps(
    timeline: Timeline, finance: Decimal, reinvest: Decimal, modified: Modified
) -> list[Step]:
    stream, figures, last = timeline.stream, timeline.figures, timeline.stream.steps[-1]

    def terms(sign: int, write: Callable[[int], str]) -> str:
        places = [place for place, amount in enumerate(stream.amounts) if amount * sign > 0]
        return summed(["…" if p is None else write(places[p]) for p in _places(len(places))])

    borrowed, grown = _base(timeline, finance), _base(timeline, reinvest)
    cost, proceeds = figures.amount(modified.cost), figures.amount(modified.proceeds)
    root = f"365/{last}" if timeline.start else f"1/{last}"
    return [
        *rate_per_period(timeline, finance, "Finance rate"),
        *rate_per_period(timeline, reinvest, "Reinvestment rate"),
        Step(
            "Discount the outflows to the start",
            "cost = −Σ outflow / (1 + finance rate)^t",
            f"−({terms(-1, lambda p: _term(timeline, p, borrowed, stream.steps[p]))})",
            cost,
        ),
        Step(
            "Grow the inflows to the end",
            "proceeds = Σ inflow × (1 + reinvestment rate)^(n − t)",
            terms(1, lambda p: _term(timeline, p, grown, last - stream.steps[p], "×")),
            proceeds,
        ),
        Step(
            "Find the rate that links them",
            "r = (proceeds / cost)^(1/n) − 1",
            f"({proceeds} / {cost})^({root}) − 1",
            _solved(timeline, modified.rate),
        ),
        *_rate_per_year(timeline, modified.rate),
    ]


def payback_steps(timeline: Timeline, rate: Decimal | None, recovery: Recovery) -> list[Step]:
    """With a rate, of the discounted payback."""
    stream, figures = timeline.stream, timeline.figures
    values = stream.amounts if rate is None else present_values(stream, rate)
    before = adding_up(values[: bisect_right(stream.steps, recovery.after)], figures)
    formula = "last time below zero + shortfall / next flow"
    numbers = (
        f"{recovery.after} + {figures.amount(recovery.shortfall)} / {figures.amount(recovery.flow)}"
    )
    if timeline.start:
        formula += " × days to that flow"
        numbers += f" × {recovery.by - recovery.after}"
    if stream.per_year != 1:
        formula = f"({formula}) / {timeline.period}s a year"
        numbers = f"({numbers}) / {figures.number(decimal(stream.per_year), 4)}"
    return [
        *([] if rate is None else [*rate_per_period(timeline, rate), discounting(timeline, rate)]),
        Step(
            "Add up until the total is about to reach zero",
            "running total = Σ flow" if rate is None else "running total = Σ discounted flow",
            summed(["…" if p is None else figures.amount(before[p]) for p in _places(len(before))]),
            f"{figures.amount(-recovery.shortfall)} {timeline.moment(recovery.after)}",
        ),
        Step(
            "Take the needed share of the next flow",
            formula,
            numbers,
            figures.count(recovery.years, "year"),
        ),
    ]
