"""What a question asks: from its question word, or else from what is said and what is missing."""

from typing import NamedTuple

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.interpreter.clauses.streams import INWARD, MOVES, Stream
from tvmbot.interpreter.clauses.sums import Sum
from tvmbot.interpreter.clauses.times import moment_of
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
    ask: Ask
    word: Phrase | None = None


def stated_unknown(
    draft: Draft, *, has_rate: bool, has_stream: bool, borrowing: bool, is_change: bool
) -> Asked | None:
    """The unknown, where a word names it."""
    board = draft.board
    if "extra" in draft or "prepayments" in draft:
        saving = board.asked(Cue.SPARED) or (board.words(Cue.SPARED) if board.says(Cue.TERM) else [])
        if saving and not board.words(Cue.TIME_SAVED, Cue.INTEREST_SAVED):
            board.take(Cue.TOTAL_INTEREST)
            unit = board.previous(saving[0])
            of_time = board.take(Cue.TERM) or (isinstance(unit, Frequency) and unit.form == "unit")
            return Asked("time saved" if of_time else "interest saved", saving[0])
    for cue, ask in _NAMED.items():
        if word := board.take(cue):
            if cue is Cue.TIME_SAVED:
                board.take(Cue.TERM)
            return Asked(ask, word)
    if asked := _rate_or_term(draft, has_rate=has_rate, borrowing=borrowing):
        return asked
    if borrowing and (asked := _loan_figure(draft, has_stream=has_stream or is_change)):
        return asked
    return _key_word(board, has_stream=has_stream)


def _rate_or_term(draft: Draft, *, has_rate: bool, borrowing: bool) -> Asked | None:
    board = draft.board
    timed = bool(board.free(Duration) or board.free(Point) or board.says(Cue.FOREVER))
    timed = timed or "term" in draft or len(draft.get("ages") or ()) > 1
    priced = any(name in draft for name in ("fee", "points", "flat")) and borrowing
    effective = [p for p in board.phrases if p.has(Cue.EFFECTIVE) and not _beside_percent(board, p)]
    names = [
        w for w in (*board.words(Cue.APR, Cue.RATE), *effective) if not _beside_percent(board, w)
    ]
    if has_rate:
        aprs = board.words(Cue.APR)
        if aprs and (borrowing or priced):
            return Asked("apr", aprs[0])
        if priced and (board.asked(Cue.RATE) or effective) and names:
            return Asked("apr", names[0])
        if "flat" in draft and (reducing := board.take(Cue.REDUCING)):
            return Asked("apr", reducing)
    elif not board.opener.has(Cue.FV, Cue.PV, Cue.PMT) or _all_keys_have_amounts(board):
        names = board.words(Cue.APR, Cue.RATE) + board.words(Cue.GROW, Cue.STEP_UP, Cue.SHRINK)
        names += [p for p in board.phrases if p.has(Cue.EFFECTIVE, Cue.NOMINAL)]
        if names and not board.previous(names[0]).has(Cue.TOTAL):
            return Asked("apr" if priced else "rate", names[0])
    if timed or not has_rate:
        return None
    opener = board.opener
    hints = board.words(Cue.RUN_OUT, *MULTIPLES) or board.asked(Cue.LENGTH, Cue.PERIODS, Cue.LAST)
    unit = any(
        f.form == "unit" and (f is opener or board.next(f).has(Cue.TO, Cue.UNTIL, Cue.NEED, Cue.QUESTION_MARK))
        for f in board.free(Frequency)
    )
    pays_off = opener.has(Cue.LOAN) and "pay" in board.attempt.quote(opener).lower()
    if hints or unit or pays_off or board.attempt.quote(opener).lower() == "“when”":
        return Asked("term", hints[0] if hints else None)
    return None


def _beside_percent(board: Board, word: Phrase) -> bool:
    skipping = (Cue.KEY, Cue.OF, Cue.RATE, Cue.INTEREST, Cue.SIMPLE, Cue.COMPOUND, Cue.FLAT)
    before = board.previous(word, *skipping)
    if isinstance(before, Frequency) and before.per_year == 1:
        before = board.previous(before)
    beside = isinstance(before, Percent) or isinstance(board.next(word, Cue.AT, *skipping), Percent)
    return beside and word is not board.opener


