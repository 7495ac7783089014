"""Reads the clauses of a question about saving, spending or a loan into `Terms`."""

from dataclasses import replace
from fractions import Fraction

from tvmbot.engine.exact import ZERO
from tvmbot.errors import Declined
from tvmbot.interpreter.clauses import labelled, percents, placing, streams, times, unknown
from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.interpreter.clauses.labels import tie_labels
from tvmbot.interpreter.clauses.streams import Stream
from tvmbot.interpreter.clauses.sums import Sum, find_sums
from tvmbot.interpreter.terms import Ask, Length, Quote, Terms
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Break, Duration, Frequency, Percent, Phrase, Point, Word

_LOAN_WORDS = (
    *(Cue.BALLOON, Cue.PREPAY, Cue.INTEREST_ONLY, Cue.POINTS, Cue.FLAT, Cue.INTEREST_SAVED),
    *(Cue.TIME_SAVED, Cue.PRINCIPAL_PAID),
)
_SAVING_WORDS = (Cue.SAVE, Cue.DEPOSIT, Cue.WITHDRAW, Cue.GOAL, Cue.INTEREST_EARNED, Cue.RETIRE)
_PHASE_TERMS = frozenset(
    "rate effective compounding payment direction per_year due growth term forever".split()
)
_MOST_PHASES = 12
_MOST_FIGURES = 80


def bind(board: Board, base: Terms | None) -> tuple[Terms, dict[str, Phrase]]:
    """What the phrases say, and the phrase behind each term. With a `base` they say a change."""
    if len(board.phrases) - len(board.every(Word)) - len(board.every(Break)) > _MOST_FIGURES:
        raise Declined("That is too many figures. For a list of cash flows, ask `npv` or `irr`.")
    board = _in_context(board)
    board.pass_over_people()
    _refuse_signs(board)
    borrowing = bool(base.loan) if base else _is_borrowing(board)
    drafts = [Draft(part) for part in _phases(board)]
    found = [_read_phase(draft, base, borrowing, first=draft is drafts[0]) for draft in drafts]
    whole = drafts[0]
    whole.board = board
    _hoist(whole, drafts[1:])
    stream = next((stream for stream in found if stream), None)
    asked = unknown.stated_unknown(
        whole,
        has_rate=base is not None or any("rate" in draft for draft in drafts),
        has_stream=stream is not None,
        borrowing=borrowing,
        is_change=base is not None,
    )
    if asked and asked.word:
        board.use(asked.word)
    ask = asked.ask if asked else None
    streams.pass_over_idle_frequencies(
        board, asks_term=ask in ("term", "time saved"), asks_rate=ask in ("rate", "apr")
    )
    _read_flags(whole, ask, borrowing)
    if borrowing:
        if ask not in ("interest", "principal"):
            times.read_first_payment(whole, of_a_loan=True)
        times.read_loan_times(whole, ask or (base.ask if base else None))
    elif stream and len(drafts) == 1 or ask == "pmt" or (base and base.per_year):
        times.read_first_payment(whole)
    has_payments = stream is not None or borrowing or ask == "pmt" or bool(base and base.per_year)
    parts = list(zip(drafts, _phases(board), strict=True))
    for draft, part in parts:
        draft.board = part
        streams.read_timing(draft, has_payments=has_payments or bool(board.free(Frequency)))
    whole.board = board
    sums = find_sums(board, asked.word if asked else None)
    if base:
        if ask:
            whole.set("ask", ask)
        else:
            _refuse_other_questions(whole, sums)
        placing.place_changed_sums(whole, sums, base)
    else:
        ask = ask or unknown.inferred_unknown(whole, sums, stream, borrowing=borrowing)
        _place(whole, sums, stream, ask, borrowing=borrowing, phased=len(drafts) > 1)
    for draft, part in parts:
        draft.board = part
        _finish_phase(draft, has_payments or ask == "pmt", len(drafts) > 1)
    board.finish()
    later = tuple(draft.terms() for draft in drafts[1:])
    return replace(whole.terms(), later=later or None), whole.sources


