"""The unknown of a question, where a word names it."""

from typing import NamedTuple

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.interpreter.clauses.moments import moment_of
from tvmbot.interpreter.clauses.streams import MOVES
from tvmbot.interpreter.terms import Ask
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Frequency, Percent, Phrase, Point, Word

# In order of precedence: `how long` beats `afford` in "I can afford 200 a month, how long…".
_NAMED: dict[Cue, Ask] = {
    Cue.COMPARE_COMPOUNDING: "compare compounding",
    Cue.TIME_SAVED: "time saved",
    Cue.INTEREST_SAVED: "interest saved",
    Cue.TERM: "term",
    Cue.SCHEDULE: "schedule",
    Cue.TOTAL_INTEREST: "interest",
    Cue.INTEREST_EARNED: "interest",
    Cue.TOTAL_PAID: "total paid",
    Cue.PRINCIPAL_PAID: "principal",
    Cue.FUTURE_COST: "future cost",
    Cue.BALLOON: "balloon",
    Cue.DOWN: "down payment",
}
_KEYS: dict[Cue, Ask] = {Cue.FV: "fv", Cue.PV: "pv", Cue.PMT: "pmt"}
MULTIPLES = {Cue.DOUBLE: 2, Cue.TRIPLE: 3, Cue.QUADRUPLE: 4}


class Asked(NamedTuple):
    ask: Ask | None
    word: Phrase | None = None


def stated_unknown(
    draft: Draft, *, has_rate: bool, has_stream: bool, borrowing: bool, is_change: bool
) -> Asked:
    """The unknown and the word that names it, which is claimed."""
    board = draft.board
    asked = (
        _savings(draft)
        or _named(board)
        or _rate(draft, has_rate=has_rate, borrowing=borrowing)
        or (_term(draft) if has_rate or "inflation" in draft else None)
        or (_loan_figure(draft, has_stream=has_stream or is_change) if borrowing else None)
        or _key_word(board, has_stream=has_stream)
        or Asked(None)
    )
    if asked.word:
        board.use(asked.word)
    return asked


def _savings(draft: Draft) -> Asked | None:
    """`how much do I save` by paying extra: interest, or time."""
    board = draft.board
    # `I have savings` tells; `reduces the term` asks wherever it stands.
    words = [
        w
        for w in board.words(Cue.SPARED)
        if w in board.asking or board.next(w).has(Cue.WHAT) or not w.has(Cue.HELD, Cue.SAVE)
    ]
    prepays = "extra" in draft or "prepayments" in draft
    if not (prepays and words) or board.says(Cue.TIME_SAVED, Cue.INTEREST_SAVED):
        return None
    board.take(Cue.TOTAL_INTEREST)
    units = [frequency for frequency in board.free(Frequency) if frequency.form == "unit"]
    of_time = (
        board.take(Cue.TERM)
        or board.previous(words[0]) in units
        or board.next(words[0]).has(Cue.LENGTH)
    )
    if not (of_time or board.says(Cue.INTEREST, Cue.TOTAL_INTEREST) or words[0].has(Cue.SAVE)):
        of_time = board.attempt.either((False, True), "In interest, or in time?", words[0])
    return Asked("time saved" if of_time else "interest saved", words[0])


def _named(board: Board) -> Asked | None:
    # In `a 30 year schedule` the word asks for nothing.
    board.use(*(w for w in board.words(Cue.SCHEDULE) if _is_the_term(board, w)))
    for cue, ask in _NAMED.items():
        if word := board.take(cue):
            if cue is Cue.TIME_SAVED:
                board.take(Cue.TERM)
            return Asked(ask, word)
    ends_with_when = any(board.attempt.spelling(last) == "when" for last in board.phrases[-1:])
    return Asked("term") if ends_with_when else None


def _is_the_term(board: Board, word: Word) -> bool:
    told = board.says(Cue.WHAT, Cue.TERM, Cue.QUESTION_MARK) and word not in board.asking
    return told and isinstance(board.previous(word), Duration)


def _rate(draft: Draft, *, has_rate: bool, borrowing: bool) -> Asked | None:
    board = draft.board
    has_costs = borrowing and any(name in draft for name in ("fee", "points", "flat"))
    if has_rate:
        names = board.words(Cue.APR) if borrowing else []
        if has_costs and not board.opener.has(Cue.AFFORD, Cue.PMT):
            loose = (word for word in board.every(Word) if not beside_percent(board, word))
            names += [w for w in loose if w.has(Cue.EFFECTIVE) or w in board.asked(Cue.RATE)]
        if "flat" in draft:
            names += board.words(Cue.REDUCING)
        return Asked("apr", names[0]) if names else None
    if board.opener.has(Cue.FV, Cue.PV, Cue.PMT) and not _all_keys_have_amounts(board):
        return None
    names = board.words(Cue.APR, Cue.RATE) + board.words(Cue.GROW, Cue.STEP_UP, Cue.SHRINK)
    must = (
        w
        for w in board.asked(Cue.EARN)
        if board.attempt.spelling(w) == "earn" and board.asked(Cue.NEED)
    )
    names += [*must, *(w for w in board.asked(Cue.EARN) if isinstance(board.next(w), Frequency))]
    names += [word for word in board.every(Word) if word.has(Cue.EFFECTIVE, Cue.NOMINAL)]
    names += board.asked(Cue.INFLATION) if len(board.free(Amount)) == 2 else []
    # A `total return` is not a yearly one.
    if not names or board.previous(names[0]).has(Cue.TOTAL):
        return None
    return Asked("apr" if has_costs else "rate", names[0])


