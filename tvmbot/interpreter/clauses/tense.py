"""Whether a question that names no unknown asks for the value now or at the end."""

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.interpreter.clauses.moments import moment_of
from tvmbot.interpreter.clauses.streams import INWARD, Stream, direction_of
from tvmbot.interpreter.clauses.sums import Sum
from tvmbot.interpreter.terms import Ask
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Phrase, Point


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
    asked_of = (board.previous(only.amount), board.next(only.amount, Cue.WILL))
    if board.next(only.amount).has(Cue.WILL) and (
        asked_of[0].has(Cue.WILL) or asked_of[1].has(Cue.WHAT)
    ):
        return True  # `what will 900 be in 5 years`, `900 will be what`
    return (
        (only.moment is None or only.moment.after)
        and not received
        and (led or (compounds and not dated))
    )


def _of_a_fund(board: Board, stream: Stream, *, future: bool) -> Ask | None:
    """`how big is her nest egg?` follows deposits; `what pot do I need?` comes before an income."""
    way = direction_of(stream.verb)
    needed = any(board.previous(word).has(Cue.FUND) for word in board.words(Cue.NEED))
    if needed or board.asked(Cue.NEED, Cue.TAKE, Cue.START, Cue.HELD):
        return None if way == "in" else "pv"
    if way == "in" or board.next(stream.frequency or stream.amount).has(Cue.TO):
        return "fv"
    if way == "out":
        pays_it = any(board.next(fund) is stream.verb for fund in board.asked(Cue.FUND))
        return "pv" if pays_it or (board.asked(Cue.SIZE) and not future) else None
    funds_it = board.previous(stream.amount).has(Cue.FOR)
    return "pv" if funds_it else "fv" if future and not board.asked(Cue.SIZE) else None


def present_or_future(draft: Draft, sums: list[Sum], stream: Stream | None) -> Ask | None:
    """None where the words point both ways, or neither."""
    board = draft.board
    future = _points_to_the_end(board) or board.opener.has(Cue.RETIRE)
    now = bool(board.words(Cue.NOW, Cue.DISCOUNT)) or board.says(Cue.FOREVER) or "forever" in draft
    to_start = any(not w.has(Cue.IDLE) for w in board.asked(Cue.LUMP, Cue.HELD, Cue.DEPOSIT))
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
        if board.says(Cue.IDLE) and not (now or board.says(Cue.NEED, Cue.LUMP, Cue.GOAL)):
            return None  # `how big did 900 get after sitting 9 years?`
        if board.asked(Cue.SAVE) and not (now or board.says(Cue.LUMP)):
            return None
        grows_to_it = sums[0].by(Cue.BECOME) and board.opener.has(Cue.WORTH, Cue.LUMP, Cue.DEPOSIT)
        to_start = (
            to_start
            or (grows_to_it and asks)
            or (board.says(Cue.LUMP) and board.says(Cue.NEED) and asks)
        )
        return (
            "pv" if now or to_start or needed or (board.asked(Cue.WORTH) and not future) else None
        )
    verb = stream.verb if stream else None
    if stream and not sums and board.says(Cue.FOREVER) and not (verb and verb.has(*INWARD)):
        return "pv"
    if stream and not sums and not now and board.asked(Cue.FUND):
        return _of_a_fund(board, stream, future=future)
    if verb and verb.has(*INWARD) and not now and not (sums and needed and not future):
        return "fv" if future or (asks and not (needed or board.asked(Cue.LUMP))) else None
    spends = verb is not None and verb.has(Cue.WITHDRAW, Cue.RECEIVE, Cue.TAKE)
    if stream and not spends:
        to_start = bool(board.asked(Cue.LUMP, Cue.HELD)) and not board.asked(Cue.BECOME)
    if sums and not stream and sums[0].moment is None and not (now or to_start):
        needed = False  # Too weak, when nothing puts the sum in the future either.
    if now or to_start or needed:
        saves = verb is not None and verb.has(*INWARD)
        return "pv" if (board.asked(Cue.NOW) and not saves) or not future or spends else None
    # `40000 nine years from now` lies in the future, unless the words make it grow there.
    dated = any(found.moment for found in sums) and not stream
    if future and (
        not dated or board.says(Cue.BECOME, Cue.GROW, Cue.WILL, Cue.LATER) or board.attempt.terse
    ):
        return "fv"
    worth = board.asked(Cue.WORTH) or [
        w for w in board.words(Cue.WORTH) if board.next(w).has(Cue.WHAT)
    ]
    return "pv" if stream and not sums and worth and spends else None