def asked_interest(board: Board) -> list[Word]:
    """`interest` as a sum of money that is asked for, not as a name for the rate."""
    return [
        word
        for word in board.asked(Cue.INTEREST)
        if not _beside_percent(board, word) and not isinstance(board.previous(word), Amount)
    ]


def _all_keys_have_amounts(board: Board) -> bool:
    keys = board.words(*_KEYS)
    return len(keys) > 1 and all(isinstance(board.next(key, Cue.KEY), Amount) for key in keys)


def _loan_figure(draft: Draft, *, has_stream: bool) -> Asked | None:
    board = draft.board
    times = [*board.free(Duration), *board.free(Point)]
    moments = [time for time in times if moment_of(board, time)]
    if interest := asked_interest(board):
        return Asked("interest", interest[0])
    if board.free(Point) and (capital := board.asked(Cue.HELD)) and not board.says(Cue.BALANCE):
        return Asked("principal", capital[0])
    owed = board.asked(Cue.BALANCE, Cue.OWE, Cue.LEFT, Cue.FV) or board.words(Cue.BALANCE)
    if board.words(Cue.INCLUDING) and board.asked(Cue.LAST) and has_stream:
        return Asked("balloon")
    if owed and (len(times) > 1 or (moments and has_stream)):
        return Asked("balance", owed[0])
    if has_stream and (board.free(Amount) or not board.every(Amount)) and board.asked(Cue.BALANCE, Cue.OWE, Cue.LEFT, Cue.FV):
        return Asked("balance", owed[0])
    if (total := board.asked(Cue.TOTAL)) and board.free(Amount):
        if not board.says(Cue.PMT, Cue.PAYMENT, Cue.LOAN) or _could_be_one_repayment(board):
            board.attempt.fault("Is it repaid monthly, or in one sum? Add `monthly`, or ask `fv`.")
        return Asked("total paid", total[0])
    return None


def _could_be_one_repayment(board: Board) -> bool:
    by_instalments = board.says(Cue.PMT, Cue.PAYMENT) or board.every(Frequency)
    named = any(board.attempt.spelling(w) in ("mortgage", "loan") for w in board.every(Word))
    return not by_instalments and not named


def _key_word(board: Board, *, has_stream: bool) -> Asked | None:
    """`fv`, `pv` or `pmt` asks, unless it names an amount as in `pv=1000`."""
    keys = [key for key in board.words(*_KEYS) if not board.next(key).has(Cue.KEY)] or [
        key
        for key in board.words(*_KEYS)
        if _has_no_amount(board, key) or len(board.words(*_KEYS)) == 1
    ]
    keys = [key for key in keys if not (has_stream and key.has(Cue.PMT) and key.has(Cue.LOAN))]
    if board.says(Cue.WHAT, Cue.QUESTION_MARK) and not board.attempt.terse:
        # `The future value is 15000. What do I deposit today?`
        keys = [key for key in keys if key in board.asking or _has_no_amount(board, key)]
    if not keys:
        return None
    bare = [key for key in keys if _has_no_amount(board, key)]
    word = (bare or keys)[0]
    labels_goal = not bare and word is not board.opener and not word.has(Cue.PMT)
    if labels_goal and not has_stream and _wants_a_payment(board):
        return Asked("pmt")
    named = [p for p in board.phrases if p.has(Cue.PMT) and p is not word]
    if not bare and word.has(Cue.PV) and named and board.free(Amount):
        board.attempt.fault(
            "Which is the unknown? Start with it, as in `fv pv=1000 pmt=100`.", word
        )
    return Asked(next(ask for cue, ask in _KEYS.items() if word.has(cue)), word)


def _has_no_amount(board: Board, key: Phrase) -> bool:
    then = board.next(key, Cue.KEY, Cue.OF)
    if not isinstance(then, Amount) or not board.is_free(then):
        return True
    return key.has(Cue.PMT) and board.next(then).has(Cue.NOW, Cue.LOAN)


