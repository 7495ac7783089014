"""EFFECT, NOMINAL, RRI, PDURATION and FVSCHEDULE: the growth of a single sum."""

from decimal import Decimal
from fractions import Fraction
from itertools import accumulate

from tvmbot.engine import spreadsheet
from tvmbot.engine.exact import ZERO, settled
from tvmbot.engine.rates import Rate
from tvmbot.engine.spreadsheet import Annuity
from tvmbot.errors import Declined
from tvmbot.interpreter.flows.returns import showable
from tvmbot.interpreter.formulas import charts
from tvmbot.interpreter.formulas.calls import Arguments, Function, Result, written
from tvmbot.model.answer import Step

_MOST_FACTORS = 8


def _times_a_year(arguments: Arguments, rate: str) -> Fraction:
    arguments.require(arguments["npery"] >= 1, "npery", "npery must be 1 or more.")
    arguments.beyond_excel(arguments[rate] <= 0, "a rate of 0 or less")
    return Fraction(arguments.whole("npery"))


def _converted(arguments: Arguments, given: Rate, times: Fraction, shape: str) -> Result:
    """A nominal rate as an effective one, or the other way round."""
    figures, to_effective = arguments.figures, shape.startswith("EFFECT")
    value = given.effective if to_effective else given.restated(times).yearly
    result = written(value, "percent", figures)
    return Result(
        value,
        lambda title: charts.compounding_chart(title, given, times, to_effective, figures),
        lambda: [arguments.step("Match the growth over a year", shape, result, npery=str(times))],
        (f"The nominal rate compounds {figures.count(times, 'time')} a year",),
    )


def _effect(arguments: Arguments) -> Result:
    times = _times_a_year(arguments, "nominal_rate")
    shape = "EFFECT = (1 + {nominal_rate} / {npery})^{npery} − 1"
    return _converted(arguments, Rate(arguments["nominal_rate"], times), times, shape)


def _nominal(arguments: Arguments) -> Result:
    times = _times_a_year(arguments, "effect_rate")
    shape = "NOMINAL = {npery} × ((1 + {effect_rate})^(1/{npery}) − 1)"
    return _converted(arguments, Rate(arguments["effect_rate"]), times, shape)


def _check_ends(arguments: Arguments) -> None:
    arguments.require(arguments["pv"], "pv", "A pv of 0 cannot grow into anything.")
    message = "Here pv and fv take the same sign: no rate turns a sum into its opposite."
    arguments.require(arguments["pv"] * arguments["fv"] >= 0, "fv", message)


def _rri(arguments: Arguments) -> Result:
    nper, pv, fv, figures = arguments["nper"], arguments["pv"], arguments["fv"], arguments.figures
    arguments.require(nper > 0, "nper", "RRI needs an nper above zero.")
    _check_ends(arguments)
    (rate,) = showable([settled((fv / pv) ** (1 / nper)) - 1])
    shape = "RRI = ({fv} / {pv})^(1/{nper}) − 1"
    return Result(
        rate,
        lambda title: charts.growth_chart(title, pv, fv, nper, figures),
        lambda: [
            arguments.step("Take the root of the growth", shape, written(rate, "percent", figures))
        ],
        ("The rate is per period",),
    )


def _pduration(arguments: Arguments) -> Result:
    rate, pv, fv, figures = arguments["rate"], arguments["pv"], arguments["fv"], arguments.figures
    _check_ends(arguments)
    arguments.require(fv, "fv", "No number of periods takes a sum to exactly 0.")
    periods = spreadsheet.periods(Annuity(rate, ZERO, ZERO, pv, -fv))
    if periods is None:
        raise Declined("At a rate of 0 the sum never changes.", arguments.spans.get("rate"))
    arguments.beyond_excel(min(rate, pv) < 0, "a negative argument")
    if periods < 0:
        arguments.remarks.append("A negative result lies in the past: the sum moves away from fv")
    shape = "PDURATION = ln({fv} / {pv}) / ln(1 + {rate})"
    return Result(
        periods,
        lambda title: charts.growth_chart(title, pv, fv, periods, figures),
        lambda: [
            arguments.step(
                "Count the periods of growth", shape, written(periods, "number", figures)
            )
        ],
        ("The rate is per period",),
    )


def _fvschedule(arguments: Arguments) -> Result:
    rates, figures = arguments.lists["schedule"], arguments.figures
    arguments.require(min(rates) >= -1, "schedule", "No rate can be below -100%.")
    growths = [1 + rate for rate in rates]
    balances = list(accumulate(growths, Decimal.__mul__, initial=arguments["principal"]))
    factors = [written(value, "number", figures) for value in (balances[0], *growths)]
    if len(factors) > _MOST_FACTORS:
        factors[_MOST_FACTORS - 2 : -1] = ["…"]
    formula = "FVSCHEDULE = principal × (1 + first rate) × (1 + second rate) …"
    result = written(balances[-1], "number", figures)
    return Result(
        balances[-1],
        lambda title: charts.path_chart(title, balances, figures),
        lambda: [Step("Apply each rate in turn", formula, " × ".join(factors), result)],
        ("Each rate holds for one period",),
    )


FUNCTIONS = {
    "EFFECT": Function(
        "Effective rate",
        "nominal_rate, npery",
        "percent",
        _effect,
        "(1+{nominal_rate}/INT({npery}))^INT({npery})-1",
    ),
    "NOMINAL": Function(
        "Nominal rate",
        "effect_rate, npery",
        "percent",
        _nominal,
        "INT({npery})*((1+{effect_rate})^(1/INT({npery}))-1)",
    ),
    "RRI": Function("Rate", "nper, pv, fv", "percent", _rri, "({fv}/{pv})^(1/{nper})-1"),
    "PDURATION": Function(
        "Periods", "rate, pv, fv", "number", _pduration, "LN({fv}/{pv})/LN(1+{rate})"
    ),
    "FVSCHEDULE": Function("Future value", "principal, schedule", "money", _fvschedule),
}
