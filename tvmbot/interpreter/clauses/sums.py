"""Single sums: which lies in the present and which in the future."""

from typing import Literal, NamedTuple

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.times import Moment, moment_of
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Frequency, Percent, Phrase, Point, Word

When = Literal["present", "future"]

_LEADS_TO_MOMENT = (
    *(Cue.IN, Cue.AT, Cue.AFTER, Cue.UNTIL, Cue.END, Cue.OF, Cue.LUMP, Cue.DUE, Cue.OWE),
    *(Cue.PAYMENT, Cue.PAY, Cue.RECEIVE, Cue.FOR, Cue.NEED, Cue.HELD, Cue.RETIRE, Cue.PERSON),
    *(Cue.DOWN, Cue.DEPOSIT, Cue.BOND, Cue.WITHDRAW, Cue.FUND),
)


class Sum(NamedTuple):
    amount: Amount
    when: When | None
    #: The word that settled `when`.
    cue: Phrase | None
    #: The time that directly follows it: `1000 in 5y`.
    moment: Moment | None


def find_sums(board: Board, question_word: Phrase | None) -> list[Sum]:
    """The unclaimed amounts, each placed in time by the words around it where they can tell."""
    sums = []
    for amount in board.free(Amount):
        moment = _moment_after(board, amount)
        placed = _from_after(board, amount) or _from_before(board, amount, moment, question_word)
        when, cue = placed or (None, None)
        sums.append(Sum(amount, when, cue, moment))
    for found in sums:
        if found.cue:
            board.use(found.cue)
        for word in board.before(found.amount)[:2] + board.after(found.amount)[:2]:
            if word.has(Cue.DEPOSIT) and isinstance(board.next(word), Frequency):
                continue
            attached = (Cue.HELD, Cue.DEPOSIT, Cue.LUMP, Cue.HAVE, Cue.FUND, Cue.NEED, Cue.PRICE)
            agrees = word.has(Cue.NOW) and found.when == "present" and not _asks_worth(board, word)
            if agrees or (
                word.has(*attached, Cue.PAYMENT, Cue.RECEIVE) and word is not question_word
            ):
                if not word.has(Cue.WITHDRAW) and not _is_asked(board, word, found.amount):
                    board.use(word)
    return sums


def _is_asked(board: Board, word: Phrase, amount: Amount) -> bool:
    """In `what deposit becomes 1000` the deposit is the unknown, not the 1000."""
    if word.span > amount.span:
        return board.next(word).has(Cue.QUESTION_MARK) and word.has(Cue.PAYMENT, Cue.NEED)
    return not isinstance(board.next(word, Cue.OF, Cue.KEY, Cue.LUMP), Amount)


def _moment_after(board: Board, amount: Amount) -> Moment | None:
    if all(word.has(*_LEADS_TO_MOMENT) for word in board.after(amount)):
        return moment_of(board, board.beyond(amount, 1))
    return None


def _asks_worth(board: Board, now: Phrase) -> bool:
    return board.previous(now).has(Cue.WORTH, Cue.PRICE, Cue.WHAT)


