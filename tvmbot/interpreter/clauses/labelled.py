"""The figures that a word names outright: inflation, growth, fees, tax and a loan's features."""

from decimal import Decimal
from fractions import Fraction

from tvmbot.engine.exact import decimal
from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.interpreter.clauses.labels import Kinds, tie_labels
from tvmbot.interpreter.clauses.percents import quote_of
from tvmbot.interpreter.clauses.times import length_of, time_beside
from tvmbot.interpreter.terms import Length, Quote, Share, Timed
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Frequency, Percent, Phrase, Word

_KINDS: dict[Cue, Kinds] = {
    Cue.INFLATION: (Percent,),
    Cue.TAX: (Percent,),
    Cue.FEE: (Percent, Amount),
    Cue.DOWN: (Percent, Amount),
    Cue.BALLOON: (Percent, Amount),
    Cue.PREPAY: (Amount,),
    Cue.EXTRA: (Amount,),
    Cue.DEFERRED: (Duration,),
    Cue.INTEREST_ONLY: (Duration,),
}
_GROWTH: dict[Cue, Kinds] = dict.fromkeys((Cue.STEP_UP, Cue.SHRINK, Cue.GROW), (Percent,))


def read_labelled(draft: Draft, *, borrowing: bool, is_change: bool) -> None:
    board = draft.board
    for word in board.words(Cue.POINTS):
        if isinstance(percent := board.previous(word), Percent):
            draft.set("points", percent.value, percent, word)
    if flat := board.take(Cue.FLAT):
        draft.set("flat", True, flat)
    passing = [] if is_change else _asked_rather_than_given(board)
    if len(board.free(Percent)) == 1 and not is_change:
        board.use(*(word for word in board.words(Cue.STEP_UP) if word.has(Cue.DEPOSIT)))
    if not borrowing:
        # To a saver, `an extra 100 a month` is just a deposit.
        for word in board.words(Cue.EXTRA):
            beside = (board.next(word), board.previous(word), board.beyond(word, -1))
            on_a_stream = any(isinstance(p, Amount) and isinstance(board.next(p, Cue.EXTRA), Frequency) for p in beside)
            if on_a_stream and len(board.every(Amount)) > 1:
                board.use(word)
    elif not board.says(Cue.DOWN, Cue.SAVE):
        _read_deposit_as_down_payment(draft)
    tied = tie_labels(board, _KINDS | _GROWTH, passing)
    if board.words(Cue.INTEREST_ONLY) and not any(cue is Cue.INTEREST_ONLY for cue, _ in tied):
        draft.set("balloon", Share(Decimal(1), is_percent=True), *board.words(Cue.INTEREST_ONLY))
    for cue, figure in tied:
        # A label may be said twice: `deferred annuity … deferral 10y`.
        board.take(*((Cue.STEP_UP, Cue.GROW) if cue is Cue.STEP_UP else (cue,)))
        if cue is Cue.FEE and borrowing:
            _refuse_recurring_fee(board, figure)
        if isinstance(figure, Duration):
            name = "deferred" if cue is Cue.DEFERRED else "interest_only"
            draft.set(name, length_of(figure), figure)
        elif cue in (Cue.PREPAY, Cue.EXTRA) and isinstance(figure, Amount):
            read_extra(draft, figure, once=cue is Cue.PREPAY)
        elif isinstance(figure, Percent) and cue not in (Cue.DOWN, Cue.BALLOON):
            _read_percent(draft, cue, figure, borrowing)
        elif isinstance(figure, Percent | Amount):
            draft.set(cue.value, Share(figure.value, isinstance(figure, Percent)), figure)
            _claim_paid_up_front(board, figure)


def _asked_rather_than_given(board: Board) -> list[Word]:
    """With one sum in the question, that sum is the loan, and `balloon` is what is asked."""
    sums = [a for a in board.free(Amount) if not isinstance(board.next(a), Frequency)]
    streams = len(board.free(Amount)) - len(sums)
    saving = board.says(Cue.SAVE, Cue.GOAL) and not board.says(Cue.LOAN)
    passing = []
    for word in board.words(Cue.BALLOON, Cue.DOWN):
        asks = word is board.opener or board.previous(word, Cue.SIZE).has(Cue.WHAT, Cue.SIZE)
        no_share = len(board.free(Percent)) < 2
        if saving and word.has(Cue.DOWN) and "payment" in board.attempt.spelling(word):
            board.use(word)
        elif no_share and (asks or (len(sums) == 1 and not streams)) and len(sums) <= 1 + asks:
            if len(sums) == 1 or not isinstance(board.next(word, Cue.OF, Cue.KEY), Amount):
                passing.append(word)
    return passing


