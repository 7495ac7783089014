"""Whether a question that names no unknown asks for the value now or at the end."""

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.interpreter.clauses.moments import moment_of
from tvmbot.interpreter.clauses.streams import INWARD, Stream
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


def present_or_future(draft: Draft, sums: list[Sum], stream: Stream | None) -> Ask | None:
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
