"""FV, PV, PMT, NPER and RATE, and the interest and principal inside the payments."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from functools import partial

from tvmbot.engine import spreadsheet
from tvmbot.engine.exact import ONE, ZERO
from tvmbot.engine.spreadsheet import Annuity
from tvmbot.errors import Declined
from tvmbot.interpreter.formulas import charts
from tvmbot.interpreter.formulas.calls import Arguments, Function, Result, written
from tvmbot.model.answer import Step

_GROWTH = "(1 + {rate})^{nper}"
_IDENTITY = "{pv} × (1 + r)^{nper} + {pmt}{due} × ((1 + r)^{nper} − 1) / r + {fv} = 0"
# With a rate, and without one.
_SHAPES = {
    "FV": ("−({pv} × {growth} + {pmt} × {factor})", "−({pv} + {pmt} × {nper})"),
    "PV": ("−({fv} + {pmt} × {factor}) / {growth}", "−({fv} + {pmt} × {nper})"),
    "PMT": ("−({pv} × {growth} + {fv}) / {factor}", "−({pv} + {fv}) / {nper}"),
    "NPER": (
        "ln(({pmt}{due} − {fv} × {rate}) / ({pmt}{due} + {pv} × {rate})) / ln(1 + {rate})",
        "−({pv} + {fv}) / {pmt}",
    ),
}


def _annuity(arguments: Arguments) -> Annuity:
    if arguments["type"] not in (0, 1):
        arguments.remarks.append("As in Excel, any type but 0 counts as 1")
    if arguments["nper"] < 0:
        arguments.remarks.append("A negative nper runs time backwards")
    rate, nper, pmt, pv, fv = (arguments[name] for name in ("rate", "nper", "pmt", "pv", "fv"))
    return Annuity(rate, nper, pmt, pv, fv, due=bool(arguments["type"]))


def _conventions(annuity: Annuity) -> tuple[str, ...]:
    timing = f"Payments fall at the {'start' if annuity.due else 'end'} of each period"
    return ("Excel's signs: money paid out is negative", *[timing] * bool(annuity.pmt))


def _working(name: str, arguments: Arguments, annuity: Annuity, value: Decimal) -> list[Step]:
    figures = arguments.figures
    due = " × (1 + {rate})" * annuity.due
    shape = _SHAPES[name][not annuity.rate].replace("{due}", due)
    steps, known = [], {}
    if "{growth}" in shape:
        factor = annuity.accumulated(annuity.nper) * annuity.timing
        known["growth"] = written((1 + annuity.rate) ** annuity.nper, "number", figures)
        known["factor"] = written(factor, "number", figures)
        of_payments = "factor = ({growth} − 1) / {rate}" + due
        steps = [
            arguments.step("What 1 grows to", f"growth = {_GROWTH}", known["growth"]),
            arguments.step("What payments of 1 grow to", of_payments, known["factor"], **known),
        ]
    result = written(value, "number", figures)
    return [*steps, arguments.step(f"Solve for {name}", f"{name} = {shape}", result, **known)]


def _solved(name: str, arguments: Arguments, annuity: Annuity, value: Decimal) -> Result:
    return Result(
        value,
        lambda title: charts.balance_chart(title, annuity, arguments.figures),
        lambda: _working(name, arguments, annuity, value),
        _conventions(annuity),
    )


def _fv(arguments: Arguments) -> Result:
    annuity = _annuity(arguments)
    value = spreadsheet.future_value(annuity)
    return _solved("FV", arguments, replace(annuity, fv=value), value)


def _pv(arguments: Arguments) -> Result:
    annuity = _annuity(arguments)
    value = spreadsheet.present_value(annuity)
    return _solved("PV", arguments, replace(annuity, pv=value), value)


def _with_payment(arguments: Arguments) -> Annuity:
    arguments.require(arguments["nper"], "nper", "With an nper of 0 there are no payments.")
    annuity = _annuity(arguments)
    return replace(annuity, pmt=spreadsheet.payment(annuity))


def _pmt(arguments: Arguments) -> Result:
    annuity = _with_payment(arguments)
    return _solved("PMT", arguments, annuity, annuity.pmt)


def _nper(arguments: Arguments) -> Result:
    annuity = _annuity(arguments)
    value = spreadsheet.periods(annuity)
    if value is None:
        raise Declined(_why_no_term(arguments, annuity))
    if value < 0:
        arguments.remarks.append(
            "A negative result lies in the past. Check the signs: a loan and its payments take "
            "opposite ones"
        )
    return _solved("NPER", arguments, replace(annuity, nper=value), value)


def _why_no_term(arguments: Arguments, annuity: Annuity) -> str:
    money = arguments.figures.amount
    interest = annuity.pv * annuity.rate / annuity.timing
    if not annuity.pmt and not interest:
        return "NPER has no answer: with no payment and no interest, the balance never changes."
    if interest * annuity.pmt < 0 < annuity.rate and abs(annuity.pmt) <= abs(interest):
        return (
            f"NPER has no answer: a payment of {money(abs(annuity.pmt))} does not exceed the "
            f"{money(abs(interest))} of interest each period."
        )
    return (
        f"NPER has no answer: a balance of {money(annuity.pv)} never comes to "
        f"{money(-annuity.fv)}. Check the signs: money paid out is negative."
    )


def _rate(arguments: Arguments) -> Result:
    arguments.require(arguments["nper"] > 0, "nper", "RATE needs an nper above zero.")
    annuity, figures = _annuity(arguments), arguments.figures
    rates = spreadsheet.rates(annuity)
    if not rates:
        raise Declined(_why_no_rate(annuity))
    rate, *others = arguments.chosen(rates)
    equation = _IDENTITY.replace("{due}", " × (1 + r)" * annuity.due)
    found = " or ".join(written(root, "percent", figures) for root in (rate, *others))
    return Result(
        rate,
        lambda title: charts.rate_chart(title, annuity, [rate, *others], figures),
        lambda: [
            arguments.step("Search for each r that balances the money", equation, f"r = {found}")
        ],
        ("RATE gives a rate per period", *_conventions(annuity)),
        tuple(others),
    )


def _why_no_rate(annuity: Annuity) -> str:
    amounts = (annuity.pv, annuity.pmt, annuity.fv)
    if not any(
        spreadsheet.future_value(replace(annuity, rate=r)) - annuity.fv for r in (ZERO, ONE)
    ):
        return "RATE has no one answer: these amounts balance at every rate."
    if min(amounts) >= 0 or max(amounts) <= 0:
        return (
            "RATE has no answer: pmt, pv and fv all go one way. "
            "Put a minus sign before money paid out."
        )
    return "RATE has no answer: no rate above -100% balances these amounts."


Part = Callable[[Annuity, Decimal, Decimal], Decimal]


def _one_payment(part: Part, arguments: Arguments) -> Result:
    per = arguments["per"]
    arguments.require(1 <= per < arguments["nper"] + 1, "per", "per must be from 1 to nper.")
    return _split(part, arguments, per, per)


def _several_payments(part: Part, arguments: Arguments) -> Result:
    first, last = arguments.whole("start_period"), arguments.whole("end_period")
    arguments.require(first >= 1, "start_period", "start_period must be 1 or more.")
    arguments.require(first <= last, "end_period", "end_period cannot come before start_period.")
    arguments.require(last <= arguments["nper"], "end_period", "end_period cannot be past nper.")
    arguments.require(arguments["type"] in (0, 1), "type", "type must be 0 (end) or 1 (start).")
    arguments.beyond_excel(
        min(arguments["rate"], arguments["pv"]) <= 0, "a rate or pv of 0 or less"
    )
    return _split(part, arguments, first, last)


def _split(part: Part, arguments: Arguments, first: Decimal, last: Decimal) -> Result:
    annuity, figures = _with_payment(arguments), arguments.figures
    is_interest = part is spreadsheet.interest_paid

    def steps() -> list[Step]:
        known = {
            name: written(value, "number", figures)
            for name, value in {
                "PMT": annuity.pmt,
                "count": last - first + 1,
                "before": spreadsheet.balance_after(annuity, first - 1),
                "after": spreadsheet.balance_after(annuity, last),
                "principal": spreadsheet.principal_paid(annuity, first, last),
                "interest": spreadsheet.interest_paid(annuity, first, last),
            }.items()
        }
        working = _working("PMT", arguments, annuity, annuity.pmt)
        for name, made in (("before", first - 1), ("after", last)):
            grown = "{pv} × (1 + {rate})^{k} + {PMT} × ((1 + {rate})^{k} − 1) / {rate}"
            if annuity.due:
                grown = grown.replace("^{k} +", "^({k} − 1) +")
            shape = "{pv}" if not made else grown if annuity.rate else "{pv} + {PMT} × {k}"
            title = f"The balance after {figures.count(made, 'payment')}"
            working.append(
                arguments.step(
                    title, f"{name} = {shape}", known[name], k=figures.number(made, 6), **known
                )
            )
        repaid = "principal = {after} − {before}"
        working.append(
            arguments.step("The principal is its change", repaid, known["principal"], **known)
        )
        rest = "interest = {PMT} × {count} − {principal}"
        interest = arguments.step("The rest is interest", rest, known["interest"], **known)
        return working + [interest] * is_interest

    return Result(
        part(annuity, first, last),
        lambda title: charts.split_chart(title, annuity, (first, last), is_interest, figures),
        steps,
        _conventions(annuity),
    )


def _sheet_balance(payments: str) -> str:
    ahead = f"PV({{rate}},{{nper}}-({payments}),PMT({{rate}},{{nper}},{{pv}}))"
    return f"IF({payments}=0,{{pv}},{ahead}/(1+{{rate}}*{{type}}))"


_SHEET_PRINCIPAL = (
    f"{_sheet_balance('INT({end_period})')}-{_sheet_balance('INT({start_period})-1')}"
)
_SHEET_INTEREST = (
    f"PMT({{rate}},{{nper}},{{pv}},0,{{type}})*(INT({{end_period}})-INT({{start_period}})+1)"
    f"-({_SHEET_PRINCIPAL})"
)
_ONE_PAYMENT = "rate, per, nper, pv, [fv], [type]"
_SEVERAL = "rate, nper, pv, start_period, end_period, type"
_INTEREST, _PRINCIPAL = spreadsheet.interest_paid, spreadsheet.principal_paid

FUNCTIONS = {
    "FV": Function("Future value", "rate, nper, pmt, [pv], [type]", "money", _fv),
    "PV": Function("Present value", "rate, nper, pmt, [fv], [type]", "money", _pv),
    "PMT": Function("Payment", "rate, nper, pv, [fv], [type]", "money", _pmt),
    "NPER": Function("Periods", "rate, pmt, pv, [fv], [type]", "number", _nper),
    "RATE": Function("Rate", "nper, pmt, pv, [fv], [type], [guess]", "percent", _rate),
    "IPMT": Function("Interest", _ONE_PAYMENT, "money", partial(_one_payment, _INTEREST)),
    "PPMT": Function("Principal", _ONE_PAYMENT, "money", partial(_one_payment, _PRINCIPAL)),
    "CUMIPMT": Function(
        "Interest", _SEVERAL, "money", partial(_several_payments, _INTEREST), _SHEET_INTEREST
    ),
    "CUMPRINC": Function(
        "Principal", _SEVERAL, "money", partial(_several_payments, _PRINCIPAL), _SHEET_PRINCIPAL
    ),
}
