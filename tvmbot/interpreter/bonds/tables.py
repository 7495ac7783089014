"""A bond's payments as a schedule, and the bond as a workbook with live formulas."""

import math
from dataclasses import replace

from tvmbot.engine.bonds import Bond
from tvmbot.engine.exact import decimal
from tvmbot.interpreter.bonds.question import BondQuestion
from tvmbot.interpreter.flows.timeline import adding_up
from tvmbot.model.figures import Figures
from tvmbot.model.table import Cell, Column, Formula, Table, Workbook

_COLUMNS = (Column("year", "Year", "number"), Column("payment", "Payment"), Column("value", "PV"))
_SPARE_ROWS = 120
_SOLUTIONS = {
    "price": "-PV({period_yield},{periods},{coupon},{face})",
    "yield": "RATE({periods},{coupon},-{price},{face},0,{guess})*{per_year}",
    "maturity": "NPER({period_yield},{coupon},-{price},{face})/{per_year}",
}
# In closed form, so that the durations follow a term longer than the schedule.
_WEIGHTED_COUPONS = (
    "IF(ABS({period_yield})<1E-9,{whole}*({whole}+1)/2,"
    "(PV({period_yield},{whole},-1,0,1)-{whole}/(1+{period_yield})^{whole})/{period_yield})"
)
_MACAULAY = (
    f"({{coupon}}*{_WEIGHTED_COUPONS}"
    "+{periods}*({face}+{part_coupon})/(1+{period_yield})^{periods})/{price}/{per_year}"
)
_ROW = (
    Formula('IF({number}<{periods}+1,MIN({number},{periods})/{per_year},"")'),
    Formula(
        'IF({year}="","",IF({number}<={whole},{coupon},{part_coupon})'
        "+IF({number}>={periods},{face},0))"
    ),
    Formula('IF({year}="","",{payment}/(1+{period_yield})^({year}*{per_year}))'),
)


def schedule(bond: Bond, figures: Figures) -> Table:
    payments, per_year = list(bond.payments()), decimal(bond.per_year)
    values = adding_up([payment.present_value for payment in payments], figures)
    rows = tuple(
        (payment.periods / per_year, payment.amount, value)
        for payment, value in zip(payments, values, strict=True)
    )
    return Table(f"Payments discounted at {figures.percent(bond.yield_rate)}", _COLUMNS, rows)


def workbook(question: BondQuestion, bond: Bond) -> Workbook:
    cells = {
        "price": Cell("price", "Price", question.price),
        "yield": Cell("yearly_yield", "Yield to maturity", question.yield_rate, "percent"),
        "maturity": Cell("maturity", "Years to maturity", bond.years, "number"),
    }
    solved = replace(cells.pop(question.unknown), value=Formula(_SOLUTIONS[question.unknown]))
    inputs = [
        Cell("face", "Face value", bond.face),
        Cell("coupon_rate", "Coupon rate", bond.coupon_rate, "percent"),
        Cell("per_year", "Coupons a year", decimal(bond.per_year), "number"),
        *cells.values(),
    ]
    if question.unknown == "yield":
        inputs.append(Cell("guess", "Where the search starts", bond.period_yield, "percent"))
    modified = Formula("{macaulay}/(1+{period_yield})")
    measures = {
        question.unknown: solved,
        "duration": Cell("macaulay", "Macaulay duration, years", Formula(_MACAULAY), "number"),
        "modified duration": Cell("modified", "Modified duration", modified, "number"),
    }
    results = (
        measures.pop(question.ask),
        *measures.values(),
        Cell("current", "Current yield", Formula("{face}*{coupon_rate}/{price}"), "percent"),
        Cell("coupon", "Each coupon", Formula("{face}*{coupon_rate}/{per_year}")),
        Cell("period_yield", "Yield per period", Formula("{yearly_yield}/{per_year}"), "percent"),
        Cell("periods", "Periods", Formula("ROUND({maturity}*{per_year},10)"), "number"),
        Cell("whole", "Whole periods", Formula("INT({periods})"), "number"),
        Cell(
            "part_coupon",
            "Coupon of a short last period",
            Formula("FV({period_yield},{periods}-{whole},-{coupon})"),
        ),
    )
    count = math.ceil(bond.periods)
    rows = tuple((number, *_ROW) for number in range(1, count + _SPARE_ROWS + 1))
    note = f"The schedule has room for {len(rows):,} periods; the results hold for any number."
    columns = (Column("number", "Period", "number"), *_COLUMNS)
    return Workbook(tuple(inputs), results, columns, rows, (note,))
