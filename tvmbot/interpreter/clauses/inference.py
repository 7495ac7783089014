"""The unknown of a question that does not name it, from what is said and what is missing."""

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.interpreter.clauses.moments import moment_of
from tvmbot.interpreter.clauses.streams import INWARD, Stream
from tvmbot.interpreter.clauses.sums import Sum
from tvmbot.interpreter.clauses.unknown import asked_interest, beside_percent, wants_a_payment
from tvmbot.interpreter.terms import Ask
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Frequency, Percent, Phrase, Point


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
        if wants_a_payment(board) or (
            opener.has(Cue.PAYMENT) and board.attempt.terse and _is_bare(board, sums)
        ):
            return "pmt"
        if saving and sums[0].when != "present":
            # `accumulate 900` may be the goal, or the sum that accumulates.
            two_ways = (
                board.attempt.spelling(opener) in ("accumulate", "amass") and not sums[0].moment
            )
            return (
                board.attempt.either(("pmt", "fv"), "Is that the goal, or the sum that grows?")
                if two_ways
                else "pmt"
            )
    named = opener.has(Cue.SIMPLE, Cue.COMPOUND) and (
        opener.has(Cue.INTEREST) or board.next(opener).has(Cue.INTEREST)
    )
    gained = any(_asks_the_gain(board, word) for word in board.asking if word.has(Cue.GAIN))
    if named or asked_interest(board) or gained:
        if not board.asked(
            Cue.WORTH, Cue.FUND, Cue.PLUS, Cue.HELD, Cue.INCLUDING, Cue.BECOME, Cue.HAVE
        ):
            return "interest"
        if board.asked(Cue.INTEREST, Cue.GAIN):
            return board.attempt.either(("fv", "interest"), "The interest alone, or the whole sum?")
    paid_in = [
        w
        for w in board.asked(Cue.DEPOSIT, Cue.PAY)
        if board.previous(w).has(Cue.HAVE) and not w.has(Cue.SAVE)
    ]
    if stream and paid_in:
        board.attempt.fault(
            "What was paid in is part of the answer for the future value.", paid_in[0]
        )
    how_much = any(board.attempt.spelling(word) == "how much" for word in board.asked(Cue.WHAT))
    if how_much and board.asked(Cue.GROW) and not board.says(Cue.BECOME, Cue.TO, Cue.NEED, Cue.NOW):
        return board.attempt.either(("fv", "interest"), "The growth alone, or the whole sum?")
    options: tuple[Ask, ...] = ("fv", "pv") if stream else ("fv", "pv", "pmt")
    found = _present_or_future(draft, sums, stream)
    return found if found else board.attempt.either(options, "What should I work out?")


def _is_bare(board: Board, sums: list[Sum]) -> bool:
    """`instalment 9000 6% 4y`: nothing dates the sum or asks for its value."""
    hints = board.says(Cue.NOW, Cue.LUMP, Cue.WORTH, Cue.DISCOUNT, Cue.DEPOSIT)
    return not hints and not any(found.moment for found in sums)


def _asks_the_gain(board: Board, word: Phrase) -> bool:
    """`how much profit`, `what does 900 earn at 4%`; but not `900 earning 4%`."""
    if word.has(Cue.INTEREST):
        return False
    subject = board.previous(word, Cue.WILL)
    has_subject = isinstance(subject, Amount) or subject.has(Cue.WHAT)
    is_the_verb = board.attempt.spelling(word) == "earn" and has_subject
    return is_the_verb or (board.is_free(word) and not isinstance(board.beyond(word, 1), Percent))


def _loan_unknown(board: Board, sums: list[Sum], stream: Stream | None) -> Ask:
    """A bare `loan 300k 6.5% 30y` asks for the payment; a sentence must point to it."""
    if stream and not sums:
        return "pv"
    if stream:
        return board.attempt.either(("term", "interest"), "What should I work out?")
    recurring = any(
        p in board.asking
        for p in board.phrases
        if isinstance(p, Frequency) or p.has(Cue.PAYMENT, Cue.PMT, Cue.EACH)
    ) or any(board.next(w, Cue.NEED, Cue.WILL).has(Cue.WHAT) for w in board.words(Cue.PAYMENT))
    if board.asked(Cue.PRICE) and any(
        f.per_year == 1 and f in board.asking for f in board.free(Frequency)
    ):
        board.attempt.fault("Is it repaid once a year? Ask for the yearly or the monthly payment.")
    other = board.asked(
        Cue.TOTAL, Cue.WORTH, Cue.LATER, Cue.OWE, Cue.BALANCE, Cue.LEFT, Cue.SPARED, Cue.RATE
    )
    other = [word for word in other if not beside_percent(board, word)]
    bare = board.attempt.terse
    overall = board.words(Cue.TOTAL) and not any(f in board.asking for f in board.free(Frequency))
    if board.says(Cue.SPARED) and board.says(Cue.EXTRA, Cue.PREPAY):
        return board.attempt.either(("time saved", "interest saved"), "In time, or in interest?")
    if (recurring and not overall) or (bare and not other):
        return "pmt"
    return board.attempt.either(("pmt", "total paid", "interest"), "What should I work out?")


