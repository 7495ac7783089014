"""Regular payments: how much, how often, which way, and when in the period."""

from fractions import Fraction
from typing import NamedTuple

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Frequency, Percent, Phrase, Point, Word

INWARD = (Cue.DEPOSIT, Cue.SAVE, Cue.ADD)
MOVES = (*INWARD, Cue.WITHDRAW, Cue.TAKE, Cue.RECEIVE, Cue.PAY)
_PAYMENT_WORDS = (Cue.PAYMENT, Cue.PMT, *MOVES)
# `3k paid in at the start of every year`
_ON_THE_WAY = (
    *_PAYMENT_WORDS,
    *(Cue.AT, Cue.ON, Cue.IN, Cue.OF, Cue.TO, Cue.EACH, Cue.EXTRA, Cue.OWE, Cue.KEY, Cue.HENCE),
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
    if not pairs and (named := _named_payment(board) or _told_apart(board)):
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
        # `borrowing 20000 costs how much a month`, `a loan of 20000 paid monthly`
        if phrase.has(Cue.PRICE) or board.previous(amount, Cue.OF).has(Cue.LOAN) and not board.previous(amount, Cue.OF).has(*_PAYMENT_WORDS):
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
        if tail.has(Cue.NOW):
            continue
        keyed = board.previous(amount).has(Cue.KEY)
        smaller = amount.value < largest
        if label.has(Cue.PMT) and (keyed or label is not board.opener):
            if keyed or smaller or board.opener.has(Cue.FV, Cue.PV, Cue.AFFORD, Cue.RATE, Cue.TERM):
                return amount
        named = any(word.has(Cue.PMT, Cue.PAYMENT) for word in board.before(amount)[:3] + [tail])
        if named and len(amounts) == 1 and _asks_for_the_loan(board, amount):
            return amount
        if len(amounts) == 1 and label.has(Cue.AT, Cue.RECEIVE, Cue.START) and board.says(Cue.RECEIVE):
            if board.says(Cue.STEP_UP, Cue.GROW) and len(board.every(Percent)) > 1:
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


def _told_apart(board: Board) -> Amount | None:
    """`Every month, she puts in 200`: a frequency that is told, not asked, and one amount moved."""
    if not board.says(Cue.WHAT) or board.attempt.terse or board.says(Cue.LOAN, Cue.GOAL):
        return None
    told = [f for f in board.free(Frequency) if f not in board.asking and f.form != "unit"]
    moved = [a for a in board.free(Amount) if board.previous(a, Cue.OF).has(*INWARD, Cue.WITHDRAW, Cue.PAYMENT)]
    single = board.says(Cue.LUMP) or board.asked(Cue.PAYMENT) or any(board.previous(f).has(Cue.INTEREST) or isinstance(board.previous(f), Percent) or board.previous(board.previous(f)).has(Cue.INTEREST) for f in told)
    return moved[0] if told and len(moved) == len(board.free(Amount)) == 1 and not single else None


def _asks_for_the_loan(board: Board, amount: Amount) -> bool:
    """`loan amount for emi 32000`, `I can pay an emi of 45000, how much loan?`"""
    if board.next(amount).has(Cue.LOAN) and not board.next(amount).has(Cue.PMT, Cue.PAYMENT):
        return False
    lead = board.before(amount)
    if lead and lead[0].has(Cue.ON, Cue.FOR, Cue.LOAN) and not lead[0].has(Cue.PMT, Cue.PAYMENT):
        return False
    loans = [word for word in board.every(Word) if word.has(Cue.LOAN) and not word.has(Cue.PMT, Cue.PAYMENT)]
    sized = any(
        board.next(word).has(Cue.SIZE, Cue.WORTH, Cue.FOR)
        or board.previous(word).has(Cue.WHAT, Cue.SIZE)
        or board.attempt.spelling(word) in ("loan amount", "borrow")
        for word in loans
    )
    budgeted = any(word.has(Cue.PAY, Cue.AFFORD) for word in lead[:3])
    return sized or board.says(Cue.AFFORD) or (budgeted and bool(loans))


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
    """`1000 due in 5 years`, `the balloon due at month 60`, `due at the end of the month`."""
    if board.attempt.spelling(word) != "due":
        return False
    if board.next(word, Cue.AT, Cue.ON, Cue.UNTIL).has(Cue.END, Cue.DUE, Cue.START):
        return True
    before, time = board.previous(word, Cue.WILL), board.next(word, Cue.AT, Cue.ON, Cue.IN, Cue.AFTER)
    owed = before.has(Cue.BALLOON, Cue.BALANCE, Cue.LUMP, Cue.WORTH, Cue.TOTAL, Cue.WHAT)
    on_a_sum = isinstance(before, Amount) and board.is_free(before)
    dated = isinstance(time, Duration | Point) and time is not board.next(word)
    return owed or (dated and (on_a_sum or not board.attempt.terse or before.has(Cue.PAYMENT, Cue.LOAN)))


def _timing_of(board: Board, word: Phrase) -> bool | None:
    """Whether the word puts payments at the start of their period; None if it is not timing."""
    if word.has(Cue.ARREARS):
        return False
    before, then = board.previous(word, Cue.AT, Cue.PAY), board.next(word, Cue.OF, Cue.EACH)
    of_a_period = board.next(word).has(Cue.OF) and (isinstance(then, Frequency) or then.has(Cue.PERIODS))
    if of_a_period or (isinstance(before, Frequency) and before.form == "unit"):
        return not word.has(Cue.END)
    if word.has(Cue.END):
        return False if _is_bare_end(board, word) or isinstance(before, Frequency) else None
    if word.has(Cue.UPFRONT):
        return True if isinstance(before, Frequency) or isinstance(then, Frequency) else None
    spelling = board.attempt.spelling(word)
    on_a_sum = isinstance(before, Amount) and board.is_free(before)
    if before.has(Cue.FROM):
        board.use(word)
        return None
    of_a_point = isinstance(then, Point) and board.next(word).has(Cue.OF)
    if (on_a_sum and spelling != "due") or of_a_point or _only_means_payable(board, word):
        return None
    if word.has(Cue.START):
        if board.next(word, Cue.FROM).has(Cue.NOW):
            return True
        names_a_sum = isinstance(then, Amount) and (board.is_free(then) or board.next(word).has(Cue.OF))
        leads_on = then.has(*MOVES, Cue.AT, Cue.AND, Cue.FROM, Cue.IN, Cue.AGE, Cue.TO, Cue.WORTH, Cue.FUND)
        if spelling not in ("start", "begin") or names_a_sum:
            return None
        if leads_on and not (board.attempt.terse and isinstance(before, Frequency | Duration | Percent)):
            return None
    plain_english = spelling in ("due", "start", "begin", "beginning") and not board.attempt.terse
    payable = spelling == "due" and isinstance(then, Frequency) and then.form == "per"
    if board.next(word).has(Cue.NOW):
        board.use(board.next(word))
        return True
    if payable or (plain_english and isinstance(then, Word | Frequency) and not then.has(Cue.QUESTION_MARK)):
        return board.attempt.either((True, False), "Are the payments at the start of each period?", word)
    return True


def _is_bare_end(board: Board, word: Phrase) -> bool:
    tied = board.previous(word).has(Cue.AT, Cue.IN, Cue.UNTIL) or board.next(word).has(Cue.OF, Cue.AND, Cue.WORTH)
    return board.attempt.spelling(word) == "end" and not tied


def read_payment_frequency(draft: Draft) -> None:
    """Every frequency still unclaimed is that of the payments, so they must agree."""
    for frequency in draft.board.free(Frequency):
        draft.set("per_year", frequency.per_year, frequency)


def pass_over_idle_frequencies(board: Board, *, asks_term: bool, asks_rate: bool) -> None:
    """`how many years` and `what annual rate` say nothing of the payments."""
    for frequency in board.free(Frequency):
        lead, tail = board.previous(frequency), board.next(frequency)
        counts = not (lead.has(Cue.OF) or tail.has(Cue.END, Cue.START, Cue.DUE))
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