def _term(draft: Draft) -> Asked | None:
    """With no time given, `lasts`, `double`, `years to…` and `when` ask for it."""
    board = draft.board
    if board.has_free(Duration, Point) or board.says(Cue.FOREVER):
        return None
    if "term" in draft or len(draft.get("ages") or ()) > 1:
        return None
    if hints := board.words(Cue.RUN_OUT, Cue.DURATION, *MULTIPLES) or board.asked(
        Cue.LENGTH, Cue.PERIODS, Cue.LAST
    ):
        return Asked("term", hints[0])
    units = [frequency for frequency in board.free(Frequency) if frequency.form == "unit"]
    counted = board.opener in units or any(
        board.next(unit).has(Cue.TO, Cue.UNTIL, Cue.NEED, Cue.QUESTION_MARK) for unit in units
    )
    opens_so = board.attempt.spelling(board.opener) in ("when", "payoff", "pay off")
    return Asked("term") if counted or opens_so else None


def beside_percent(board: Board, word: Phrase) -> bool:
    skipping = (Cue.KEY, Cue.OF, Cue.RATE, Cue.INTEREST, Cue.SIMPLE, Cue.COMPOUND, Cue.FLAT)
    before = board.previous(word, *skipping)
    if isinstance(before, Frequency) and (before.per_year == 1 or not board.is_free(before)):
        before = board.previous(before)
    beside = isinstance(before, Percent) or isinstance(board.next(word, Cue.AT, *skipping), Percent)
    return beside and word is not board.opener


def asked_interest(board: Board) -> list[Word]:
    """`interest` as a sum of money that is asked for, not as a name for the rate."""
    return [
        word
        for word in board.words(Cue.INTEREST)
        if word in board.asking or isinstance(board.previous(word), Point)
        if _is_of_a_period(board, word)
        or not (beside_percent(board, word) or isinstance(board.previous(word), Amount))
    ]


def _is_of_a_period(board: Board, word: Word) -> bool:
    """`interest in year 4`, unless it is one of `5% interest in year 1, 6% in year 2`."""
    points = board.every(Point)
    return board.next(word).has(Cue.IN) and [board.next(word, Cue.IN)] == points


def _all_keys_have_amounts(board: Board) -> bool:
    keys = board.words(*_KEYS)
    return len(keys) > 1 and all(isinstance(board.next(key, Cue.KEY), Amount) for key in keys)


def _loan_figure(draft: Draft, *, has_stream: bool) -> Asked | None:
    board = draft.board
    if interest := asked_interest(board):
        a_sum = board.says(Cue.TOTAL, Cue.PAY) or board.previous(interest[0]).has(
            Cue.WHAT, Cue.PART
        )
        if "rate" in draft or a_sum or board.says(Cue.PART) or not board.every(Amount):
            return Asked("interest", interest[0])
        both: tuple[Ask, ...] = ("rate", "interest")
        return Asked(board.attempt.either(both, "The interest rate, or its total?"), interest[0])
    payoff = [word for word in board.asked(Cue.LOAN) if board.attempt.spelling(word) == "payoff"]
    if payoff and ("extra" in draft or "prepayments" in draft) and not board.says(Cue.BALANCE):
        return Asked("term", payoff[0])
    if (
        board.free(Point)
        and (capital := board.asked(Cue.HELD))
        and not board.says(Cue.BALANCE, Cue.LEFT, Cue.OWE)
    ):
        return Asked("principal", capital[0])
    if has_stream and board.words(Cue.INCLUDING) and board.asked(Cue.LAST):
        return Asked("balloon")
    times = [*board.free(Duration), *board.free(Point)]
    has_loan = board.has_free(Amount) or not board.every(Amount)
    asked = board.asked(Cue.BALANCE, Cue.OWE, Cue.LEFT, Cue.FV, Cue.UNPAID) + payoff
    dated = len(times) > 1 or (has_stream and any(moment_of(board, time) for time in times))
    owed = asked or board.words(Cue.BALANCE)
    if (owed and dated) or (asked and has_stream and has_loan):
        return Asked("balance", owed[0])
    if (
        board.has_free(Amount)
        and (total := board.asked(Cue.TOTAL, Cue.BECOME))
        and _sums_the_payments(board, total[0])
    ):
        if _could_be_one_repayment(board):
            board.attempt.fault("Is it repaid monthly, or in one sum? Add “monthly”, or ask “fv”.")
        return Asked("total paid", total[0])
    return None