def _in_context(board: Board) -> Board:
    """The board with the words that mean something else here given that meaning."""
    if not board.says(Cue.AGO, Cue.FLAT):
        return board
    phrases = []
    for phrase in board.phrases:
        if phrase.has(Cue.NOW) and not phrase.has(Cue.UPFRONT) and board.says(Cue.AGO):
            # After `10 years ago`, `now` is the end of the story and not its start.
            phrases.append(Word(phrase.span, frozenset({Cue.LATER})))
        elif not (phrase.has(Cue.FLAT) and _is_an_apartment(board, phrase)):
            phrases.append(phrase)
    return Board(board.attempt, phrases)


def _is_an_apartment(board: Board, flat: Phrase) -> bool:
    """`my flat`, `a £200k flat`; but not `a flat 10%`."""
    beside = (board.previous(flat, Cue.INTEREST), board.next(flat, Cue.OF, Cue.KEY))
    of_a_rate = any(isinstance(p, Percent) or p.has(Cue.INTEREST, Cue.RATE) for p in beside)
    return board.attempt.spelling(flat) == "flat" and not of_a_rate and not board.attempt.terse


def _refuse_other_questions(draft: Draft, sums: list[Sum]) -> None:
    """A follow-up must not be taken for a mere change when it asks for something else."""
    board = draft.board
    if interest := unknown.asked_interest(board):
        draft.set("ask", "interest", *interest)
        return
    for word in board.words(Cue.WHAT, Cue.BALANCE, Cue.OWE, Cue.LEFT, Cue.TOTAL, Cue.WORTH, Cue.NOW):
        if not (word.has(Cue.WHAT) and (draft.sources or sums or board.free(Duration))):
            board.attempt.fault(f"I cannot tell what {board.attempt.quote(word)} asks for here.", word)
    for time in board.free(Duration):
        if board.previous(time).has(Cue.AFTER) and "loan" in draft:
            board.attempt.fault("Is this the new term, or do you want the `balance after` it?", time)


def _refuse_signs(board: Board) -> None:
    for amount in board.free(Amount):
        if amount.value < 0 or amount.repeats > 1:
            message = "Amounts have no sign here: say `withdraw` or `loan` for money that goes out."
            board.attempt.fault(message, amount)


