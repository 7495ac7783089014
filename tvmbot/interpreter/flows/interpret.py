"""Reads a question about cash flows."""

import math
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from tvmbot.engine.exact import decimal
from tvmbot.errors import Declined
from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.figures.labels import tie_labels
from tvmbot.interpreter.clauses.figures.percents import compounding_phrases, quote_of
from tvmbot.interpreter.clauses.guards.people import pass_over_people
from tvmbot.interpreter.clauses.unknown.asking import beside_percent
from tvmbot.interpreter.flows.question import FlowAsk, FlowQuestion
from tvmbot.interpreter.flows.series import read_series
from tvmbot.language.cues import LISTING, Cue
from tvmbot.language.phrases import Amount, Break, Day, Duration, Frequency, Percent, Point
from tvmbot.limits import MAX_FLOWS
from tvmbot.model.flows import CashFlows, FileChoices
from tvmbot.model.preferences import Preferences

#: Reads the flows of an attached file or of pasted columns.
FlowSource = Callable[[FileChoices], CashFlows]

_ASKS: dict[Cue, FlowAsk] = {
    Cue.MIRR: "mirr",
    Cue.PAYBACK: "payback",
    Cue.IRR: "irr",
    Cue.NPV: "npv",
}
_EXAMPLE_RATE = Decimal("0.1")


def is_about_flows(board: Board) -> bool:
    """A question word for flows, or a list of them: `pv of 100, 200 and 300 at 5%`."""
    if board.says(*LISTING):
        return True
    amounts, rates = board.free(Amount), len(board.free(Percent))
    followers = [board.next(amount, Cue.THEN) for amount in amounts]
    listed = sum(isinstance(after, Amount | Break) or after.has(Cue.AND) for after in followers)
    if (
        len(amounts) < 3
        or listed < 2
        or any(isinstance(after, Frequency) for after in followers[:-1])
    ):
        return False
    if board.says(Cue.FV, Cue.LOAN, Cue.AGE, Cue.PMT, Cue.FACE, Cue.TERM, Cue.GOAL, Cue.FOREVER):
        return False
    if any(amounts[0].span < rate.span < amounts[-1].span for rate in board.free(Percent)):
        return False
    if not rates:
        return len(amounts) > 3 and bool(board.asked(Cue.RATE))
    valued = board.says(Cue.PV, Cue.NOW, Cue.DISCOUNT)
    return rates == 1 and valued and not board.says(Cue.DEPOSIT, Cue.SAVE, Cue.HELD)


def interpret_flows(
    board: Board, base: FlowQuestion | None, source: FlowSource | None, preferences: Preferences
) -> FlowQuestion:
    pass_over_people(board)
    board.use(*(word for word in board.words(Cue.FLAT) if not beside_percent(board, word)))
    said: dict[str, Any] = {}
    ask = _asked(board, base)
    stated = compounding_phrases(board)
    periods = _read_rates(board, said, ask)
    choices = _file_choices(board) if source else FileChoices()
    endless = _has_no_term(board)
    flows, per_year = read_series(board)
    if endless:
        flows = _until_paid_back(board, flows, plain=ask == "payback" and not said)
    if source and not flows.amounts:
        flows = source(choices)
    elif source:
        both = "Give the flows in the question or in the file, not in both."
        only = "A file holds cash flows, so it goes with “npv”, “irr”, “mirr” or “payback”."
        raise Declined(both if board.says(*LISTING) else only)
    if per_year and flows.per_year not in (None, per_year):
        raise Declined("The file spaces its flows differently. Leave the frequency out.")
    if not flows.amounts and base:
        flows = base.flows
    per_year = (
        per_year
        or flows.per_year
        or (base.per_year if base else None)
        or next(iter(periods - {Fraction(1)}), Fraction(1))
    )
    if len(flows.amounts) < 2:
        raise _too_few(board, ask)
    if flows.dates and per_year != 1:
        raise Declined("Dated flows take no frequency, and a yearly rate.")
    effective = _is_effective(board, {kind for kind, _ in stated}, periods, per_year)
    if effective is None:
        effective = base.effective if base and base.per_year != 1 else preferences.effective
    board.take(Cue.ARREARS, *([Cue.ACTUAL_365] if flows.dates else []))
    board.finish()
    question = replace(base or FlowQuestion("npv", flows), ask=ask, flows=flows, **said)
    return _with_rates(board, replace(question, per_year=per_year, effective=effective))


def _has_no_term(board: Board) -> bool:
    """`costs 900 and saves 200 a year`"""
    amounts = board.free(Amount)
    if len(amounts) != 2 or amounts[1].repeats > 1 or board.has_free(Duration, Point, Day):
        return False
    words = board.after(amounts[1]) + board.after(amounts[0])[:1]
    often = next((phrase for phrase in words if isinstance(phrase, Frequency)), None)
    return often is not None and (
        often.form == "per" or not amounts[0].signed or board.says(Cue.PAYBACK)
    )


def _until_paid_back(board: Board, flows: CashFlows, *, plain: bool) -> CashFlows:
    """Only the plain payback is the same however long the returns go on."""
    outlay, each = flows.amounts[0], flows.amounts[-1]
    if not plain or not outlay < 0 < each:
        board.attempt.fault("For how long does it go on? Add a term such as “for 5y”.")
        return flows
    count = min(math.ceil(-outlay / each), MAX_FLOWS - 1)
    return replace(flows, amounts=(outlay, *[each] * count))


