"""A last look at a reading: no hint that is left over may point to another question."""

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.interpreter.clauses.unknown import beside_percent
from tvmbot.interpreter.terms import Ask
from tvmbot.language.cues import BINDING, Cue
from tvmbot.language.phrases import Amount, Percent, Word

_SAYS_NOTHING = (
    *(Cue.WHAT, Cue.QUESTION_MARK, Cue.KEY, Cue.WILL, Cue.TO, Cue.FROM, Cue.IN, Cue.FOR, Cue.BY),
    *(Cue.AFTER, Cue.UNTIL, Cue.AT, Cue.OF, Cue.ON, Cue.AND, Cue.PAUSE, Cue.EACH, Cue.CONVERT),
    *(Cue.AGE, Cue.BOND, Cue.COMPOUND, Cue.THEN, Cue.IDLE, Cue.HENCE, Cue.START, Cue.END),
    *(Cue.REDUCING, Cue.RETIRE, Cue.PERIODS, Cue.NEED, Cue.WORTH, Cue.WHAT_IF, Cue.LOAN),
)
_MOVES = (Cue.DEPOSIT, Cue.PAY, Cue.RECEIVE, Cue.EARN, Cue.TAKE, Cue.SAVE)
# What else the words that ask may speak of, for each unknown.
_OF_PLANS: dict[Ask, tuple[Cue, ...]] = {
    "fv": (
        *(*_MOVES, Cue.BALANCE, Cue.FUND, Cue.BECOME, Cue.GOAL, Cue.HAVE, Cue.LATER, Cue.LEFT),
        *(
            Cue.OWE,
            Cue.SIZE,
            Cue.TOTAL,
            Cue.GROW,
            Cue.SPARED,
            Cue.INTEREST,
            Cue.COMPOUNDING,
            Cue.LAST,
        ),
    ),
    "pv": (
        *(*_MOVES, Cue.DISCOUNT, Cue.FUND, Cue.HELD, Cue.LUMP, Cue.NOW, Cue.PRICE, Cue.PAYMENT),
        *(Cue.SIZE, Cue.HAVE, Cue.GOAL, Cue.BECOME, Cue.GROW, Cue.COMPOUNDING, Cue.LAST),
    ),
    "pmt": (
        *(*_MOVES, Cue.ADD, Cue.BECOME, Cue.GOAL, Cue.HELD, Cue.PAYMENT, Cue.SIZE, Cue.HAVE),
        *(Cue.LATER, Cue.RUN_OUT, Cue.COMPOUNDING),
    ),
    "interest": (
        *_MOVES,
        Cue.INTEREST,
        Cue.GAIN,
        Cue.TOTAL,
        Cue.LATER,
        Cue.OWE,
        Cue.BECOME,
        Cue.HAVE,
    ),
}
_OF_LOANS: dict[Ask, tuple[Cue, ...]] = {
    "pmt": (Cue.PAY, Cue.PAYMENT, Cue.PMT, Cue.OWE, Cue.SIZE, Cue.BECOME, Cue.PRICE, Cue.HAVE),
    "pv": (
        *_MOVES,
        Cue.SIZE,
        Cue.HELD,
        Cue.HAVE,
        Cue.NOW,
        Cue.OWE,
        Cue.BALANCE,
        Cue.PAYMENT,
        Cue.PRICE,
    ),
    "interest": (
        *_MOVES,
        Cue.INTEREST,
        Cue.TOTAL,
        Cue.BECOME,
        Cue.PAYMENT,
        Cue.ADD,
        Cue.NOW,
        Cue.LATER,
        Cue.HAVE,
    ),
    "total paid": (*_MOVES, Cue.TOTAL, Cue.BECOME, Cue.PAYMENT, Cue.LATER, Cue.INTEREST, Cue.HAVE),
}
# These point elsewhere even in a command.
_NOT_OF_LOANS: dict[Ask, tuple[Cue, ...]] = {
    "pmt": (Cue.LAST, Cue.LENGTH),
    "term": (Cue.SIZE, Cue.SPARED),
    "rate": (Cue.TOTAL,),
    "interest": (Cue.LAST, Cue.LEFT),
    "total paid": (Cue.LAST, Cue.LEFT),
    "balance": (Cue.SPARED,),
}
_HAVE_PARTS = ("interest", "principal", "balance")