def _is_borrowing(board: Board) -> bool:
    """Whether this is a loan that is repaid by regular payments."""
    if board.says(*_LOAN_WORDS):
        return True
    opener, saving = board.opener, board.says(*_SAVING_WORDS)
    amounts = board.free(Amount)
    recurs = board.says(Cue.PMT, Cue.PAYMENT) or any(
        not isinstance(board.previous(f), Percent) or f.form == "adverb"
        for f in board.free(Frequency)
        if not (
            board.previous(f).has(Cue.COMPOUND, Cue.COMPOUNDING)
            or board.next(f).has(Cue.COMPOUNDING)
        )
        and not (board.next(f).has(*percents.RATE_WORDS) or f.form == "unit")
    )
    lengths = len(times.distinct_lengths(board)) + len(board.free(Point))
    lengths += any(duration.per_year is None for duration in board.free(Duration))
    if board.says(Cue.LOAN) or (board.says(Cue.OWE) and recurs and not saving):
        if board.take(Cue.UNPAID) or board.says(Cue.FOREVER):
            return False
        if not recurs and (
            board.says(Cue.SIMPLE, Cue.FV, Cue.PV, Cue.LUMP) or board.says(*unknown.MULTIPLES)
        ):
            return False
        lump_to_lump = (
            len(amounts) == 2 and not recurs and not board.says(Cue.FEE, Cue.EXTRA, Cue.DOWN)
        )
        if lump_to_lump and board.says(Cue.RECEIVE, Cue.BECOME, Cue.AFTER, Cue.IN, Cue.LATER):
            return False
        if not recurs and lengths == 1 and board.asked(Cue.OWE, Cue.BECOME, Cue.WORTH):
            return not board.says(Cue.COMPOUND, Cue.COMPOUNDING, Cue.CONTINUOUS, Cue.END)
        if board.says(Cue.SAVE, Cue.GOAL) and len(amounts) == 1:
            if board.asked(Cue.DEPOSIT, Cue.SAVE) and board.says(Cue.GOAL):
                return False
            return board.attempt.either((True, False), "Is this a loan, or saving up to repay one?")
        return True
    if board.says(Cue.DOWN):
        return not board.says(Cue.SAVE, Cue.GOAL)
    if saving or opener.has(Cue.FV, Cue.PV) or board.says(Cue.SIMPLE, Cue.RUN_OUT):
        return False
    if board.says(Cue.PAY) and board.asked(Cue.LEFT, Cue.BALANCE) and len(amounts) == 2 and recurs:
        return True
    if unknown.asked_interest(board) and len(amounts) == 1 and not isinstance(board.next(amounts[0]), Frequency):
        if board.says(Cue.PAY, Cue.PAYMENT, Cue.PMT) or recurs:
            return recurs or board.attempt.either((True, False), "Is this a loan repaid monthly?")
        if not board.says(Cue.EARN, Cue.COMPOUND, Cue.COMPOUNDING, Cue.CONTINUOUS, Cue.EFFECTIVE, Cue.HELD):
            return board.attempt.either((False, True), "Is this a deposit, or a loan repaid monthly?")
    if board.says(Cue.AFFORD, Cue.TOTAL_PAID) or opener.has(Cue.APR):
        return True
    if (
        board.says(Cue.EXTRA)
        and lengths
        and len(amounts) > 1
        and not board.says(Cue.HAVE, Cue.HELD)
    ):
        return True
    if board.says(Cue.FEE) and (
        board.says(Cue.APR) or (opener.has(Cue.PMT) and not board.says(Cue.TO))
    ):
        return True
    if board.says(Cue.BALANCE) and (
        lengths > 1 or (opener.has(Cue.BALANCE) and board.says(Cue.PAY))
    ):
        return True
    if board.says(Cue.SCHEDULE, Cue.TOTAL_INTEREST) or (
        opener.has(Cue.INTEREST) and board.free(Point)
    ):
        if len(amounts) == 1 and not recurs and board.says(Cue.COMPOUND, Cue.COMPOUNDING, Cue.EARN):
            return False
        return not (len(amounts) == 1 and isinstance(board.next(amounts[0]), Frequency))
    return False


def _phases(board: Board) -> list[Board]:
    """Split at each `then` that follows a stretch of time and leads to another."""
    starts = [0]
    for word in board.words(Cue.THEN, Cue.AND):
        place = board.place(word)
        before, after = board.phrases[starts[-1] : place], board.phrases[place:]
        if word.has(Cue.AND) and not _is_rate_after_rate(board, word):
            continue
        waits = len(starts) == 1 and any(p.has(Cue.DEFERRED, Cue.INTEREST_ONLY) for p in before)
        lengths = [p for p in before if isinstance(p, Duration) or p.has(Cue.AGE)]
        second_rate = all(any(_is_a_rate(board, p) for p in part) for part in (before, after))
        goes_on = second_rate or any(
            isinstance(p, Duration | Frequency) or p.has(Cue.FOREVER) for p in after
        )
        if waits and board.says(Cue.INTEREST_ONLY) and not second_rate:
            continue
        if len(lengths) > waits and goes_on and not board.says(Cue.EXTRA, Cue.PREPAY, Cue.RETIRE):
            starts.append(place)
    if len(starts) == 1:
        return [board]
    if len(starts) > _MOST_PHASES:
        board.attempt.fault(f"I can follow up to {_MOST_PHASES} phases.")
    return [
        board.part(start, stop) for start, stop in zip(starts, [*starts[1:], None], strict=True)
    ]


def _is_a_rate(board: Board, phrase: Phrase) -> bool:
    beside = (board.next(phrase), board.previous(phrase, Cue.OF, Cue.AT))
    return isinstance(phrase, Percent) and not any(p.has(Cue.TAX, Cue.FEE, Cue.INFLATION) for p in beside)


