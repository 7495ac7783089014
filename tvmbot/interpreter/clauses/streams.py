"""Regular payments: how much, how often, and which way."""

from typing import NamedTuple

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.terms import Direction
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Frequency, Percent, Phrase, Point, Word

INWARD = (Cue.DEPOSIT, Cue.SAVE, Cue.ADD)
MOVES = (*INWARD, Cue.WITHDRAW, Cue.TAKE, Cue.RECEIVE, Cue.PAY)
MONTHLY_PLANS = ("sip", "rd", "recurring deposit")
_PAYMENT_WORDS = (Cue.PAYMENT, Cue.PMT, *MOVES)
# `3k paid in at the start of every year`
_ON_THE_WAY = (
    *_PAYMENT_WORDS,
    *(Cue.AT, Cue.ON, Cue.IN, Cue.OF, Cue.TO, Cue.EACH, Cue.EXTRA, Cue.OWE, Cue.KEY, Cue.HENCE),
    *(Cue.DUE, Cue.START, Cue.END, Cue.RETIRE, Cue.FUND, Cue.SPARED),
)
_TIMING = (Cue.DUE, Cue.START, Cue.END)
_NOT_RECURRING = (Cue.LOAN, Cue.NOW, Cue.GOAL, Cue.HELD, Cue.LUMP, Cue.FV, Cue.PV, Cue.FUND)
_ASKS_FOR_A_SUM = (Cue.FV, Cue.PV, Cue.AFFORD, Cue.FOREVER, Cue.LATER, Cue.BECOME, Cue.WORTH)


class Stream(NamedTuple):
    amount: Amount
    frequency: Frequency | None
    #: The word that says which way it goes.
    verb: Phrase | None


def direction_of(verb: Phrase | None) -> Direction | None:
    if verb and verb.has(*INWARD):
        return "in"
    return "out" if verb and verb.has(Cue.WITHDRAW, Cue.TAKE, Cue.RECEIVE) else None


def find_streams(board: Board) -> list[Stream]:
    """Claim each amount that recurs, with its frequency."""
    pairs: dict[Amount, Frequency | None] = {}
    for amount in board.free(Amount):
        label = board.previous(amount, Cue.KEY)
        if label.has(Cue.FV, Cue.PV) and board.previous(amount) is not label and not amount.value:
            continue  # `FV=0 P/Y=12`
        if board.opener.has(Cue.PMT) and board.previous(amount).has(Cue.GOAL, Cue.HAVE):
            continue  # `pmt to reach 1m monthly`
        if frequency := _frequency_after(board, amount):
            board.use(amount, frequency)
            pairs[amount] = frequency
    for amount in board.free(Amount):
        if frequency := _frequency_before(board, amount, alone=not pairs):
            board.use(amount, frequency)
            pairs[amount] = frequency
    if not pairs and (named := _named_payment(board) or _told_apart(board) or _of_a_loan(board)):
        board.use(named)
        pairs[named] = None
    return [Stream(amount, frequency, _verb(board, amount)) for amount, frequency in pairs.items()]


def _frequency_after(board: Board, amount: Amount) -> Frequency | None:
    passed: list[Phrase] = []
    for phrase in board.after(amount):
        if isinstance(phrase, Frequency):
            timed = any(word.has(*_TIMING) for word in (*passed, board.next(phrase)))
            of_the_rate = phrase.form == "adjective" and board.next(phrase).has(Cue.RATE)
            usable = board.is_free(phrase) and (phrase.form != "unit" or timed) and not of_the_rate
            return phrase if usable and not _leads_the_next_amount(board, phrase) else None
        if not _may_stand_between(board, amount, phrase):
            break
        passed.append(phrase)
    return None


def _may_stand_between(board: Board, amount: Amount, word: Phrase) -> bool:
    if not word.has(*_ON_THE_WAY) or word.has(Cue.PRICE, Cue.FV, Cue.PV) or _is_a_loan(word):
        return False
    if word.has(Cue.TO) and board.next(word).has(*MOVES):
        return False
    # In `a loan of 20000 paid monthly` the amount is the loan.
    label = board.previous(amount, Cue.OF)
    return not _is_a_loan(label) or label.has(*MOVES)


def _is_a_loan(word: Phrase) -> bool:
    """`mortgage`, but not `emi` or `repayment`, which name its payments."""
    return word.has(Cue.LOAN) and not word.has(Cue.PMT, Cue.PAYMENT)


def _leads_the_next_amount(board: Board, frequency: Frequency) -> bool:
    """In `20k monthly payment 500` the frequency starts the next clause."""
    noun, follower = board.next(frequency), board.next(frequency, *_PAYMENT_WORDS, Cue.OF, Cue.KEY)
    if frequency.form == "per" or not isinstance(follower, Amount):
        return False
    if isinstance(board.next(follower), Frequency) or board.next(follower).has(*_NOT_RECURRING):
        return False
    # `initial 5000 monthly 100`
    if board.previous(board.previous(frequency), Cue.KEY, Cue.OF).has(Cue.HELD):
        return True
    if not noun.has(*_PAYMENT_WORDS):
        return False
    return noun.has(Cue.PAYMENT, Cue.PMT) or bool(board.attempt.choices.pick(2, frequency.span))


