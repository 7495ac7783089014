"""Rates, periods and lengths of time in plain words, for the notes of a reply."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from itertools import groupby

from tvmbot.engine.exact import decimal, round_half_up
from tvmbot.engine.rates import Rate
from tvmbot.interpreter import spelling
from tvmbot.model.answer import Unit
from tvmbot.model.figures import Figures

Row = tuple[str, str]

_PERIODS = {
    1: "year",
    2: "half-year",
    4: "quarter",
    12: "month",
    24: "half-month",
    26: "fortnight",
    52: "week",
    365: "day",
}


def period_name(per_year: Fraction) -> str:
    return _PERIODS.get(per_year.numerator, "period") if per_year.denominator == 1 else "period"


def each(per_year: Fraction) -> str:
    """ "a month", "every 5 months"."""
    name = period_name(per_year)
    return spelling.frequency(per_year) if name == "period" else f"a {name}"


def timing(per_year: Fraction, due: bool) -> str:
    name = period_name(per_year)
    often = f" ({spelling.frequency(per_year)})" if name == "period" else ""
    return f"at the {'start' if due else 'end'} of each {name}{often}"


def rate_in_words(rate: Rate, figures: Figures) -> str:
    text = f"{figures.percent(rate.yearly, 4)} a year"
    if rate.compounding == "simple":
        return f"{text}, simple interest"
    if rate.compounding == 1:
        return f"{text}, compounded yearly"
    often = (
        "continuously" if rate.compounding == "continuous" else spelling.frequency(rate.compounding)
    )
    return f"{text}, compounded {often} ({figures.percent(rate.effective)} effective)"


def years_and_months(years: Fraction | Decimal, figures: Figures) -> str:
    exact = decimal(years) if isinstance(years, Fraction) else years
    if exact * 12 < 3 and exact * 12 % 1:
        return figures.count(round_half_up(exact * 365, 0), "day")
    whole, months = divmod(int(round_half_up(exact * 12, 0)), 12)
    parts = [figures.count(whole, "year")] * bool(whole) + [figures.count(months, "month")] * bool(
        months
    )
    return " ".join(parts) or "no time"


def rates_in_turn(rates: Iterable[Rate], figures: Figures) -> str:
    percents = groupby(figures.percent(rate.yearly) for rate in rates)
    return " then ".join(percent for percent, _ in percents)


def shown(value: Decimal, unit: Unit, figures: Figures) -> str:
    if unit == "percent":
        return f"{figures.percent(value)} a year"
    return figures.count(value, "year") if unit == "years" else figures.money(value)