def _inflation_only(board: Board, only: Sum) -> Ask:
    # `55000 in today's money` may already be at today's prices.
    of_the_sum = board.next(only.amount, Cue.IN, Cue.OF).has(Cue.TODAYS_MONEY)
    if board.says(Cue.TODAYS_MONEY) and not (
        of_the_sum and board.says(Cue.CONVERT, Cue.NEED, Cue.PRICE)
    ):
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
    if board.asked(Cue.HAVE, Cue.RECEIVE) and not board.asked(Cue.NEED, Cue.PAY, Cue.PRICE):
        return not board.asked(Cue.SALE) and (
            not board.asked(Cue.SIZE) or bool(board.asked(Cue.EARN))
        )
    if any(board.previous(word).has(Cue.WILL) for word in board.asked(Cue.WORTH)):
        return True
    if any(board.previous(w).has(Cue.HAVE) and w in board.asking for w in board.words(Cue.WHAT)):
        return True  # `after 10 years I have what?`
    leads = (Cue.IN, Cue.AFTER, Cue.AT, Cue.UNTIL, Cue.END, Cue.OF, Cue.WILL, Cue.AGE, Cue.FOR)
    times: list[Phrase] = [
        t for t in (*board.every(Duration), *board.every(Point)) if moment_of(board, t)
    ]
    times += [
        age for age in board.every(Amount) if board.previous(age).has(Cue.AT, Cue.AGE, Cue.UNTIL)
    ]
    return any(
        board.previous(t, *leads).has(Cue.WORTH, Cue.WHAT, Cue.FUND, Cue.RETIRE) for t in times
    )


def _left_to_grow(board: Board, only: Sum) -> bool:
    """`1000 at 5% for 10 years`: the sum is there throughout, so it is there at the start."""
    led = any(board.previous(time).has(Cue.FOR, Cue.AFTER) for time in board.free(Duration))
    compounds = board.says(Cue.COMPOUND, Cue.COMPOUNDING, Cue.CONTINUOUS, Cue.SIMPLE)
    dated = any(moment_of(board, time) for time in board.free(Duration))
    received = any(word.has(Cue.RECEIVE) for word in board.before(only.amount))
    if board.previous(only.amount).has(Cue.WILL) and board.next(only.amount).has(Cue.WILL):
        return True  # `what will 900 be in 5 years`
    return (
        (only.moment is None or only.moment.after)
        and not received
        and (led or (compounds and not dated))
    )


def _present_or_future(draft: Draft, sums: list[Sum], stream: Stream | None) -> Ask | None:
    """None where the words point both ways, or neither."""
    board = draft.board
    future = _points_to_the_end(board) or board.opener.has(Cue.RETIRE)
    now = bool(board.words(Cue.NOW, Cue.DISCOUNT)) or board.says(Cue.FOREVER) or "forever" in draft
    to_start = bool(board.asked(Cue.LUMP, Cue.HELD, Cue.DEPOSIT))
    needed = bool(
        board.asked(Cue.NEED, Cue.PAY, Cue.PRICE) or (board.asked(Cue.SIZE) and not future)
    )
    # `how much?` asks for the obvious figure; `how much is the insurance?` does not.
    plainly = board.says(Cue.WHAT) and not board.attempt.manner.asks_about_a_thing
    asks = board.attempt.terse or plainly or bool(board.asked(Cue.WORTH, Cue.FUND))
    whens = {found.when for found in sums}
    if (
        whens == {None}
        and not stream
        and not (now or to_start or needed)
        and _left_to_grow(board, sums[0])
    ):
        whens = {"present"}
    if whens == {"present"} or (whens == {"present", None} and future):
        starts_open = now or (to_start and not future and not board.attempt.terse)
        return "fv" if (future or asks) and not starts_open else None
    if "present" in whens:
        return None
    if "future" in whens:
        if board.attempt.terse and sums[0].by(Cue.LATER) and not (now or needed or sums[0].moment):
            return None  # In `fd maturity 9000 …` the word may be the question.
        if board.asked(Cue.SAVE) and not (now or board.says(Cue.LUMP)):
            return None
        to_start = to_start or (board.says(Cue.LUMP) and board.says(Cue.NEED) and asks)
        return (
            "pv" if now or to_start or needed or (board.asked(Cue.WORTH) and not future) else None
        )
    verb = stream.verb if stream else None
    if stream and not sums and board.says(Cue.FOREVER) and not (verb and verb.has(*INWARD)):
        return "pv"
    if stream and not sums and not now and board.asked(Cue.FUND):
        to_begin = board.asked(Cue.NEED, Cue.TAKE, Cue.START, Cue.HELD)
        if (
            not to_begin
            and not needed
            and board.next(stream.frequency or stream.amount).has(Cue.TO)
        ):
            return "fv"  # `500 a month into my plan`
        if verb and verb.has(*INWARD):
            return None if to_begin else "fv"  # `how big is her nest egg?`
        if to_begin or (needed and not verb):
            return "pv" if to_begin else None
    if verb and verb.has(*INWARD) and not now and not (needed and not future):
        return "fv" if future or (asks and not board.asked(Cue.LUMP)) else None
    spends = verb is not None and verb.has(Cue.WITHDRAW, Cue.RECEIVE, Cue.TAKE)
    if stream and not spends:
        to_start = bool(board.asked(Cue.LUMP, Cue.HELD)) and not board.asked(Cue.BECOME)
    funds_it = (
        stream is not None
        and board.previous(stream.amount, Cue.FOR).has(Cue.FUND)
        and board.previous(stream.amount).has(Cue.FOR)
    )
    if sums and not stream and sums[0].moment is None and not (now or to_start):
        needed = False  # Too weak, when nothing puts the sum in the future either.
    if now or to_start or needed or funds_it:
        return "pv" if board.asked(Cue.NOW) or not future or spends else None
    # `40000 nine years from now` lies in the future, unless the words make it grow there.
    dated = any(found.moment for found in sums) and not stream
    if future and (
        not dated or board.says(Cue.BECOME, Cue.GROW, Cue.WILL, Cue.LATER) or board.attempt.terse
    ):
        return "fv"
    worth = board.asked(Cue.WORTH) or [
        w for w in board.words(Cue.WORTH) if board.next(w).has(Cue.WHAT)
    ]
    return "pv" if stream and not sums and worth and verb else None