def _wants_a_payment(board: Board) -> bool:
    nouns = board.asked(Cue.PAYMENT, Cue.WITHDRAW)
    if nouns and not any(board.previous(noun).has(Cue.LUMP) for noun in nouns):
        return True
    told = board.says(Cue.WHAT) and not board.attempt.terse
    return any(
        not isinstance(board.previous(frequency), Percent)
        or board.next(frequency).has(Cue.PAYMENT, *MOVES)
        or board.says(Cue.GOAL, Cue.WITHDRAW)
        for frequency in board.free(Frequency)
        if frequency in board.asking or not told
    )


def inferred_unknown(
    draft: Draft, sums: list[Sum], stream: Stream | None, *, borrowing: bool
) -> Ask:
    """The unknown of a question that does not name it."""
    board = draft.board
    if len(draft.get("ages") or ()) == 3:
        return "retire"
    if "todays_money" in draft and "inflation" not in draft and "rate" in draft:
        if board.opener.has(Cue.TODAYS_MONEY):
            draft.set("inflation", draft.pop("rate").value)
        elif all(found.moment or found.when == "future" for found in sums) and (
            sums or (stream and stream.verb and stream.verb.has(Cue.RECEIVE))
        ):
            draft.pop("todays_money")
            return "pv"
    if "rate" not in draft and not stream and len(sums) == 1 and "inflation" in draft:
        return _inflation_only(board, sums[0])
    if "rate" not in draft and "forever" in draft and stream and sums:
        return "rate"
    if "rate" not in draft and len(sums) == 2 and not stream and not board.says(Cue.INTEREST):
        return "rate"
    opener = board.opener
    if borrowing:
        return _loan_unknown(board, sums, stream)
    if not stream and sums:
        saving = opener.has(Cue.GOAL, Cue.SAVE) and not board.says(Cue.WHAT, Cue.LUMP, Cue.NOW)
        if _wants_a_payment(board) or (saving and sums[0].when != "present"):
            return "pmt"
    named = opener.has(Cue.SIMPLE, Cue.COMPOUND) and (opener.has(Cue.INTEREST) or board.next(opener).has(Cue.INTEREST))
    gained = [word for word in board.asked(Cue.GAIN) if not word.has(Cue.INTEREST) and not isinstance(board.beyond(word, 1), Percent)]
    if named or asked_interest(board) or gained:
        if not board.asked(Cue.WORTH, Cue.FUND, Cue.PLUS, Cue.HELD, Cue.INCLUDING, Cue.BECOME, Cue.HAVE):
            return "interest"
        if board.asked(Cue.INTEREST, Cue.GAIN):
            return board.attempt.either(("fv", "interest"), "The interest alone, or the whole sum?")
    return _present_or_future(draft, sums, stream) or board.attempt.either(
        ("fv", "pv") if stream else ("fv", "pv", "pmt"), "What should I work out?"
    )


def _loan_unknown(board: Board, sums: list[Sum], stream: Stream | None) -> Ask:
    """A bare `loan 300k 6.5% 30y` asks for the payment; a sentence must point to it."""
    if stream and not sums:
        return "pv"
    if stream:
        return board.attempt.either(("term", "interest"), "What should I work out?")
    recurring = any(p in board.asking for p in board.phrases if isinstance(p, Frequency) or p.has(Cue.PAYMENT, Cue.PMT))
    other = board.asked(Cue.TOTAL, Cue.WORTH, Cue.LATER, Cue.OWE, Cue.BALANCE, Cue.LEFT, Cue.SPARED, Cue.RATE)
    other = [word for word in other if not _beside_percent(board, word)]
    bare = board.attempt.terse or not board.says(Cue.WHAT, Cue.QUESTION_MARK)
    if recurring or (bare and not other):
        return "pmt"
    return board.attempt.either(("pmt", "total paid", "interest"), "What should I work out?")


