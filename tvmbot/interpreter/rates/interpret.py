"""Reads a question that restates a rate: effective, nominal, continuous or real."""

from dataclasses import replace
from fractions import Fraction

from tvmbot.engine.exact import decimal
from tvmbot.engine.rates import YEARLY, Rate
from tvmbot.errors import Declined
from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.figures.percents import compounding_phrases
from tvmbot.interpreter.clauses.guards.people import pass_over_people
from tvmbot.interpreter.rates.conversion import KINDS, read_conversion
from tvmbot.interpreter.rates.fisher import read_deductions, read_fisher
from tvmbot.interpreter.rates.given import the_rate
from tvmbot.interpreter.rates.question import RateQuestion
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Frequency, Percent
from tvmbot.limits import MAX_PERIODS, MAX_YEARS

_NEEDS_MONEY = (Cue.FV, Cue.PV, Cue.PMT, Cue.TERM, Cue.DOUBLE, Cue.TRIPLE, Cue.QUADRUPLE)
_MOVES_MONEY = (Cue.SAVE, Cue.DEPOSIT, Cue.WITHDRAW, Cue.PAYMENT, Cue.AFFORD, Cue.OWE, Cue.GOAL)


def is_about_rates(board: Board) -> bool:
    restating = board.says(*KINDS, Cue.CONVERT, Cue.REAL, Cue.INFLATION, Cue.CONTINUOUS)
    has_term = any(not (restating and _is_one_year(time)) for time in board.free(Duration))
    if has_term or board.has_free(Amount) or board.says(*_NEEDS_MONEY):
        return False
    if board.asked(*_MOVES_MONEY):
        return restating and bool(board.asked(Cue.RATE, Cue.REAL, *KINDS))
    one_rate = len(board.free(Percent)) == 1 and board.has_free(Frequency)
    return restating or (one_rate and board.says(Cue.TO, Cue.WHAT, Cue.RATE))


def _is_one_year(time: Duration) -> bool:
    return time.count == time.per_year


def interpret_rates(board: Board, base: RateQuestion | None) -> RateQuestion:
    pass_over_people(board)
    board.use(*filter(_is_one_year, board.free(Duration)))
    for percent in board.free(Percent):
        if percent.value <= -1:
            raise Declined("A rate must be above -100%.", percent.span)
    for often in board.free(Frequency):
        if not Fraction(1, MAX_YEARS) <= often.per_year <= MAX_PERIODS:
            raise Declined(f"That is past the limit of {MAX_PERIODS:,} periods.", often.span)
    if base:
        question = _changed(board, base)
    elif board.says(Cue.INFLATION, Cue.REAL):
        question = read_fisher(board)
    else:
        question = read_conversion(board)
    board.finish()
    kind = question.rate.compounding
    if isinstance(kind, Fraction) and question.rate.yearly - question.fee <= -decimal(kind):
        raise Declined("That rate loses 100% or more in a period.")
    return question


def _changed(board: Board, base: RateQuestion) -> RateQuestion:
    question = base if base.ask == "convert" else read_deductions(board, base)
    stated = compounding_phrases(board)
    if board.has_free(Percent):
        percent, period = the_rate(board)
        rate = Rate(percent.value * decimal(period or YEARLY), period or base.rate.compounding)
        question = replace(question, rate=rate)
    stated += [(often.per_year, often) for often in board.free(Frequency)]
    if not stated:
        return question
    kind, phrase = stated[0]
    if len(stated) > 1 or kind == "simple" or base.ask == "nominal":
        raise Declined("I cannot tell how the rate compounds.", phrase.span)
    board.use(phrase)
    from_effective = base.rate.compounding == 1 and base.target != 1
    if base.ask == "convert" and (from_effective or board.says(Cue.TO)):
        return replace(question, target=kind)
    return replace(question, rate=Rate(question.rate.yearly, kind))
