"""Once the unknown is known: where each sum goes, and which way the payments run."""

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.interpreter.clauses.streams import INWARD, Stream
from tvmbot.interpreter.clauses.sums import Sum, When
from tvmbot.interpreter.clauses.times import distinct_lengths
from tvmbot.interpreter.terms import Ask, Direction, Share, Terms, Timed
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Percent, Phrase

_OTHER: dict[When, When] = {"present": "future", "future": "present"}
_STARTS_FROM_A_SUM = ("fv", "interest", "schedule", "compare compounding", "retire", "future cost")


def direction_of(verb: Phrase | None) -> Direction | None:
    if verb and verb.has(Cue.WITHDRAW, Cue.TAKE, Cue.RECEIVE) and not verb.has(Cue.SAVE):
        return "out"
    return "in" if verb and verb.has(*INWARD) else None


def take_one_offs(draft: Draft, sums: list[Sum], ask: Ask | None) -> list[Sum]:
    """Claim the sums that fall at times of their own, and return the rest."""
    board = draft.board
    dated = [found for found in sums if found.moment and not found.amount.signed]
    dated = [
        found for found in dated if not (found.cue and found.cue.has(Cue.GOAL, Cue.TO, Cue.NOW))
    ]
    if not dated or len(distinct_lengths(board)) + ("ages" in draft) < 2 and len(dated) < 2:
        return sums
    if ask == "pv" and len(distinct_lengths(board)) <= len(dated) and "payment" not in draft:
        dated.remove(max(dated, key=lambda s: s.moment.length.years(12) if s.moment else 0))  # type: ignore[arg-type]
    for found in dated:
        assert found.moment is not None
        verbs = [p for p in board.before(found.amount) if direction_of(p)]
        way = direction_of(verbs[0]) if verbs else "out" if ask == "pv" else "in"
        amount = found.amount.value if way == "in" else -found.amount.value
        timed = Timed(amount, found.moment.length)
        draft.append("one_offs", timed, found.amount, found.moment.phrase, *verbs[:1])
    return [found for found in sums if found not in dated]


def place_loan_sums(draft: Draft, sums: list[Sum], ask: Ask) -> None:
    board = draft.board
    for found in sums:
        ends = found.cue is not None and found.cue.has(Cue.END, Cue.LATER, Cue.FV, Cue.TO)
        if found.when == "future" and ends and (len(sums) > 1 or ask == "pv"):
            draft.set("balloon", Share(found.amount.value), found.amount)
        elif ask == "pv" and not board.says(Cue.DOWN):
            board.attempt.fault("The loan is what I am asked to find.", found.amount)
        elif _is_a_gain(board, found) and len(sums) > 1:
            board.attempt.fault("I cannot work from a loan's interest; give its payment.", found.amount)
        else:
            draft.set("present", found.amount.value, found.amount)
            named_loan = found.cue is not None and found.cue.has(Cue.LOAN)
            if "down" in draft and named_loan and (not board.attempt.terse or board.says(Cue.QUESTION_MARK)):
                message = "Is that the price, or what is borrowed after the down payment?"
                if board.attempt.either((False, True), message, found.amount):
                    draft.pop("down")


def place_sums(draft: Draft, sums: list[Sum], ask: Ask, stream: Stream | None) -> None:
    if gain := next((found for found in sums if _is_a_gain(draft.board, found)), None):
        _place_gain(draft, [found for found in sums if found is not gain], gain, ask)
        return
    if len(sums) == 2 and ask in ("rate", "term", "pmt"):
        _place_pair(draft, sums[0], sums[1], ask)
        return
    for found in sums:
        when = _place_single(draft, found, ask, stream)
        draft.set(when, found.amount.value, found.amount)


def _is_a_gain(board: Board, found: Sum) -> bool:
    """`grew by 4000`, `earned 500`, `500 in interest`."""
    lead, tail = board.previous(found.amount, Cue.OF, Cue.KEY, Cue.HELD), board.next(found.amount, Cue.IN, Cue.OF, Cue.CONVERT)
    named = tail.has(Cue.GAIN) and not isinstance(board.beyond(tail, 1), Percent) and not tail.has(Cue.EARN) or board.attempt.spelling(tail) in ("profit", "gain", "gains") and not isinstance(board.beyond(tail, 1), Percent)
    asked = lead is board.opener or board.previous(lead, Cue.SIMPLE, Cue.COMPOUND).has(Cue.WHAT) or board.previous(lead) is board.opener
    by = board.attempt.spelling(lead) in ("by", "lost", "loses", "rose", "fell", "grew")
    return named or by or (lead.has(Cue.GAIN) and not (asked and lead.has(Cue.INTEREST)))


def _place_gain(draft: Draft, others: list[Sum], gain: Sum, ask: Ask) -> None:
    board = draft.board
    lead = board.attempt.spelling(board.previous(gain.amount))
    if len(others) != 1 or ask not in ("rate", "term") or "payment" in draft or board.says(Cue.SHRINK):
        board.attempt.fault("Is this a gain, or the whole sum? Give the amount at the end.", gain.amount)
        board.use(*(found.amount for found in others))
        for found in others[:1] or [gain]:
            draft.set("future" if ask == "pv" else "present", found.amount.value)
        return
    start, end = others[0].amount.value, gain.amount.value
    if others[0].when == "future":
        start, end = start - end, start
    elif lead in ("earn", "earned") and end > start and not board.says(Cue.INTEREST):
        end += board.attempt.either((start, start - start), "Is that the gain, or the whole sum?", gain.amount)
    else:
        end += start
    draft.set("present", start, others[0].amount)
    draft.set("future", end, gain.amount)