def _asked(board: Board, base: FlowQuestion | None) -> FlowAsk:
    asks = [ask for cue, ask in _ASKS.items() if board.take(cue)]
    board.take(Cue.PV)
    if not asks:
        return base.ask if base else "npv" if board.has_free(Percent) else "irr"
    ask = asks[0]
    if len(asks) > 1 and asks != ["mirr", "irr"]:
        ask = board.attempt.either(asks, "Which one should I work out first?")
    if ask != "payback":
        return ask
    board.take(Cue.TERM, Cue.SIMPLE)
    discounted = any(board.next(word).has(Cue.PAYBACK) for word in board.words(Cue.DISCOUNT))
    discounted = discounted or any(
        board.attempt.spelling(w) == "discounting" for w in board.words(Cue.DISCOUNT)
    )
    if not discounted and board.has_free(Percent) and not board.attempt.terse:
        discounted = board.attempt.either(
            (True, False), "The discounted payback, or the plain one?"
        )
    return "discounted payback" if discounted else ask


def _read_rates(board: Board, said: dict[str, Any], ask: str) -> set[Fraction]:
    """Put the yearly rates in `said`, and return the periods that they were given for."""
    names = {Cue.FINANCE_RATE: "finance_rate", Cue.REINVEST: "reinvest_rate"}
    tied = tie_labels(board, dict.fromkeys(names, (Percent,))) if ask == "mirr" else []
    rates = [(names[cue], figure) for cue, figure in tied]
    for percent in board.free(Percent):
        given = {name for name, _ in rates}
        if ask == "mirr" and given == {"rate"}:
            board.attempt.fault("Name the rates, as in “finance 8% reinvest 5%”.", percent)
            rates.append(("reinvest_rate", percent))
            continue
        rates.append(
            ("finance_rate" if ask == "mirr" and "reinvest_rate" in given else "rate", percent)
        )
    periods = set()
    for name, figure in rates:
        assert isinstance(figure, Percent)
        after = board.next(figure)
        bare = isinstance(after, Frequency) and after.form == "adverb"
        board.use(figure, *(word for word in board.after(figure)[:2] if word.has(Cue.RATE)))
        board.use(*(word for word in board.before(figure)[:2] if word.has(Cue.RATE, Cue.EARN)))
        value, per_year = (figure.value, Fraction(1)) if bare else quote_of(board, figure)
        if value <= -1:
            raise Declined("A rate must be above -100%.", figure.span)
        if name in said:
            board.attempt.fault("This gives more than one rate; name them, or use “vs”.", figure)
        said[name] = value * decimal(per_year)
        periods.add(per_year)
    return periods


def _is_effective(
    board: Board, compounding: set[Any], periods: set[Fraction], per_year: Fraction
) -> bool | None:
    effective, nominal = board.take(Cue.EFFECTIVE), board.take(Cue.NOMINAL, Cue.APR)
    bases = compounding | (periods - {Fraction(1)})
    bases |= ({Fraction(1)} if effective else set()) | ({per_year} if nominal else set())
    if len(bases) > 1 or not bases <= {Fraction(1), per_year}:
        raise Declined("For cash flows, a rate compounds as often as the flows, or is “effective”.")
    return bases != {per_year} if bases else None


def _with_rates(board: Board, question: FlowQuestion) -> FlowQuestion:
    if question.ask == "mirr":
        finance = question.finance_rate if question.rate is None else question.rate
        reinvest = question.reinvest_rate if question.reinvest_rate is not None else question.rate
        if finance is None or reinvest is None:
            board.attempt.fault("I still need both rates, as in “finance 8% reinvest 5%”.")
        finance, reinvest = (
            _EXAMPLE_RATE if rate is None else rate for rate in (finance, reinvest)
        )
        return replace(question, rate=None, finance_rate=finance, reinvest_rate=reinvest)
    question = replace(question, finance_rate=None, reinvest_rate=None)
    if question.rate is None and question.ask in ("npv", "discounted payback"):
        board.attempt.fault("I still need the discount rate, such as “10%”.")
        return replace(question, rate=_EXAMPLE_RATE)
    return question


def _file_choices(board: Board) -> FileChoices:
    column = None
    for _, number in tie_labels(board, {Cue.COLUMN: (Amount,)}):
        if isinstance(number, Amount) and number.value % 1 == 0 and column is None:
            column = int(number.value)
        else:
            board.attempt.fault("Name one column, by its number.", number)
    day_first = None
    for unit in board.free(Frequency):
        first = board.next(unit)
        if unit.form == "unit" and isinstance(first, Point) and first.numbers == (1,):
            board.use(unit, first)
            day_first = unit.per_year == 365
    if board.take(Cue.DECIMAL_POINT):
        return FileChoices(day_first, ".", column)
    return FileChoices(day_first, "," if board.take(Cue.DECIMAL_COMMA) else None, column)


def _too_few(board: Board, ask: str) -> Declined:
    """`-1,000,500` may have been meant as a list."""
    text = board.attempt.text
    amounts = board.every(Amount)
    offers = []
    if amounts and "," in (written := text[slice(*amounts[0].span)]):
        start, end = amounts[0].span
        first, *groups = written.split(",")
        splits = [" ".join([first, *groups]), " ".join([first + groups[0], *groups[1:]])]
        offers = [f"{text[:start]}{split}{text[end:]}" for split in splits]
    rate = "" if ask in ("irr", "payback") else " 10%"
    offers.append(f"{ask}{rate} -1000 300 400 500")
    message = "I need at least two cash flows, with spaces between them, or a file of them."
    return Declined(message, amounts[0].span if amounts else None, tuple(offers))