def _is_rate_after_rate(board: Board, word: Phrase) -> bool:
    """`4% for 6 years and 7% for 9 years`"""
    rate, length = board.next(word, Cue.AT, Cue.EARN), board.previous(word)
    return (
        isinstance(rate, Percent)
        and isinstance(length, Duration)
        and isinstance(board.beyond(length, -1), Percent)
        and isinstance(board.next(rate, Cue.FOR), Duration)
    )


def _read_phase(draft: Draft, base: Terms | None, borrowing: bool, *, first: bool) -> Stream | None:
    board = draft.board
    times.read_ages(draft)
    times.read_bare_terms(draft)
    percents.read_compounding(draft)
    if not first and (idle := board.take(Cue.STOP, Cue.IDLE, Cue.DEFERRED, Cue.UNPAID)):
        draft.set("payment", ZERO, idle)
    labelled.read_labelled(draft, borrowing=borrowing, is_change=base is not None)
    if borrowing and (board.free(Duration) or base):
        for word in board.words(Cue.ADD):
            if isinstance(amount := board.next(word), Amount) and board.is_free(amount):
                labelled.read_extra(draft, amount, once=False)
    dividend = _read_dividend(draft)
    percents.read_keyed_rate(draft)
    asks_payments = borrowing or board.says(Cue.PMT, Cue.PAYMENT, Cue.GOAL, Cue.WITHDRAW, Cue.SAVE)
    percents.read_rate(draft, asks_payments=asks_payments and not board.says(Cue.LUMP))
    found = [dividend] if dividend else streams.find_streams(board)
    if len(draft.get("ages") or ()) == 3 or (base and base.ages and len(base.ages) == 3):
        for spent in [
            s for s in found if placing.direction_of(s.verb) == "out" or _is_wanted(board, s)
        ]:
            per_year = spent.frequency.per_year if spent.frequency else Fraction(12)
            draft.set("spending", Quote(spent.amount.value, per_year), spent.amount)
            found.remove(spent)
    if not found and not first and len(amounts := board.free(Amount)) == 1:
        if board.previous(amounts[0], *streams.MOVES).has(Cue.THEN) and not amounts[0].value:
            found = [Stream(amounts[0], None, None)]
    for stream in found:
        draft.set("payment", stream.amount.value, stream.amount)
        if stream.frequency:
            draft.set("per_year", stream.frequency.per_year, stream.frequency)
        if (way := placing.direction_of(stream.verb)) and not borrowing:
            draft.set("direction", way, stream.amount)
    labelled.settle_growth(
        draft,
        has_stream=bool(found or base and base.per_year or not first) or asks_payments,
        asks_rate=board.opener.has(Cue.RATE)
        or bool(board.asked(Cue.RATE))
        or bool(base and base.per_year),
    )
    if draft.pop("already_paid") and (growth := draft.get("growth")):
        draft.set("payment", draft.pop("payment") * (1 + growth.value))
    if (
        not found
        and not borrowing
        and (not first or base)
        and (way_word := board.take(Cue.WITHDRAW))
    ):
        draft.set("direction", "out", way_word)
    return found[0] if found else None


def _read_dividend(draft: Draft) -> Stream | None:
    """Gordon growth values a yearly dividend for ever, from the next one on."""
    board = draft.board
    if not board.says(Cue.GORDON, Cue.LAST_DIVIDEND, Cue.NEXT_DIVIDEND):
        return None
    tied = tie_labels(board, dict.fromkeys((Cue.LAST_DIVIDEND, Cue.NEXT_DIVIDEND), (Amount,)))
    amounts = [figure for _, figure in tied] or list(board.free(Amount))
    if not amounts or not isinstance(amount := amounts[0], Amount):
        return None
    message = "Is that the dividend just paid (`d0`), or the next one (`d1`)?"
    paid = (
        tied[0][0] is Cue.LAST_DIVIDEND
        if tied
        else board.attempt.either((False, True), message, amount)
    )
    draft.set("already_paid", paid, amount)
    draft.set("per_year", Fraction(1))
    draft.set("direction", "out")
    if board.take(Cue.GORDON) or not board.free(Duration):
        draft.set("forever", True)
    for other in amounts[1:] if tied else ():
        board.attempt.fault("Give just one dividend.", other)
    return Stream(amount, None, None)