def _sums_the_payments(board: Board, word: Phrase) -> bool:
    """`what do the payments come to`, but not `what does it come to a month`."""
    asked = [
        f for f in board.free(Frequency) if f in board.asking and not board.next(f).has(Cue.PAYMENT)
    ]
    plural = any(board.attempt.spelling(noun).endswith("s") for noun in board.asked(Cue.PAYMENT))
    if (
        word.has(Cue.BECOME)
        and plural
        and board.attempt.spelling(word).endswith(("come to", "comes to"))
        and board.has_free(Frequency)
    ):
        return False
    if word.has(Cue.TOTAL):
        each = [
            f for f in board.every(Frequency) if board.next(f) is word or board.previous(f) is word
        ]
        return not each and not any(often.form == "per" for often in asked)
    return plural and not asked


def _could_be_one_repayment(board: Board) -> bool:
    by_instalments = board.says(Cue.PMT, Cue.PAYMENT) or board.every(Frequency)
    named = any(
        board.attempt.spelling(w) in ("mortgage", "loan", "finance") for w in board.every(Word)
    )
    return not by_instalments and not named


def _key_word(board: Board, *, has_stream: bool) -> Asked | None:
    """`fv`, `pv` or `pmt` asks, unless it names an amount as in `pv=1000`."""
    keys = [key for key in board.words(*_KEYS) if not board.next(key).has(Cue.KEY)] or [
        key
        for key in board.words(*_KEYS)
        if _has_no_amount(board, key) or len(board.words(*_KEYS)) == 1
    ]
    keys = [key for key in keys if not (has_stream and key.has(Cue.PMT) and key.has(Cue.LOAN))]
    if board.says(Cue.WHAT) or (board.says(Cue.QUESTION_MARK) and not board.attempt.terse):
        # `The future value is 15000. What do I deposit today?`
        dated = any(isinstance(phrase, Duration) for phrase in board.asking)
        keys = [
            k
            for k in keys
            if k in board.asking or (_has_no_amount(board, k) and not (dated and k.has(Cue.PMT)))
        ]
    if not keys:
        return None
    bare = [key for key in keys if _has_no_amount(board, key)]
    word = (bare or keys)[0]
    labels_goal = not bare and word is not board.opener and not word.has(Cue.PMT)
    if labels_goal and not has_stream and wants_a_payment(board):
        return Asked("pmt")
    if (
        word.has(Cue.FV)
        and word is not board.opener
        and not board.is_command
        and asked_interest(board)
    ):
        if board.says(Cue.PART):  # `how much of the final balance is interest`
            return Asked("interest", word)
        return Asked(
            board.attempt.either(("interest", "fv"), "The interest alone, or the whole sum?"), word
        )
    named = [p for p in board.phrases if p.has(Cue.PMT) and p is not word]
    if not bare and word.has(Cue.PV) and named and board.free(Amount):
        board.attempt.fault(
            "Which is the unknown? Start with it, as in “fv pv=1000 pmt=100”.", word
        )
    return Asked(next(ask for cue, ask in _KEYS.items() if word.has(cue)), word)


def _has_no_amount(board: Board, key: Phrase) -> bool:
    then = board.next(key, Cue.KEY, Cue.OF)
    if not isinstance(then, Amount) or not board.is_free(then):
        return True
    return key.has(Cue.PMT) and board.next(then).has(Cue.NOW, Cue.LOAN)


def wants_a_payment(board: Board) -> bool:
    nouns = board.asked(Cue.PAYMENT, Cue.WITHDRAW)
    single = any(
        board.next(word).has(Cue.PAYMENT) or isinstance(board.next(word), Amount)
        for word in board.every(Word)
        if word.has(Cue.LUMP)
    )
    valued_today = any(
        board.previous(word).has(Cue.WORTH, Cue.PAYMENT) for word in board.words(Cue.NOW)
    )
    if nouns and not (single or valued_today):
        return True
    told = board.says(Cue.WHAT) and not board.attempt.terse
    if (
        board.asked(Cue.EACH)
        and board.says(Cue.PAYMENT, Cue.DEPOSIT, Cue.WITHDRAW)
        and board.has_free(Frequency)
    ):
        return True  # `how big is each deposit?`
    return any(
        not isinstance(board.previous(frequency), Percent)
        or board.next(frequency).has(Cue.PAYMENT, *MOVES)
        or board.says(Cue.GOAL, Cue.WITHDRAW)
        or (
            board.opener.has(Cue.DEPOSIT)
            and board.next(board.opener).has(Cue.NEED)
            and not board.says(Cue.NOW, Cue.LUMP)
        )
        for frequency in board.free(Frequency)
        if frequency in board.asking or not told
    )