def _inflation_only(board: Board, only: Sum) -> Ask:
    if board.says(Cue.TODAYS_MONEY):
        return "purchasing power"
    if board.asked(Cue.PRICE, Cue.NEED) or (board.says(Cue.PRICE) and not board.says(Cue.WORTH)):
        return "future cost"
    if any(board.attempt.spelling(word) == "buy" for word in board.asking):
        return "purchasing power"
    message = "Do you mean what it will buy, or what it will cost?"
    return board.attempt.either(("purchasing power", "future cost"), message, only.amount)


def _points_to_the_end(board: Board) -> bool:
    """`what will I end up with`, `value after 5 years`."""
    if board.words(Cue.BECOME, Cue.LATER):
        return True
    if board.asked(Cue.END, Cue.TOTAL, Cue.OWE, Cue.LEFT, Cue.BALANCE, Cue.GROW, Cue.GOAL):
        return True
    if board.asked(Cue.HAVE, Cue.RECEIVE) and not board.asked(Cue.NEED, Cue.PAY, Cue.SIZE):
        return True
    if any(board.previous(word).has(Cue.WILL) for word in board.asked(Cue.WORTH)):
        return True
    leads = (Cue.IN, Cue.AFTER, Cue.AT, Cue.UNTIL, Cue.END, Cue.OF, Cue.WILL, Cue.AGE, Cue.FOR)
    times: list[Phrase] = [t for t in (*board.every(Duration), *board.every(Point)) if moment_of(board, t)]
    times += [age for age in board.every(Amount) if board.previous(age).has(Cue.AT, Cue.AGE, Cue.UNTIL)]
    return any(board.previous(t, *leads).has(Cue.WORTH, Cue.WHAT, Cue.FUND, Cue.RETIRE) for t in times)


def _left_to_grow(board: Board, only: Sum) -> bool:
    """`1000 at 5% for 10 years`: the sum is there throughout, so it is there at the start."""
    led = any(board.previous(time).has(Cue.FOR, Cue.AFTER) for time in board.free(Duration))
    compounds = board.says(Cue.COMPOUND, Cue.COMPOUNDING, Cue.CONTINUOUS, Cue.SIMPLE)
    dated = any(moment_of(board, time) for time in board.free(Duration))
    return only.moment is None and not board.says(Cue.RECEIVE) and (led or (compounds and not dated))


def _present_or_future(draft: Draft, sums: list[Sum], stream: Stream | None) -> Ask | None:
    """None where the words point both ways, or neither."""
    board = draft.board
    future = _points_to_the_end(board) or board.opener.has(Cue.RETIRE)
    now = bool(board.words(Cue.NOW, Cue.DISCOUNT)) or board.says(Cue.FOREVER) or "forever" in draft
    to_start = bool(board.asked(Cue.LUMP, Cue.HELD, Cue.DEPOSIT))
    needed = bool(board.asked(Cue.NEED, Cue.PAY, Cue.PRICE, Cue.SIZE))
    asks = board.attempt.terse or board.says(Cue.WHAT, Cue.QUESTION_MARK) or bool(board.asked(Cue.WORTH))
    whens = {found.when for found in sums}
    if whens == {None} and not stream and not (now or to_start or needed) and _left_to_grow(board, sums[0]):
        whens = {"present"}
    if whens == {"present"} or (whens == {"present", None} and future):
        starts_open = now or (to_start and not future and not board.attempt.terse)
        return "fv" if (future or asks) and not starts_open else None
    if "present" in whens:
        return None
    if "future" in whens:
        if board.asked(Cue.SAVE) and not (now or board.says(Cue.LUMP)):
            return None
        return "pv" if now or to_start or needed or (board.asked(Cue.WORTH) and not future) else None
    verb = stream.verb if stream else None
    if verb and verb.has(*INWARD) and not now and not (needed and not future):
        return "fv" if future or (asks and not board.asked(Cue.LUMP)) else None
    spends = verb is not None and verb.has(Cue.WITHDRAW, Cue.RECEIVE, Cue.TAKE)
    if stream and not spends:
        to_start = bool(board.asked(Cue.LUMP, Cue.HELD))
    if now or to_start or needed:
        return "pv" if board.asked(Cue.NOW) or not future or spends else None
    if future:
        return "fv"
    return "pv" if stream and not sums and board.asked(Cue.WORTH) and verb else None