def _is_wanted(board: Board, stream: Stream) -> bool:
    return not stream.verb and any(word.has(Cue.NEED) for word in board.before(stream.amount))


def _hoist(whole: Draft, later: list[Draft]) -> None:
    """Inflation, fees and the like hold for all phases, wherever they are said."""
    for draft in later:
        for name in draft.terms().said().keys() - _PHASE_TERMS:
            source = [draft.sources[name]] if name in draft.sources else []
            whole.set(name, draft.pop(name), *source)


def _read_flags(draft: Draft, ask: Ask | None, borrowing: bool) -> None:
    board = draft.board
    for cue, multiple in unknown.MULTIPLES.items():
        if any(p.has(cue) for p in board.phrases):
            draft.set("multiple", multiple, *(p for p in board.phrases if p.has(cue)))
    if "inflation" in draft and (word := board.take(Cue.TODAYS_MONEY, Cue.REAL)):
        draft.set("todays_money", True, word)
    elif today := board.take(Cue.TODAYS_MONEY):
        draft.set("todays_money", True, today)
    if (
        ask == "balloon"
        and board.says(Cue.LAST, Cue.PAYMENT)
        and (word := board.take(Cue.INCLUDING))
    ):
        draft.set("with_last_payment", True, word)
    if "fee" in draft or "points" in draft:
        board.take(Cue.INCLUDING)
    if ask in ("rate", "term"):
        board.take(*((Cue.STEP_UP, Cue.SHRINK) if len(board.free(Amount)) == 2 else ()), Cue.APR)
    if borrowing or "payment" in draft:
        board.take(Cue.AFFORD)
    if borrowing:
        board.take(Cue.PMT, *((Cue.REAL,) if ask == "apr" else ()))
        board.use(*(w for w in board.words(Cue.WITHDRAW) if board.attempt.spelling(w).startswith(("tak", "spend"))))
        draft.set("loan", True)
    else:
        board.take(Cue.BOND, Cue.NO_COUPON, *(() if "payment" in draft else (Cue.STOP, Cue.UNPAID)))


def _place(
    draft: Draft, sums: list[Sum], stream: Stream | None, ask: Ask, *, borrowing: bool, phased: bool
) -> None:
    board = draft.board
    draft.set("ask", ask)
    if borrowing:
        _doubt_loan_as_payment(draft, sums, stream)
        placing.place_loan_sums(draft, sums, ask)
        return
    if ask == "pmt" and stream and not phased and stream.frequency and not sums:
        # `pmt 250000 monthly`: the payment is the unknown, so this must be the sum.
        sums = [Sum(stream.amount, None, None, None)]
        draft.pop("payment")
        stream = None
    if not stream or "direction" not in draft:
        _read_direction(draft, ask, phased)
    if not phased:
        sums = placing.take_one_offs(draft, sums, ask)
    placing.place_sums(draft, sums, ask, stream)
    if stream and "direction" not in draft and "present" in draft and stream.verb:
        if ask in ("fv", "interest", "schedule") or "future" in draft:
            message = "Are these payments put in, or taken out?"
            draft.set("direction", board.attempt.either(("in", "out"), message, stream.verb))
    if (
        ask in ("fv", "interest")
        and "present" not in draft
        and not phased
        and board.says(Cue.WITHDRAW)
    ):
        board.attempt.fault("What is the starting amount that the withdrawals come out of?")
    told = any(p.has(Cue.DEPOSIT, Cue.HELD, Cue.HAVE, Cue.START) for p in board.phrases)
    if ask == "rate" or (ask in ("fv", "interest") and told):
        board.take(Cue.AGO)
    if ask == "pv" and stream and not sums and not phased:
        for duration in board.free(Duration):
            if board.previous(duration).has(Cue.IN):
                message = "Is this how long the payments run? Say `for`, or `first payment in`."
                board.attempt.fault(message, duration)


