"""A last look at a sentence: a hint that is left over must not point to another question."""

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.terms import Ask
from tvmbot.language.cues import Cue

_OF_PLANS: dict[Ask, tuple[Cue, ...]] = {
    "fv": (Cue.NOW, Cue.DISCOUNT, Cue.RUN_OUT),
    "pv": (Cue.BALANCE, Cue.LEFT, Cue.RUN_OUT),
    "pmt": (Cue.TOTAL, Cue.DISCOUNT, Cue.BALANCE),
    "rate": (Cue.TOTAL,),
    "interest": (Cue.NOW, Cue.DISCOUNT, Cue.LEFT),
}
_OF_LOANS: dict[Ask, tuple[Cue, ...]] = {
    "pmt": (Cue.TOTAL, Cue.BALANCE, Cue.LEFT, Cue.SPARED, Cue.NOW, Cue.LAST),
    "pv": (Cue.INTEREST, Cue.TOTAL, Cue.LATER, Cue.LEFT),
    "rate": (Cue.TOTAL,),
    "term": (Cue.SPARED,),
    "interest": (Cue.LEFT, Cue.BALANCE, Cue.SPARED),
    "total paid": (Cue.LEFT, Cue.BALANCE, Cue.SPARED),
    "balance": (Cue.SPARED,),
}


def refuse_contradictions(board: Board, ask: Ask, *, borrowing: bool) -> None:
    """`how much interest is left to pay` is not the total interest."""
    attempt = board.attempt
    if attempt.terse or attempt.doubts:
        return
    for word in board.asked(*(_OF_LOANS if borrowing else _OF_PLANS).get(ask, ())):
        attempt.fault(f"I cannot tell what {attempt.quote(word)} asks for here.", word)
