"""Regular payments: how much, how often, which way, and when in the period."""

from fractions import Fraction
from typing import NamedTuple

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Break, Duration, Frequency, Phrase, Point

INWARD = (Cue.DEPOSIT, Cue.SAVE, Cue.ADD)
MOVES = (*INWARD, Cue.WITHDRAW, Cue.RECEIVE, Cue.PAY)
_PAYMENT_WORDS = (Cue.PAYMENT, Cue.PMT, *MOVES)
# `3k paid in at the start of every year`
_ON_THE_WAY = (
    *_PAYMENT_WORDS,
    *(Cue.AT, Cue.ON, Cue.IN, Cue.OF, Cue.TO, Cue.EACH, Cue.EXTRA, Cue.OWE, Cue.KEY, Cue.LATER),
    *(Cue.DUE, Cue.START, Cue.END, Cue.RETIRE, Cue.FUND),
)
_NOT_RECURRING = (Cue.LOAN, Cue.NOW, Cue.GOAL, Cue.HELD, Cue.LUMP, Cue.FV, Cue.PV, Cue.FUND)
_ASKS_FOR_A_SUM = (Cue.FV, Cue.PV, Cue.AFFORD, Cue.FOREVER, Cue.LATER, Cue.BECOME, Cue.WORTH)


class Stream(NamedTuple):
    amount: Amount
    frequency: Frequency | None
    #: The word that says which way it goes.
    verb: Phrase | None


def find_streams(board: Board) -> list[Stream]:
    """Claim each amount that recurs, with its frequency."""
    pairs: dict[Amount, Frequency | None] = {}
    for amount in board.free(Amount):
        if frequency := _frequency_after(board, amount):
            board.use(amount, frequency)
            pairs[amount] = frequency
    for amount in board.free(Amount):
        if frequency := _frequency_before(board, amount, alone=not pairs):
            board.use(amount, frequency)
            pairs[amount] = frequency
    if not pairs and (named := _named_payment(board)):
        board.use(named)
        pairs[named] = None
    return [Stream(amount, frequency, _verb(board, amount)) for amount, frequency in pairs.items()]


def _frequency_after(board: Board, amount: Amount) -> Frequency | None:
    passed: list[Phrase] = []
    for phrase in board.after(amount):
        if isinstance(phrase, Frequency):
            timed = any(word.has(Cue.DUE, Cue.START, Cue.END) for word in passed)
            timed = timed or board.next(phrase).has(Cue.END, Cue.START, Cue.DUE)
            # In `20k, monthly deposit 500` the frequency starts the next clause.
            leads_on = board.next(phrase).has(*_PAYMENT_WORDS) and isinstance(
                follower := board.next(board.next(phrase), Cue.OF, Cue.KEY), Amount
            )
            if leads_on and phrase.form != "per" and not _has_own_frequency(board, follower):
                if not board.next(phrase).has(*MOVES) or board.next(phrase).has(Cue.PAYMENT):
                    return None
                if board.attempt.choices.pick(2, phrase.span):
                    return None
            usable = board.is_free(phrase) and (phrase.form != "unit" or timed)
            return phrase if usable else None
        if not phrase.has(*_ON_THE_WAY) or (phrase.has(Cue.LOAN) and not phrase.has(Cue.PAYMENT)):
            break
        if phrase.has(Cue.TO) and board.next(phrase).has(*MOVES):
            break
        passed.append(phrase)
    return None


def _has_own_frequency(board: Board, amount: Phrase) -> bool:
    return isinstance(board.next(amount), Frequency)


def _frequency_before(board: Board, amount: Amount, *, alone: bool) -> Frequency | None:
    """`monthly payments of 230`, but not `monthly payment on 32k`, which asks for it."""
    if board.next(amount).has(*_NOT_RECURRING):
        return None
    passed: list[Phrase] = []
    for phrase in board.before(amount):
        if isinstance(phrase, Frequency):
            if not board.is_free(phrase) or phrase.form == "unit":
                return None
            counted = isinstance(board.previous(phrase), Duration) and any(
                word.has(Cue.OF) for word in passed
            )
            other_ask = board.says(*_ASKS_FOR_A_SUM) or board.asked(Cue.HAVE, Cue.LOAN, Cue.TOTAL)
            told = bool(board.says(Cue.WHAT, Cue.QUESTION_MARK)) and not _is_asking(board, phrase)
            several = len(board.free(Amount)) > 1 or not alone
            if board.opener.has(Cue.PMT) or (board.previous(phrase).has(Cue.WHAT, Cue.SIZE)):
                return None
            return phrase if counted or other_ask or told or several else None
        if not phrase.has(*_PAYMENT_WORDS, Cue.OF, Cue.KEY, Cue.WILL, Cue.NEED):
            break
        passed.append(phrase)
    return None


