"""Rates of return that can be shown, or the reason that there is none."""

from collections.abc import Sequence
from decimal import Decimal

from tvmbot.engine.flows import Modified, internal_rates, modified_rate, net
from tvmbot.engine.roots import headline_first
from tvmbot.errors import Declined
from tvmbot.interpreter.flows.timeline import Timeline
from tvmbot.model.figures import Figures

# An answer's value must fit a float, as a percentage too.
_LARGEST_RATE = Decimal("1e300")
_MOST_NAMED = 12


def solved_rates(timeline: Timeline) -> list[Decimal]:
    """Every IRR, the headline first."""
    _need_a_return(timeline, "IRR")
    if rates := internal_rates(timeline.stream):
        return rates
    total = net(timeline.stream.amounts)
    if not total:
        raise Declined("There is no one IRR: the flows cancel out on each date, at any rate.")
    raise Declined(
        f"There is no IRR: the NPV of these flows stays {'above' if total > 0 else 'below'} zero "
        f"at every rate. They add up to {timeline.figures.money(total)}. "
        "NPV or MIRR can still judge them."
    )


def solved_mirr(timeline: Timeline, finance: Decimal, reinvest: Decimal) -> Modified:
    _need_a_return(timeline, "MIRR")
    modified = modified_rate(timeline.stream, finance, reinvest)
    showable([modified.rate])
    return modified


def _need_a_return(timeline: Timeline, name: str) -> None:
    stream = timeline.stream
    if not any(stream.amounts):
        raise Declined(f"There is no {name}: every flow is zero.")
    if min(stream.amounts) >= 0:
        raise Declined(
            f"There is no {name}: no flow is negative, so nothing is invested. "
            "Put a minus sign before money paid out."
        )
    if max(stream.amounts) <= 0:
        raise Declined(
            f"There is no {name}: no flow is positive, so nothing comes back. "
            "Money received takes no minus sign."
        )
    if stream.steps[0] == stream.steps[-1]:
        raise Declined(f"There is no {name}: all flows fall on one date, so no time passes.")


def showable(rates: Sequence[Decimal]) -> list[Decimal]:
    """The rates that an answer can carry as values, the headline first."""
    if min(rates) >= _LARGEST_RATE:
        raise Declined("The rate is too large to show: over 10^300. Check the amounts and times.")
    return headline_first([rate for rate in rates if rate < _LARGEST_RATE])


def roots_note(names: Sequence[str], figures: Figures, choice: str) -> str:
    """Names every root, given in ascending order, and says which one is the headline."""
    listed = f"{'; '.join(names[:-1])} and {names[-1]}"
    if len(names) > _MOST_NAMED:
        listed = f"from {names[0]} to {names[-1]}"
    return f"{figures.number(len(names))} rates solve this: {listed}. Shown first: {choice}."


def headline_choice(headline: Decimal) -> str:
    return "the smallest positive one" if headline > 0 else "the one nearest zero"
