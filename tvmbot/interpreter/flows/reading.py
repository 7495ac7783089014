"""The canonical command for a question about cash flows, and its neighbours."""

from dataclasses import replace
from decimal import Decimal
from itertools import groupby

from tvmbot.interpreter import spelling
from tvmbot.interpreter.flows.question import FlowQuestion
from tvmbot.limits import MAX_CHARACTERS
from tvmbot.model.answer import Nudge
from tvmbot.model.flows import CashFlows

_LONGEST_FROM_A_FILE = 600
_POINT = Decimal("0.01")


def looks_like_a_count(amount: Decimal, repeats: int) -> bool:
    """`4x500` is more likely four flows of 500; `+4x500` is not."""
    return 0 < amount <= 60 and repeats >= 100 + amount * 10


def spelled_flows(flows: CashFlows) -> str:
    """Empty where the flows are better left in their file."""
    if flows.dates:
        text = "; ".join(
            f"{day} {spelling.amount(amount, None if place else flows.currency)}"
            for place, (day, amount) in enumerate(zip(flows.dates, flows.amounts, strict=True))
        )
    else:
        marked = 1 if flows.currency else 0
        words = [spelling.amount(amount, flows.currency) for amount in flows.amounts[:marked]]
        for amount, run in groupby(flows.amounts[marked:]):
            count = len(list(run))
            sign = "+" if looks_like_a_count(amount, count) else ""
            words.append(sign + spelling.amount(amount) + (f"x{count}" if count > 1 else ""))
        text = " ".join(words)
    return "" if flows.notes and len(text) > _LONGEST_FROM_A_FILE else text


def reading(question: FlowQuestion, flows: str) -> str:
    """`flows` is from `spelled_flows`."""
    ask, rate = question.ask, question.rate
    frequency = basis = ""
    if question.per_year != 1:
        frequency = spelling.frequency(question.per_year)
        basis = "effective" if question.effective else "nominal"
    if ask == "irr":
        words = [flows, frequency, basis, _clause("hurdle", rate)]
    elif ask == "mirr":
        finance = _clause("finance", question.finance_rate)
        words = [flows, frequency, basis, finance, _clause("reinvest", question.reinvest_rate)]
    elif rate is None:
        words = [flows, frequency]
    else:
        words = [spelling.percent(rate), basis, flows, frequency]
    return " ".join(filter(None, [ask, *words]))


def _clause(word: str, rate: Decimal | None) -> str:
    return "" if rate is None else f"{word} {spelling.percent(rate)}"


def nudges(question: FlowQuestion, flows: str, break_even: Decimal | None) -> tuple[Nudge, ...]:
    """Nearby rates, and the other measures of the same flows."""
    if not flows:
        return ()
    nearby: dict[str, FlowQuestion] = {}
    rate, finance, reinvest = question.rate, question.finance_rate, question.reinvest_rate
    for sign, change in (("−", -_POINT), ("+", _POINT)):
        if rate is not None and rate + change > -1:
            name = "Hurdle" if question.ask == "irr" else "Rate"
            nearby[f"{name} {sign}1%"] = replace(question, rate=rate + change)
    for sign, change in (("−", -_POINT), ("+", _POINT)):
        if finance is not None and reinvest is not None and reinvest + change > -1:
            nearby[f"Reinvest {sign}1%"] = replace(question, reinvest_rate=reinvest + change)
    plain = replace(question, finance_rate=None, reinvest_rate=None)
    rate = next((r for r in (rate, finance, break_even) if r is not None), None)
    if question.ask != "npv" and rate is not None:
        nearby[f"NPV at {spelling.percent(rate)}"] = replace(plain, ask="npv", rate=rate)
    if min(question.flows.amounts) < 0 < max(question.flows.amounts):
        if question.ask != "irr":
            nearby["IRR"] = replace(plain, ask="irr")
        if "payback" not in question.ask and question.flows.amounts[0] < 0 <= sum(
            question.flows.amounts
        ):
            nearby["Payback"] = replace(plain, ask="payback")
    commands = ((label, reading(other, flows)) for label, other in nearby.items())
    return tuple(Nudge(label, text) for label, text in commands if len(text) <= MAX_CHARACTERS)