def _doubt_loan_as_payment(draft: Draft, sums: list[Sum], stream: Stream | None) -> None:
    """`loan 200000 monthly` is more likely the loan than the payment."""
    board = draft.board
    if not stream or sums:
        return
    ask = draft.get("ask")
    sized = (
        board.says(Cue.AFFORD, Cue.SIZE, Cue.WHAT, Cue.PV, Cue.PAY)
        or "borrow" in board.attempt.quote(board.opener).lower()
    )
    if ask == "pv" and (sized or (stream.frequency and stream.frequency.form == "per")):
        return
    if ask != "pmt":
        message = f"Is {board.attempt.quote(stream.amount)} the loan, or the payment?"
        if not board.attempt.either((True, False), message, stream.amount):
            return
    draft.set("present", draft.pop("payment"), stream.amount)
    if ask == "pv":
        draft.pop("ask")
        draft.set("ask", "pmt")


def _read_direction(draft: Draft, ask: Ask, phased: bool) -> None:
    """Which way payments run, when no verb stands beside their amount."""
    board = draft.board
    if phased or not ("payment" in draft or ask == "pmt"):
        return
    lasting = [
        word
        for word in board.every(Word)
        if word.has(Cue.WITHDRAW, Cue.RUN_OUT) or (word.has(Cue.LAST) and not word.has(Cue.LATER))
    ]
    if lasting or (
        ask == "pmt" and board.asked(Cue.RECEIVE) and not board.says(Cue.GOAL, Cue.SAVE)
    ):
        board.take(Cue.AFFORD)
        draft.set("direction", "out", *lasting)
    elif board.words(*streams.INWARD) and (ask == "pmt" or board.says(Cue.GOAL)):
        draft.set("direction", "in")


def _finish_phase(draft: Draft, has_payments: bool, phased: bool) -> None:
    board = draft.board
    if has_payments:
        streams.read_payment_frequency(draft)
        if "per_year" not in draft and (first := draft.get("first_payment")):
            if isinstance(draft.sources.get("first_payment"), Point) and first.per_year:
                draft.set("per_year", first.per_year)
        if draft.get("direction") == "out":
            board.take(Cue.WITHDRAW)
    else:
        for frequency in board.free(Frequency):
            _doubt_bare_frequency(draft, frequency)
    if phased and len(lengths := board.free(Duration)) == 2 and "loan" in draft:
        # `loan 30y at 5% for 5y then 7%`: the longer one is the whole term.
        whole = max(lengths, key=lambda d: times.length_of(d).years(Fraction(12)))
        draft.set("whole_term", times.length_of(whole), whole)
    times.read_term(draft)
    if "interest_only" in draft and "term" in draft:
        _add_interest_only_lead(draft)


def _doubt_bare_frequency(draft: Draft, frequency: Frequency) -> None:
    """`fv 3000 7% monthly 25y`: deposits, compounding, or a monthly rate?"""
    attempt = draft.board.attempt
    if frequency.form == "unit":
        return
    if frequency.per_year == 1 and draft.get("compounding") is None and draft.get("ask") == "rate":
        draft.board.use(frequency)
        return
    name = next((name for name in ("present", "future") if name in draft), None)
    options = ["compounding"] + ["payment"] * (name is not None) + ["rate"] * ("rate" in draft)
    choice = attempt.either(options, f"What does {attempt.quote(frequency)} go with?", frequency)
    if choice == "compounding":
        draft.set("compounding", frequency.per_year, frequency)
    elif choice == "rate":
        draft.set("rate", Quote(draft.pop("rate").value, frequency.per_year), frequency)
    elif name:
        draft.set("payment", draft.pop(name))
        draft.set("per_year", frequency.per_year, frequency)


def _add_interest_only_lead(draft: Draft) -> None:
    """`interest only 5y then 25y` is a loan of 30 years."""
    board = draft.board
    lead, term = draft.sources["interest_only"].span, draft.sources["term"].span
    if any(lead < word.span < term for word in board.words(Cue.THEN)):
        per_year = draft.get("per_year") or Fraction(12)
        years = draft.pop("term").years(per_year) + draft.get("interest_only").years(per_year)
        draft.set("term", Length(years))