def _from_after(board: Board, amount: Amount) -> tuple[When, Phrase] | None:
    wanted = any(word.has(Cue.GOAL, Cue.BECOME, Cue.TO) for word in board.before(amount)[:2])
    for word in board.after(amount):
        then = board.next(word, Cue.OF, Cue.KEY)
        leads_on = isinstance(then, Amount)
        if word.has(Cue.TO, Cue.BECOME) or (word.has(Cue.GOAL, Cue.GROW) and leads_on):
            return ("present", word) if leads_on and not wanted else None
        if word.has(Cue.END, Cue.LATER) and not isinstance(then, Duration) and not leads_on:
            bare_end = board.attempt.spelling(word) == "end" or word.has(Cue.FUND)
            if not bare_end or board.previous(word).has(Cue.AT, Cue.IN, Cue.UNTIL):
                return "future", word
        if word.has(Cue.GROW, Cue.EARN) and isinstance(board.beyond(word, 1), Percent) and not wanted:
            return "present", word
        if word.has(Cue.DUE) and board.attempt.spelling(word) != "due" and not then.has(Cue.EACH):
            if not isinstance(then, Frequency | Point):
                return "present", word
        if word.has(Cue.NOW, Cue.START) and not (leads_on and word.has(Cue.START)):
            if word.has(Cue.NOW) or board.previous(word).has(Cue.AT, Cue.TO):
                return "present", word
        if word.has(Cue.GOAL) and not word.has(Cue.SAVE):
            return "future", word
        if word.has(Cue.HELD, Cue.LOAN) and not leads_on and not wanted:
            if not any(p.has(Cue.NEED) for p in board.before(amount)[:3]) or word.has(Cue.LOAN):
                return "present", word
        passes = (Cue.AT, Cue.IN, Cue.LEFT, Cue.OWE, Cue.LUMP, Cue.DEPOSIT, Cue.UNTIL, Cue.DUE)
        if not word.has(*passes, Cue.RECEIVE, Cue.PAYMENT, Cue.FUND, Cue.PAY):
            break
    return None


def _from_before(
    board: Board, amount: Amount, moment: Moment | None, question_word: Phrase | None
) -> tuple[When, Phrase] | None:
    run = [word for word in board.before(amount) if isinstance(word, Word)]
    for place, word in enumerate(run):
        earlier = run[place + 1 : place + 4]
        hoped = any(p.has(Cue.NEED, Cue.WILL, Cue.TO, Cue.GOAL, Cue.LATER) for p in earlier[:2])
        if word is question_word or word.has(Cue.WHAT, Cue.PLUS):
            break
        if word.has(Cue.FOR) and moment and not any(p.has(Cue.RECEIVE, Cue.DEPOSIT) for p in earlier[:1]):
            return "future", word
        when = _meaning_before(board, word, hoped=hoped, dated=moment is not None)
        if when == "unclear":
            break
        if when == "present" or when == "future":
            return when, word
    return None


def _meaning_before(
    board: Board, word: Word, *, hoped: bool, dated: bool
) -> When | Literal["unclear"] | None:
    if word.has(Cue.FV, Cue.GOAL, Cue.BECOME, Cue.LATER, Cue.LAST) and not word.has(Cue.FUND):
        return "future" if not word.has(Cue.LAST) or word.has(Cue.LATER) else None
    if word.has(Cue.NOW):
        return "unclear" if _asks_worth(board, word) and dated else "present"
    if word.has(Cue.SAVE) and not word.has(Cue.HELD):
        return "future" if dated or hoped else "unclear"
    if word.has(Cue.PV, Cue.FROM, Cue.ON, Cue.HELD, Cue.DEPOSIT, Cue.START, Cue.UNPAID):
        return "unclear" if dated and hoped and word.has(Cue.DEPOSIT) else "present"
    if word.has(Cue.LOAN):
        return "unclear" if dated and word.has(Cue.PAY) else "present"
    if word.has(Cue.HAVE, Cue.FUND, Cue.WORTH, Cue.PRICE, Cue.OWE):
        if hoped and not (word.has(Cue.WORTH) and board.previous(word).has(Cue.WILL) and not dated):
            return "future"
        if word.has(Cue.FUND) and word.has(Cue.LATER) and not dated:
            return None
        if word.has(Cue.WORTH, Cue.PRICE) or (word.has(Cue.FUND) and dated):
            return None
        return "unclear" if dated else "present"
    if word.has(Cue.TO, Cue.NEED):
        return "future"
    if word.has(Cue.RECEIVE, Cue.PAY, Cue.WITHDRAW, Cue.EARN):
        sold = board.previous(word).has(Cue.THEN, Cue.AND) and word.has(Cue.RECEIVE)
        return "future" if dated or hoped or sold else "unclear"
    return None