def _frequency_before(board: Board, amount: Amount, *, alone: bool) -> Frequency | None:
    """`monthly payments of 230`, but not `monthly payment on 32k`, which asks for it."""
    links = (*_PAYMENT_WORDS, Cue.ARREARS, Cue.OF, Cue.KEY, Cue.WILL, Cue.NEED)
    frequency = board.previous(amount, *links)
    if not isinstance(frequency, Frequency) or not board.is_free(frequency):
        return None
    if frequency.form == "unit" and not board.previous(frequency, Cue.OF).has(*_TIMING):
        return None
    lead = board.previous(frequency)
    if (
        board.next(amount).has(*_NOT_RECURRING)
        or board.opener.has(Cue.PMT)
        or lead.has(Cue.WHAT, Cue.SIZE)
    ):
        return None
    counted = isinstance(lead, Duration) and board.previous(amount).has(Cue.OF)
    asks_otherwise = board.says(*_ASKS_FOR_A_SUM) or board.asked(Cue.HAVE, Cue.LOAN, Cue.TOTAL)
    told = board.says(Cue.WHAT, Cue.QUESTION_MARK) and frequency not in board.asking
    several = len(board.free(Amount)) > 1 or not alone
    return frequency if counted or asks_otherwise or told or several else None


def _named_payment(board: Board) -> Amount | None:
    """A payment whose frequency stands elsewhere, or nowhere."""
    for amount in board.free(Amount):
        near = board.before(amount)[:3] + board.after(amount)[:2]
        single = any(word.has(Cue.LUMP, Cue.LAST) for word in near) or board.next(amount).has(
            Cue.NOW
        )
        if not (single or _is_a_loan(board.next(amount))) and (
            _is_labelled_a_payment(board, amount) or _must_recur(board, amount)
        ):
            return amount
    return None


def _is_labelled_a_payment(board: Board, amount: Amount) -> bool:
    """`pmt=100`, `paying 220`, `sip 5000`, `24 payments of 230`."""
    amounts = board.free(Amount)
    label, tail = board.previous(amount, Cue.OF, Cue.KEY), board.next(amount)
    if label.has(Cue.AT) and board.previous(label).has(Cue.START):
        label = board.previous(amount, Cue.AT, Cue.START)  # `payments starting at 900`
    smaller = any(amount.value < other.value for other in amounts)
    if label.has(Cue.PMT):
        asks_otherwise = board.opener.has(Cue.FV, Cue.PV, Cue.AFFORD, Cue.RATE, Cue.TERM)
        is_a_heading = label is board.opener and len(amounts) == 1 and label.has(Cue.LOAN)
        if (board.previous(amount).has(Cue.KEY) and not is_a_heading) or (
            label is not board.opener and (smaller or asks_otherwise)
        ):
            return True
    nouns = [word for word in (label, tail) if word.has(Cue.PAYMENT)]
    if _counts_payments(board):
        count = board.previous(label)
        if label is board.previous(amount) and board.previous(count).has(Cue.AFTER):
            return False  # `balance after 60 payments 9000 …`
        return bool(nouns) or (label.has(*MOVES) and isinstance(board.previous(label), Duration))
    if smaller and board.says(Cue.LOAN) and (nouns or label.has(Cue.PAY)):
        return True
    named = any(word.has(Cue.PMT, Cue.PAYMENT) for word in (*board.before(amount)[:3], tail))
    of_an_unknown_loan = named and len(amounts) == 1 and _asks_for_the_loan(board, amount)
    always_recur = any(
        board.attempt.spelling(noun) in (*MONTHLY_PLANS, "annuity") for noun in nouns
    )
    return of_an_unknown_loan or (always_recur and not board.opener.has(Cue.PMT))


def _must_recur(board: Board, amount: Amount) -> bool:
    """Only payments are `each`, go on for ever, or rise while the money earns."""
    later = board.beyond(amount, 1)
    if board.next(amount).has(Cue.EACH) or (isinstance(later, Point) and len(later.numbers) > 1):
        return True
    asks_how_often = board.says(Cue.WHAT) and any(f in board.asking for f in board.free(Frequency))
    is_capital = board.previous(amount).has(
        Cue.HAVE, Cue.HELD, Cue.FROM, Cue.ON
    ) or board.opener.has(Cue.PMT)
    if len(board.free(Amount)) > 1 or asks_how_often or is_capital:
        return False
    rates = len(board.every(Percent)) - sum(map(board.says, (Cue.TAX, Cue.FEE, Cue.INFLATION)))
    rises = board.says(Cue.STEP_UP, Cue.GROW, Cue.SHRINK) and rates > 1
    return board.says(Cue.FOREVER) or (
        rises
        and (
            _counts_payments(board)
            or board.says(Cue.RECEIVE)
            or board.has_free(Point)
            or board.attempt.manner.hints_at_payments
        )
    )


