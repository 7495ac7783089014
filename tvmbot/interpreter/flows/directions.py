"""Which listed flows are paid and which received, where they have no signs."""

from decimal import Decimal

from tvmbot.interpreter.clauses.board import Board
from tvmbot.language.cues import LISTING, Cue
from tvmbot.language.phrases import Amount

_OUT = (Cue.DEPOSIT, Cue.WITHDRAW, Cue.PAY, Cue.PRICE, Cue.DOWN)
_IN = (Cue.RECEIVE, Cue.EARN, Cue.SAVE)


def signed_values(board: Board, amounts: list[Amount]) -> list[Decimal]:
    """Signs are the user's. Without any, verbs give them: `invest 100, get 30, 40 and 50`."""
    ways = [way_of(board, amount) for amount in amounts]
    if any(amount.value < 0 for amount in amounts):
        for amount, way in zip(amounts, ways, strict=True):
            if way == -1 and not amount.signed:
                board.attempt.fault("Give this outflow its minus sign too.", amount)
        return [amount.value for amount in amounts]
    values, sign = [], 1
    for place, (amount, way) in enumerate(zip(amounts, ways, strict=True)):
        if way is None and place and sign == -1:
            if 1 in ways[place:] and board.previous(amount).has(Cue.AND):
                way = -1
            elif place > 1 or 1 in ways[place:]:
                board.attempt.fault(
                    "Is this paid or received? Give the outflows a minus sign.", amount
                )
            way = way or 1
        sign = way or sign
        values.append(amount.value * sign)
    return values


def way_of(board: Board, amount: Amount) -> int | None:
    """-1 for money paid, 1 for money received, None where no word says."""
    if amount.signed:
        return None
    first = amount is board.every(Amount)[0]
    before, after = board.before(amount), board.after(amount)
    leads_on = isinstance(board.beyond(amount, 1), Amount)
    # A word between two flows belongs to the second, except in `a 900 investment returning…`.
    own = [word for word in after[:1] if first and word.has(Cue.DEPOSIT, Cue.PRICE)]
    near = before + (own if leads_on else after[:2])
    for word in near:
        if word.has(*LISTING, Cue.DISCOUNT, Cue.FINANCE_RATE, Cue.RATE, Cue.WORTH):
            continue
        if word.has(*_IN) and (word.has(Cue.RECEIVE) or not word.has(*_OUT)):
            return 1
        if word.has(*_OUT) or (first and word.has(Cue.HELD, Cue.LOAN)):
            board.use(word)
            return -1
        if word.has(Cue.HAVE) and not first:
            return 1
    buys_returns = leads_on and any(word.has(Cue.RECEIVE, Cue.EARN) for word in after)
    needs = board.says(Cue.RECEIVE) and any(word.has(Cue.NEED) for word in before)
    up_front = any(word.has(Cue.UPFRONT) for word in near)
    return -1 if first and (buys_returns or needs or up_front) else None