def _place_pair(draft: Draft, first: Sum, second: Sum, ask: Ask) -> None:
    attempt = draft.board.attempt
    when = first.when or (_OTHER[second.when] if second.when else "present")
    if attempt.text[: second.amount.span[0]].lower().split()[-1:] in (["made"], ["make"]):
        attempt.fault("Is this a gain, or the whole sum? Give the amount at the end.", second.amount)
    if first.when == second.when:
        # `bought for 100, now 250`: the story runs in the order that it is told.
        told = second.cue is not None and second.cue.has(Cue.NOW) and ask == "rate"
        unplaced = first.when is None and ask != "pmt" and "payment" not in draft
        if not (told or unplaced):
            when = attempt.either(("present", "future"), "Which amount comes first?", second.amount)
    draft.set(when, first.amount.value, first.amount)
    draft.set(_OTHER[when], second.amount.value, second.amount)


def _place_single(draft: Draft, found: Sum, ask: Ask, stream: Stream | None) -> When:
    board, attempt = draft.board, draft.board.attempt
    quoted = attempt.quote(found.amount)
    if ask == "purchasing power" or "multiple" in draft:
        return "present"
    if ask in _STARTS_FROM_A_SUM or ask == "pv":
        when: When = "future" if ask == "pv" else "present"
        firm = found.cue is not None and not found.cue.has(Cue.LOAN, Cue.ON, Cue.FROM, Cue.HAVE)
        if found.when == _OTHER[when] and (firm or stream):
            said = "already the value today" if ask == "pv" else "a sum at the end"
            attempt.fault(
                f"{quoted} reads as {said}, which is what I am asked to find.", found.amount
            )
        elif stream and not (found.when or found.moment or _is_linked(draft, found, stream)):
            attempt.fault(f"I cannot tell what {quoted} is for.", found.amount)
        return when
    way = draft.get("direction")
    if way == "out":
        return "present" if board.says(Cue.FOREVER) else found.when or "present"
    if ask == "pmt":
        return _place_for_payment(draft, found)
    if found.when or not stream or board.says(Cue.FOREVER):
        return found.when or "present"
    if way == "in":
        return "future"
    if stream.verb and stream.verb.has(Cue.PAY) and not board.says(Cue.RECEIVE, Cue.HAVE):
        return "present"
    message = f"Is {quoted} borrowed at the start, or the goal at the end?"
    return attempt.either(("present", "future"), message, found.amount)


def _is_linked(draft: Draft, found: Sum, stream: Stream) -> bool:
    board = draft.board
    beside = (board.next(found.amount), board.previous(found.amount, Cue.OF))
    in_a_clause = stream.verb is not None and found.amount.span < stream.amount.span
    return in_a_clause or any(word.has(Cue.PLUS, Cue.AND, Cue.LUMP) for word in beside)


def _place_for_payment(draft: Draft, found: Sum) -> When:
    """A payment on one sum repays it or saves up for it; the words must say which."""
    board = draft.board
    saves = board.says(Cue.SAVE, Cue.GOAL) or draft.get("direction") == "in"
    labelled = found.cue is not None and found.cue.has(
        Cue.FV, Cue.GOAL, Cue.BECOME, Cue.TO, Cue.END
    )
    if found.when == "future" and (saves or labelled or found.moment):
        return "future"
    if found.when is None and saves:
        return "future"
    if found.when != "future" and not saves and not (found.moment and found.when is None):
        deposited = found.cue is not None and found.cue.has(Cue.DEPOSIT)
        if (found.when and not deposited) or board.says(Cue.PMT, Cue.PAYMENT, Cue.PAY):
            return "present"
    if found.when == "present":
        if found.cue and found.cue.has(Cue.DEPOSIT, Cue.HELD, Cue.HAVE) and not board.says(Cue.PMT):
            board.attempt.fault("Do you want to withdraw from this sum, or save toward a goal?", found.amount)
        return "present"
    message = f"Is {board.attempt.quote(found.amount)} a loan to repay, or a goal to save for?"
    return board.attempt.either(("future", "present"), message, found.amount)


def place_changed_sums(draft: Draft, sums: list[Sum], base: Terms) -> None:
    """In a follow-up, a bare amount replaces the one that the question had."""
    attempt = draft.board.attempt
    had = [name for name in ("present", "future", "payment") if getattr(base, name) is not None]
    for found in sums:
        weak = found.cue is None or found.cue.has(Cue.TO, Cue.DEPOSIT, Cue.NEED, Cue.HAVE)
        goal = draft.get("ask") in ("term", "rate", "pmt") and found.when == "future"
        if found.when and (goal or not weak):
            name: str = found.when
        elif len(had) == 1:
            name = had[0]
        else:
            message = f"Which amount does {attempt.quote(found.amount)} replace?"
            name = attempt.either(had or ["present"], message, found.amount)
        draft.set(name, found.amount.value, found.amount)