def _read_deposit_as_down_payment(draft: Draft) -> None:
    """British: `with a 10% deposit`."""
    board = draft.board
    for word in board.words(Cue.DEPOSIT):
        if board.attempt.text[slice(*word.span)].lower() != "deposit":
            continue
        for figure in (board.previous(word), board.next(word, Cue.OF, Cue.KEY)):
            if isinstance(figure, Percent | Amount) and board.is_free(figure):
                if not board.previous(figure).has(Cue.AT, Cue.LOAN):
                    share = Share(figure.value, isinstance(figure, Percent))
                    draft.set("down", share, figure, word)
                    break


def _refuse_recurring_fee(board: Board, fee: Phrase) -> None:
    """`a 10 monthly fee`, `fee 10 a month`, `monthly fee of 10`; but `30y monthly fee 750` is once."""
    after, before = board.next(fee, Cue.FEE), board.previous(fee, Cue.FEE, Cue.OF)
    ends_a_clause = isinstance(board.previous(before), Duration | Percent | Amount)
    for often in (after,) if ends_a_clause and board.attempt.terse else (after, before):
        if isinstance(often, Frequency) and board.is_free(often):
            if not board.next(often).has(Cue.PAYMENT, Cue.PMT):
                board.attempt.fault("On a loan I can only follow a fee paid once, up front.", often)


def _claim_paid_up_front(board: Board, figure: Phrase) -> None:
    for word in board.after(figure) + board.before(figure)[:2]:
        if word.has(Cue.UPFRONT, Cue.INCLUDING, Cue.PAYMENT, Cue.LUMP):
            board.use(word)


def _read_percent(draft: Draft, cue: Cue, percent: Percent, borrowing: bool) -> None:
    board = draft.board
    if cue is Cue.TAX:
        on_gains = board.take(Cue.ON_GAINS) or any(p.has(Cue.ON_GAINS) for p in board.phrases)
        draft.set("gains_tax" if on_gains else "tax", percent.value, percent)
        if isinstance(often := board.next(percent), Frequency) and often.per_year == 1 and not on_gains:
            board.use(*([often] if often.form == "per" else []))
        return
    if cue is Cue.FEE and borrowing:
        draft.set("fee", Share(percent.value, is_percent=True), percent)
        _claim_paid_up_front(board, percent)
        return
    quote = quote_of(board, percent)
    times = decimal(quote.per_year)
    if cue is Cue.INFLATION:
        board.take(Cue.INFLATION)
        yearly = (1 + quote.value) ** times - 1 if quote.value > -1 else quote.value
        draft.set("inflation", yearly, percent)
    elif cue is Cue.FEE:
        if any(p.has(Cue.UPFRONT, Cue.LUMP) and board.attempt.spelling(p) != "once" for p in board.before(percent) + board.after(percent)):
            board.attempt.fault("On an investment I can only follow a yearly fee.", percent)
        draft.set("fee", Share(quote.value * times, is_percent=True), percent)
    else:
        if cue is Cue.SHRINK:
            quote = Quote(-quote.value, quote.per_year)
        draft.append("changes", (cue, quote, percent))


def settle_growth(draft: Draft, *, has_stream: bool, asks_rate: bool) -> None:
    """`grows 7%` is the rate where nothing else is, and else the growth of the payments."""
    board = draft.board
    changes = list(draft.pop("changes") or ())
    if changes and "rate" not in draft and not asks_rate:
        cue, quote, percent = min(changes, key=lambda change: change[0] is not Cue.GROW)
        # In a sentence `6% growth` is the return; in a command `growing 3%` moves the payments.
        spoken = not board.attempt.terse and not board.says(Cue.FOREVER, Cue.FV, Cue.PV)
        is_return = cue is Cue.GROW and (len(changes) > 1 or board.previous(percent).has(Cue.AT))
        is_return = is_return or (cue is Cue.GROW and spoken and "growth" in board.attempt.text.lower())
        if not has_stream or is_return:
            draft.set("rate", quote, percent)
            changes.remove((cue, quote, percent))
    for _, quote, percent in changes:
        draft.set("growth", quote, percent)


def read_extra(draft: Draft, amount: Amount, *, once: bool) -> None:
    """An amount paid on top of a loan's payments, regularly or one time."""
    board = draft.board
    near = board.after(amount) + board.before(amount)[:3]
    frequency = next(
        (p for p in board.after(amount) if isinstance(p, Frequency) and board.is_free(p)), None
    )
    board.use(amount, *(p for p in near if p.has(Cue.EXTRA, Cue.PREPAY, Cue.ADD)))
    time = time_beside(board, amount)
    at_a_time = time is not None and not time.onward and not (time.after and not once)
    once = frequency is None and (once or at_a_time or any(p.has(Cue.LUMP) for p in near))
    if not once:
        draft.set("extra", amount.value, amount)
        if frequency:
            draft.set("extra_per_year", frequency.per_year, frequency)
    elif time:
        draft.append("prepayments", Timed(amount.value, time.length), amount, time.phrase)
    else:
        board.attempt.fault("When is the prepayment made? Add a time such as `at 5y`.", amount)
        draft.append("prepayments", Timed(amount.value, Length(Fraction(1))), amount)