def _counts_payments(board: Board) -> bool:
    return any(duration.per_year is None for duration in board.free(Duration))


def _told_apart(board: Board) -> Amount | None:
    """`Every month, she puts in 200`: a frequency that is told, not asked, and one amount moved."""
    amounts = board.free(Amount)
    if len(amounts) != 1 or board.is_command or not board.says(Cue.WHAT, Cue.PV, Cue.FV):
        return None
    if board.says(Cue.LOAN, Cue.GOAL, Cue.LUMP) or board.asked(Cue.PAYMENT, Cue.EACH):
        return None
    told = [f for f in board.free(Frequency) if f not in board.asking and f.form != "unit"]
    told = [often for often in told if often.span < amounts[0].span or not board.attempt.terse]
    leads = [board.previous(frequency, Cue.PAY) for frequency in told]
    of_the_rate = any(isinstance(lead, Percent) or lead.has(Cue.INTEREST) for lead in leads)
    lead = board.previous(amounts[0], Cue.OF, Cue.AT, Cue.START, Cue.HENCE)
    moved = lead.has(*INWARD, Cue.WITHDRAW, Cue.PAYMENT, Cue.RECEIVE)
    return amounts[0] if told and moved and not of_the_rate else None


def _of_a_loan(board: Board) -> Amount | None:
    """`The monthly payment on a 9000 loan is 210`: the smaller sum, where a payment is told."""
    amounts = sorted(board.free(Amount), key=lambda amount: amount.value)
    if len(amounts) != 2 or amounts[0].value * 5 > amounts[1].value or not board.says(Cue.LOAN):
        return None
    told = [word for word in board.words(Cue.PAYMENT, Cue.PMT) if word not in board.asking]
    named = all(word.has(Cue.LOAN, Cue.WILL, Cue.KEY) for word in board.before(amounts[0]))
    leads = told and told[0].span < amounts[1].span < amounts[0].span
    return amounts[0] if leads and named and not board.asked(Cue.PAYMENT, Cue.PMT) else None


def _asks_for_the_loan(board: Board, amount: Amount) -> bool:
    """`loan amount for emi 32000`, `I can pay an emi of 45000, how much loan?`"""
    lead = board.previous(amount)
    if _is_a_loan(board.next(amount)) or _is_a_loan(lead) or lead.has(Cue.ON, Cue.FOR):
        return False
    loans = [word for word in board.every(Word) if _is_a_loan(word)]
    sized = any(
        board.next(loan).has(Cue.SIZE, Cue.WORTH, Cue.FOR)
        or board.previous(loan).has(Cue.WHAT, Cue.SIZE)
        or board.attempt.spelling(loan) in ("loan amount", "borrow")
        for loan in loans
    )
    budgeted = any(word.has(Cue.PAY, Cue.AFFORD) for word in board.before(amount)[:3])
    return sized or board.says(Cue.AFFORD) or (budgeted and bool(loans))


def _verb(board: Board, amount: Amount) -> Phrase | None:
    near = board.before(amount) + board.after(amount)
    lead = board.beyond(amount, -1)
    if isinstance(lead, Duration) and lead.per_year is None:
        near += board.before(lead)
    verbs = [p for p in near if p.has(*MOVES)]
    lead = board.previous(amount)
    earns = lead.has(Cue.EARN) and not (lead.has(*MOVES) or board.previous(lead).has(Cue.RATE))
    if earns or (
        board.attempt.spelling(lead) in ("buys", "got") and board.every(Amount)[0] is not amount
    ):
        board.use(lead)  # In `an investment offers 90 a year` nothing is invested yearly.
        return Word(lead.span, frozenset({Cue.RECEIVE}))
    sure = [verb for verb in verbs[:2] if verb.has(Cue.WITHDRAW, *INWARD)]
    tail = board.next(amount, Cue.EACH)
    tail = board.next(tail) if isinstance(tail, Frequency) else tail
    if (
        lead.has(Cue.PAY, Cue.RECEIVE) and board.attempt.spelling(tail) == "into"
    ) or "saved" in map(board.attempt.spelling, (lead, board.next(amount))):
        board.use(
            lead, *(word for word in board.after(amount)[:1] if word.has(Cue.HELD))
        )  # `pay 90 a month into a fund`
        return Word(lead.span, frozenset({Cue.DEPOSIT}))
    verb = verbs[0] if verbs and verbs[0].has(Cue.RECEIVE) else next(iter(sure + verbs), None)
    for phrase in near:
        if phrase is verb or (phrase.has(Cue.PAYMENT, Cue.PMT) and phrase is not board.opener):
            board.use(phrase)
    return verb
