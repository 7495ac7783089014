"""The working behind an answer about a bond."""

from collections import deque
from dataclasses import replace
from itertools import islice

from tvmbot.engine.bonds import Bond, Duration, Payment
from tvmbot.interpreter.bonds.question import BondQuestion
from tvmbot.interpreter.flows.timeline import adding_up
from tvmbot.model.answer import Step
from tvmbot.model.figures import Figures

_PRICE = "{C} × (1 − (1 + {i})^−{n}) / {i} + {F} / (1 + {i})^{n}"
_PRICE_AT_ZERO = "{C} × {n} + {F}"
_PERIODS = "ln(({C} − {F} × {i}) / ({C} − {P} × {i})) / ln(1 + {i})"
_PERIODS_AT_ZERO = "({P} − {F}) / {C}"
_FIRST_TERMS = 3


def bond_steps(
    question: BondQuestion, bond: Bond, times: Duration, figures: Figures
) -> tuple[Step, ...]:
    known = {
        "F": figures.amount(bond.face),
        "C": figures.number(bond.coupon, 6),
        "P": figures.amount(bond.price),
        "m": figures.number(bond.per_year, 4),
        "n": figures.number(bond.periods, 6),
        "i": figures.percent(bond.period_yield, 6),
        "coupon_rate": figures.percent(bond.coupon_rate, 6),
        "yield": figures.percent(bond.yield_rate, 6),
        "years": figures.number(bond.years, 6),
        "D": figures.number(times.macaulay, 4),
    }
    symbols = {name: name.replace("_", " ") for name in known}

    def step(title: str, name: str, shape: str, result: str, unknown: str = "") -> Step:
        numbers = shape.format_map(known | {unknown: unknown})
        return Step(title, f"{name} = {shape.format_map(symbols)}", numbers, result)

    coupon = step(
        "Each coupon, for a face value F and m coupons a year",
        "C",
        "{F} × {coupon_rate} / {m}",
        known["C"],
    )
    rate = step("Yield per period", "i", "{yield} / {m}", known["i"])
    periods = step("Number of periods", "n", "{years} × {m}", known["n"])
    if question.unknown == "price":
        parts = adding_up([bond.coupons_value, bond.face_value_today], figures)
        total = f"{' + '.join(map(figures.amount, parts))} = {figures.money(bond.price)}"
        shape = _PRICE if bond.yield_rate else _PRICE_AT_ZERO
        solving = [
            rate,
            periods,
            step("Discount the coupons and the face value", "P", shape, total),
        ]
    elif question.unknown == "yield":
        search = step(
            "Search for the yield i that gives the price P", "P", _PRICE, f"i = {known['i']}", "i"
        )
        solving = [
            periods,
            replace(search, numbers=f"{known['P']} = {search.numbers}"),
            step("As a yearly yield", "yield", "{i} × {m}", figures.percent(bond.yield_rate)),
        ]
    else:
        shape = _PERIODS if bond.yield_rate else _PERIODS_AT_ZERO
        solving = [
            rate,
            step("Solve the price P for the number of periods", "n", shape, known["n"]),
            step("In years", "years", "{n} / {m}", figures.count(bond.years, "year")),
        ]
    current = figures.percent(bond.face * bond.coupon_rate / bond.price)
    return (
        coupon,
        *solving,
        Step(
            "Macaulay duration: the average wait for the bond's value",
            "D = Σ (period × PV of its payment) / P / m",
            f"({_weighted(bond, figures)}) / {known['P']} / {known['m']}",
            f"{known['D']} years",
        ),
        step("Modified duration", "modified", "{D} / (1 + {i})", figures.number(times.modified, 4)),
        step("Current yield", "current", "{C} × {m} / {P}", current),
    )


def _weighted(bond: Bond, figures: Figures) -> str:
    def term(payment: Payment) -> str:
        return f"{figures.number(payment.periods, 4)} × {figures.amount(payment.present_value)}"

    payments = bond.payments()
    first = [term(payment) for payment in islice(payments, _FIRST_TERMS)]
    last = [term(payment) for payment in deque(payments, maxlen=2)]
    return " + ".join(first + ["…"] * (len(last) == 2) + last[-1:])