def _is_asking(board: Board, phrase: Phrase) -> bool:
    clause = next(clause for clause in board.clauses() if phrase in clause)
    return any(other.has(Cue.WHAT, Cue.QUESTION_MARK) for other in clause)


def _named_payment(board: Board) -> Amount | None:
    """`pmt=100`, `paying 220`, `sip 5000`: a payment whose frequency stands elsewhere or nowhere."""
    amounts = board.free(Amount)
    largest = max((amount.value for amount in amounts), default=0)
    counted = any(duration.per_year is None for duration in board.free(Duration))
    for amount in amounts:
        label, tail = board.previous(amount, Cue.OF, Cue.KEY), board.next(amount)
        if any(
            p.has(Cue.LUMP, Cue.LAST) for p in board.before(amount)[:3] + board.after(amount)[:2]
        ):
            continue
        keyed = board.previous(amount).has(Cue.KEY)
        smaller = amount.value < largest
        if label.has(Cue.PMT) and (keyed or label is not board.opener):
            if keyed or smaller or board.opener.has(Cue.FV, Cue.PV, Cue.AFFORD, Cue.RATE, Cue.TERM):
                return amount
        noun = label if label.has(Cue.PAYMENT) else tail if tail.has(Cue.PAYMENT) else None
        if noun and (counted or (smaller and board.says(Cue.LOAN)) or noun.has(Cue.DEPOSIT)):
            return amount
        if counted and label.has(*MOVES) and isinstance(board.previous(label), Duration):
            return amount
        if label.has(Cue.PAY) and smaller and board.says(Cue.LOAN):
            return amount
        if tail.has(Cue.EACH) or (len(amounts) == 1 and board.says(Cue.FOREVER)):
            return amount
        if board.says(Cue.STEP_UP) and counted and isinstance(board.beyond(amount, 1), Point):
            return amount
    return None


def _verb(board: Board, amount: Amount) -> Phrase | None:
    near = board.before(amount) + board.after(amount)
    lead = board.beyond(amount, -1)
    if isinstance(lead, Duration) and lead.per_year is None:
        near += board.before(lead)
    verbs = [p for p in near if p.has(*MOVES)]
    sure = [verb for verb in verbs[:2] if verb.has(Cue.WITHDRAW, *INWARD)]
    verb = verbs[0] if verbs and verbs[0].has(Cue.RECEIVE) else next(iter(sure + verbs), None)
    for phrase in near:
        if phrase is verb or (phrase.has(Cue.PAYMENT, Cue.PMT) and phrase is not board.opener):
            board.use(phrase)
    return verb


def read_timing(draft: Draft, *, has_payments: bool) -> None:
    """`due`, `at the start of each month`, `in arrears`."""
    board = draft.board
    for word in board.words(Cue.DUE, Cue.START, Cue.END, Cue.ARREARS, Cue.UPFRONT):
        due = _timing_of(board, word)
        if due is None:
            if _only_means_payable(board, word):
                board.use(word)
        elif has_payments:
            draft.set("due", due, word)
            if word.has(Cue.START) and board.next(word, Cue.FROM, *MOVES).has(Cue.NOW):
                board.use(board.next(word, Cue.FROM, *MOVES))
        elif word.has(Cue.START) and word is board.phrases[-1]:
            board.attempt.fault("There are no regular payments for the timing to move.", word)
    for point in board.free(Point) if has_payments else ():
        if point.numbers == (1,) and isinstance(board.next(point, Cue.OF), Frequency):
            if board.next(point).has(Cue.OF):
                draft.set("due", True, point)