def refuse_contradictions(draft: Draft, ask: Ask, *, borrowing: bool) -> None:
    """`how much interest is left to pay` is not the total interest."""
    board, attempt = draft.board, draft.board.attempt
    if ask in _HAVE_PARTS:
        board.take(Cue.PART)
    if attempt.doubts:
        return
    strays = _names_of_other_figures(draft, ask, borrowing) + _dangling_additions(board)
    fitting = (_OF_LOANS if borrowing else _OF_PLANS).get(ask)
    if fitting and not board.is_command:
        asking = (word for word in board.free(Word) if word in board.asking)
        strays += [
            word
            for word in asking
            if not word.has(*_SAYS_NOTHING, *fitting, *BINDING) and not _is_of_a_figure(board, word)
        ]
    for word in strays[:1]:
        attempt.fault(f"I cannot tell what {attempt.quote(word)} asks for here.", word)


def _names_of_other_figures(draft: Draft, ask: Ask, borrowing: bool) -> list[Word]:
    board = draft.board
    if borrowing:
        named = board.asked(*_NOT_OF_LOANS.get(ask, ()))
        named += [w for w in board.asked(Cue.GAIN) if ask == "pmt" and w.has(Cue.EARN)]
        return [
            w
            for w in named
            if w.has(Cue.GAIN) or not (w.has(Cue.LOAN) or _is_of_a_figure(board, w))
        ]
    if ask == "rate":
        return board.asked(Cue.TOTAL)
    if ask == "pmt":  # A time with no payments is a deferral, which needs its word.
        return [word for word in board.every(Word) if word.has(Cue.UNPAID)]
    if ask == "pv" and "payment" in draft:  # `how much more do I need each month`
        return [
            w for w in board.every(Word) if w.has(Cue.EXTRA) and board.previous(w).has(Cue.WHAT)
        ]
    if ask != "fv":
        return []
    costs = board.asked(Cue.PRICE) if "fee" in draft or "tax" in draft else []
    # `total deposits` and `the growth` are parts of the future value.
    parts = [
        w
        for w in board.every(Word)
        if w.has(Cue.DEPOSIT) and board.previous(w) is board.opener and board.opener.has(Cue.TOTAL)
    ]
    parts += [w for w in board.asked(Cue.DEPOSIT) if board.previous(w).has(Cue.TOTAL)]
    parts += [w for w in board.asked(Cue.GROW) if board.attempt.spelling(w) == "growth"]
    wanted = [
        w
        for w in board.words(Cue.NEED)
        if board.previous(w).has(Cue.FUND) and board.previous(w) in board.asking
    ]  # `pot needed`
    return costs + wanted + [word for word in parts if not beside_percent(board, word)]


def _dangling_additions(board: Board) -> list[Word]:
    """`5000 plus my bonus` has no figure for what it adds."""
    return [
        word
        for word in board.words(Cue.PLUS)
        if board.attempt.spelling(word) == "plus"
        and isinstance(board.previous(word), Amount)
        and not isinstance(board.beyond(word, 1), Amount)
        and not board.next(word).has(Cue.INTEREST, Cue.COMPOUND, Cue.SIMPLE)
    ]


def _is_of_a_figure(board: Board, word: Word) -> bool:
    """`at a 6% return` and `a term of 30 years` name what is given."""
    if word.has(Cue.RATE, Cue.INTEREST, Cue.EARN, Cue.GROW, Cue.FINANCE_RATE, Cue.DISCOUNT):
        beside = (board.beyond(word, 1), board.previous(word, Cue.COMPOUND, Cue.SIMPLE))
        return beside_percent(board, word) or any(isinstance(p, Percent) for p in beside)
    return any(
        board.is_a_figure(p) for p in (board.previous(word), board.next(word, Cue.OF, Cue.KEY))
    ) and not word.has(Cue.LAST)
