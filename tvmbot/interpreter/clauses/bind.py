"""Reads the clauses of a question about saving, spending or a loan into `Terms`.

Each step claims phrases, the surest roles first, so that later steps have fewer to choose from.
"""

from tvmbot.interpreter.clauses import frequencies, phases, placing, times
from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.borrowing import is_borrowing
from tvmbot.interpreter.clauses.changes import read_change
from tvmbot.interpreter.clauses.contradictions import refuse_contradictions
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.interpreter.clauses.inference import inferred_unknown
from tvmbot.interpreter.clauses.loan_sums import place_in_loan
from tvmbot.interpreter.clauses.loan_times import read_loan_times
from tvmbot.interpreter.clauses.plausibility import refuse_implausible
from tvmbot.interpreter.clauses.prepare import prepared
from tvmbot.interpreter.clauses.story import refuse_another_story
from tvmbot.interpreter.clauses.sums import find_sums
from tvmbot.interpreter.clauses.timing import read_timing
from tvmbot.interpreter.clauses.unknown import MULTIPLES, stated_unknown
from tvmbot.interpreter.terms import Ask, Quote, Terms
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Frequency, Phrase, Word


def bind(board: Board, base: Terms | None) -> tuple[Terms, dict[str, Phrase]]:
    """What the phrases say, and the phrase behind each term. With a `base` they say a change."""
    board = prepared(board)
    borrowing = bool(base.loan) if base else is_borrowing(board)
    parts = [Draft(part) for part in phases.split(board)]
    streams = [
        phases.read(part, base, borrowing=borrowing, first=part is parts[0]) for part in parts
    ]
    stream = next(filter(None, streams), None)
    whole, phased = phases.joined(board, parts), len(parts) > 1

    ask, word = stated_unknown(
        whole,
        has_rate=base is not None or any("rate" in part for part in parts),
        has_stream=stream is not None,
        borrowing=borrowing,
        is_change=base is not None,
    )
    if (
        ask == "pv"
        and "inflation" in whole
        and "rate" not in whole
        and not stream
        and word
        and board.attempt.spelling(word).startswith("today")
    ):
        ask = "purchasing power"  # `today's value` with inflation and no rate
    frequencies.pass_over_idle(board, ask)
    _read_flags(whole, ask, borrowing)

    pays = bool(
        stream or "spending" in whole or borrowing or ask == "pmt" or (base and base.per_year)
    )
    if borrowing:
        read_loan_times(whole, ask or (base.ask if base else None))
    elif pays and not phased:
        times.read_first_payment(whole)
        if "first_payment" in whole:  # `a deferred pension, first payment in 9y`
            board.use(
                *(
                    w
                    for w in board.words(Cue.DEFERRED)
                    if w is board.opener or board.next(w).has(Cue.PAYMENT, Cue.RECEIVE)
                )
            )
    for part in parts:
        read_timing(
            part,
            has_payments=pays
            or board.has_free(Frequency)
            or (board.says(Cue.PAYMENT) and board.says(Cue.GOAL)),
        )

    sums = find_sums(board, word)
    if base:
        read_change(whole, ask, sums, base)
    else:
        ask = ask or inferred_unknown(whole, sums, stream, borrowing=borrowing)
        whole.set("ask", ask)
        if ask == "pmt" and not (pays or phased):
            times.read_named_first_payment(whole)
        if borrowing:
            place_in_loan(whole, sums, stream, ask)
        else:
            placing.place_in_plan(whole, sums, stream, ask, phased=phased)
        refuse_contradictions(whole, ask, borrowing=borrowing)

    for part in parts:
        frequencies.read_remaining(part, has_payments=pays or ask == "pmt")
        times.read_term(part, phased=phased)
    refuse_implausible(whole)
    if not base:
        refuse_another_story(whole)
    board.finish()
    later = tuple(part.terms() for part in parts[1:])
    return whole.terms().but(later=later or None), whole.sources


def _read_flags(draft: Draft, ask: Ask | None, borrowing: bool) -> None:
    """The words that need no figure, and those that only repeat what is already known."""
    board = draft.board
    for cue, multiple in MULTIPLES.items():
        if words := [word for word in board.every(Word) if word.has(cue)]:
            draft.set("multiple", multiple, *words)
            if len(words) > 1 and board.attempt.spelling(words[-1]) == "twice":
                board.attempt.fault("To double twice, say “quadruple”.", words[-1])
    real = board.take(Cue.REAL) if "inflation" in draft else None
    if today := board.take(Cue.TODAYS_MONEY) or real:
        draft.set("todays_money", True, today)
    if ask == "future cost" and "rate" in draft and draft.get("rate").per_year == 1:
        draft.set("inflation", draft.pop("rate").value)
    if (
        ask == "term"
        and "multiple" in draft
        and "inflation" in draft
        and "rate" not in draft
        and "price" in board.attempt.text.lower()
    ):
        draft.set("rate", Quote(draft.pop("inflation")))  # `how long until prices double`
    with_last = ask == "balloon" and board.says(Cue.LAST, Cue.PAYMENT)
    if with_last and (including := board.take(Cue.INCLUDING)):
        draft.set("with_last_payment", True, including)

    if "fee" in draft or "points" in draft:
        board.take(Cue.INCLUDING)
    if ask == "term" and not board.has_free(Duration):
        board.use(
            *(
                w
                for w in board.words(Cue.DEFERRED)
                if board.attempt.spelling(w) in ("wait", "waits")
            )
        )
    if ask in ("rate", "term"):
        board.take(Cue.APR)
        if len(board.free(Amount)) == 2:
            board.take(Cue.STEP_UP, Cue.SHRINK)  # `rose from 100 to 200`
    if borrowing:
        draft.set("loan", True)
        board.take(Cue.PMT, Cue.AFFORD, Cue.TAKE)
        if ask == "apr":
            board.take(Cue.REAL, Cue.APR)
        if ask == "pv":
            board.take(Cue.WITHDRAW)  # `I can spend 400 a month`
    else:
        board.take(Cue.NO_COUPON)
        board.use(*(word for word in board.words(Cue.TAKE) if board.says(Cue.LOAN)))
        board.take(*((Cue.AFFORD,) if "payment" in draft else (Cue.STOP, Cue.UNPAID)))