def _only_means_payable(board: Board, word: Phrase) -> bool:
    """`1000 due in 5 years` and `due at the end of the month`."""
    then = board.next(word, Cue.AT, Cue.ON, Cue.UNTIL)
    if board.attempt.quote(word).lower() != "“due”":
        return False
    dated = then.has(Cue.IN, Cue.AFTER) and isinstance(board.next(then), Duration | Point)
    on_a_sum = isinstance(before := board.previous(word), Amount) and board.is_free(before)
    return then.has(Cue.END, Cue.DUE, Cue.START) or (
        on_a_sum and (dated or isinstance(then, Duration))
    )


def _timing_of(board: Board, word: Phrase) -> bool | None:
    """Whether the word puts payments at the start of their period; None if it is not timing."""
    before, then = board.previous(word, Cue.AT), board.next(word, Cue.OF, Cue.EACH)
    of_a_period = (isinstance(then, Frequency) or then.has(Cue.PERIODS)) and board.next(word).has(
        Cue.OF
    )
    after_a_period = isinstance(before, Frequency) and before.form == "unit"
    if word.has(Cue.ARREARS):
        return False
    if word.has(Cue.END):
        bare = board.attempt.quote(word).lower() == "“end”" and not board.previous(word).has(
            Cue.AT, Cue.IN, Cue.UNTIL
        )
        bare = bare and not board.next(word).has(Cue.OF, Cue.AND, Cue.WORTH)
        return (
            False
            if of_a_period or after_a_period or bare or isinstance(before, Frequency)
            else None
        )
    if word.has(Cue.UPFRONT):
        paid_so = isinstance(board.previous(word, Cue.PAY), Frequency) or isinstance(
            then, Frequency
        )
        return True if paid_so else None
    on_a_sum = isinstance(before, Amount) and board.is_free(before)
    if word.has(Cue.DUE):
        if _only_means_payable(board, word) or (on_a_sum and word.has(Cue.HELD)):
            return None
        if isinstance(then, Frequency) and then.form == "per" and not of_a_period:
            message = "Are the payments at the start of each period, or just payable then?"
            return board.attempt.either((True, False), message, word)
        return None if isinstance(then, Point) else True
    if of_a_period or after_a_period or board.next(word, Cue.FROM).has(Cue.NOW):
        return True
    names_a_sum = isinstance(then, Amount) and (board.is_free(then) or board.next(word).has(Cue.OF))
    is_verb = then.has(
        *MOVES, Cue.AT, Cue.AND, Cue.FROM, Cue.IN, Cue.AGE, Cue.TO, Cue.WORTH, Cue.FUND
    )
    if board.attempt.quote(word).lower() not in ("“start”", "“begin”") or names_a_sum or on_a_sum:
        return None
    return None if is_verb and not isinstance(before, Frequency | Duration | Break) else True


def read_payment_frequency(draft: Draft) -> None:
    """Every frequency still unclaimed is that of the payments, so they must agree."""
    for frequency in draft.board.free(Frequency):
        draft.set("per_year", frequency.per_year, frequency)


def pass_over_idle_frequencies(board: Board, *, asks_term: bool, asks_rate: bool) -> None:
    """`how many years` and `what annual rate` say nothing of the payments."""
    for frequency in board.free(Frequency):
        lead, tail = board.previous(frequency), board.next(frequency)
        counts = lead.has(Cue.TERM, Cue.IN, Cue.WHAT) or frequency is board.opener
        if frequency.form == "unit" and asks_term and counts:
            board.use(frequency)
        rate_words = (
            Cue.RATE,
            Cue.INTEREST,
            Cue.GROW,
            Cue.EARN,
            Cue.EFFECTIVE,
            Cue.NOMINAL,
            Cue.APR,
        )
        of_the_rate = tail.has(*rate_words, Cue.COMPOUND) or lead.has(*rate_words, Cue.STEP_UP)
        if asks_rate and of_the_rate and not tail.has(Cue.PAYMENT):
            if frequency.per_year == Fraction(1):
                board.use(frequency)
            elif tail.has(*rate_words) or frequency.form == "per":
                message = "I give rates by the year; the reply also shows the rate for each period."
                board.attempt.fault(message, frequency)
