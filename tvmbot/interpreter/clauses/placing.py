"""Once the unknown is known: where each sum goes, and which way the payments run."""

from tvmbot.engine.rates import MONTHLY
from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.interpreter.clauses.gains import is_a_gain, place_gain
from tvmbot.interpreter.clauses.moments import moment_of
from tvmbot.interpreter.clauses.streams import INWARD, Stream, direction_of
from tvmbot.interpreter.clauses.sums import Sum, When
from tvmbot.interpreter.clauses.times import distinct_lengths
from tvmbot.interpreter.terms import Ask, Share, Timed
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Frequency, Word

_OTHER: dict[When, When] = {"present": "future", "future": "present"}
_SURE_OF_ORDER = (
    Cue.FV,
    Cue.PV,
    Cue.FROM,
    Cue.TO,
    Cue.GOAL,
    Cue.BECOME,
    Cue.DEPOSIT,
    Cue.LATER,
    Cue.NOW,
    Cue.FOR,
)
_FROM_INTEREST = "I cannot work from a loan's interest; give its payment."
_MAY_BE_SINGLE = ("payment", "repayment", "cheque", "check", "contribution")
_FORWARD_ASKS = ("fv", "interest", "schedule", "compare compounding", "retire", "future cost")


def place_in_loan(draft: Draft, sums: list[Sum], stream: Stream | None, ask: Ask) -> None:
    board = draft.board
    if (
        stream
        and board.next(link := board.next(stream.amount)).has(Cue.INTEREST)
        and link.has(Cue.IN, Cue.OF)
    ):
        board.attempt.fault(_FROM_INTEREST, stream.amount)
    if stream and not sums:
        _doubt_loan_as_payment(draft, stream, ask)
    for found in sums:
        at_the_end = found.when == "future" and found.by(Cue.END, Cue.LATER, Cue.FV, Cue.TO)
        changes = (
            found.by(Cue.TO) and len(sums) > 1 and not board.is_command
        )  # `raising that to 320`
        if changes or (at_the_end and board.previous(found.amount).has(Cue.PLUS) and ask == "pmt"):
            board.attempt.fault(
                f"I cannot tell what {board.attempt.quote(found.amount)} is for.", found.amount
            )
        elif at_the_end and (len(sums) > 1 or ask == "pv"):
            draft.set("balloon", Share(found.amount.value), found.amount)
        elif ask == "pv" and not board.says(Cue.DOWN):
            board.attempt.fault("The loan is what I am asked to find.", found.amount)
        elif len(sums) > 1 and is_a_gain(board, found):
            board.attempt.fault(_FROM_INTEREST, found.amount)
        else:
            _doubt_price_or_loan(draft, found)
            if _may_be_the_payment(draft, found, ask):
                draft.pop("ask")
                draft.set("ask", "pv")
                draft.set("payment", found.amount.value, found.amount)
            else:
                draft.set("present", found.amount.value, found.amount)


def _may_be_the_payment(draft: Draft, found: Sum, ask: Ask) -> bool:
    """`monthly emi 9000 …` asks for it; in `principal from emi 9000 …` it is given."""
    board = draft.board
    label = board.previous(found.amount, Cue.OF, Cue.KEY)
    if (
        ask != "pmt"
        or not label.has(Cue.PMT, Cue.PAYMENT)
        or board.next(found.amount).has(Cue.LOAN)
    ):
        return False
    leads = [word for word in board.before(label) if isinstance(word, Word)]
    if all(word.has(Cue.WHAT, Cue.LOAN, Cue.KEY, Cue.WILL) for word in leads):
        return False
    return board.attempt.either((True, False), "Is that the payment, or the loan?", found.amount)


def _doubt_price_or_loan(draft: Draft, found: Sum) -> None:
    """In a command the amount is the price; `a mortgage of 200k with 50k down` may not be."""
    board = draft.board
    is_command = board.attempt.terse and not board.says(Cue.QUESTION_MARK)
    message = "Is that the price, or what is borrowed after the down payment?"
    unclear = "down" in draft and found.by(Cue.LOAN) and not is_command
    if unclear and board.attempt.either((False, True), message, found.amount):
        draft.pop("down")


def _doubt_loan_as_payment(draft: Draft, stream: Stream, ask: Ask) -> None:
    """The amount in `loan 200000 monthly` is more likely the loan than the payment."""
    board = draft.board
    if ask == "pv":
        sized = board.says(Cue.AFFORD, Cue.SIZE, Cue.WHAT, Cue.PV, Cue.PAY)
        surely_recurs = stream.frequency is None or stream.frequency.form == "per"
        if sized or surely_recurs or board.attempt.spelling(board.opener) == "borrow":
            return
    message = f"Is {board.attempt.quote(stream.amount)} the loan, or the payment?"
    if ask == "pmt" or board.attempt.either((True, False), message, stream.amount):
        draft.set("present", draft.pop("payment"), stream.amount)
        if ask == "pv":
            draft.pop("ask")
            draft.set("ask", "pmt")


def place_in_plan(
    draft: Draft, sums: list[Sum], stream: Stream | None, ask: Ask, *, phased: bool
) -> None:
    if phased and ask == "pmt" and "direction" not in draft:
        first_then = next(word for word in draft.board.every(Word) if word.has(Cue.THEN, Cue.AND))
        if out := [w for w in draft.board.words(Cue.WITHDRAW) if w.span < first_then.span]:
            draft.set("direction", "out", *out)
    if not phased:
        if ask == "pmt" and stream and stream.frequency and not sums:
            # `pmt 250000 monthly`: the payment is the unknown, so this must be the sum.
            if stream.verb or not draft.board.attempt.terse:
                draft.board.attempt.fault(
                    "The payment is given, so what should I work out?", stream.amount
                )
            draft.pop("payment")
            sums, stream = [Sum(stream.amount, None, None, None)], None
        if (
            ask == "pv"
            and stream
            and stream.verb
            and stream.verb.span > stream.amount.span
            and _leads_to_a_sum(draft)
        ):
            draft.pop("direction")  # The `get` of `200 a month to get 50k` is not of the payments.
        if (stream or ask == "pmt") and "direction" not in draft:
            _read_direction(draft, ask)
        sums = _without_one_offs(draft, sums, ask)
    if gain := next((found for found in sums if is_a_gain(draft.board, found)), None):
        place_gain(draft, [found for found in sums if found is not gain], gain, ask)
    elif len(sums) == 2 and ask in ("rate", "term", "pmt"):
        _place_pair(draft, sums[0], sums[1], ask)
    else:
        for found in sums:
            draft.set(_when(draft, found, ask, stream), found.amount.value, found.amount)
    if not phased:
        _doubt_the_whole(draft, sums, stream, ask)
    if draft.get("direction") == "out" or (phased and ask == "term"):
        draft.board.take(Cue.WITHDRAW)
    started = draft.board.says(Cue.DEPOSIT, Cue.LATER) and not draft.board.asked(Cue.HELD)
    one_time = len(distinct_lengths(draft.board)) + len(draft.get("one_offs") or ()) < 2
    if one_time and (ask == "rate" or (ask in ("fv", "interest") and started)):
        draft.board.take(Cue.AGO)


def _read_direction(draft: Draft, ask: Ask) -> None:
    """Which way payments run, when no verb stands beside their amount."""
    board = draft.board
    spending = [
        word
        for word in board.every(Word)
        if word.has(Cue.WITHDRAW, Cue.RUN_OUT) or (word.has(Cue.LAST) and not word.has(Cue.LATER))
    ]
    recurring = any(isinstance(board.previous(w), Frequency) for w in board.words(Cue.RECEIVE))
    income = ask == "pmt" and (recurring or board.asked(Cue.RECEIVE, Cue.TAKE))
    if spending or (income and not board.says(Cue.GOAL, Cue.SAVE)):
        board.take(Cue.AFFORD)
        draft.set("direction", "out", *spending)
    elif (board.words(*INWARD) and (ask == "pmt" or board.says(Cue.GOAL))) or (
        ask == "pv" and (board.says(Cue.GOAL) or _leads_to_a_sum(draft))
    ):
        draft.set("direction", "in")


def _leads_to_a_sum(draft: Draft) -> bool:
    """`200 a month to get 50k`"""
    board, often = draft.board, draft.sources.get("per_year")
    return (
        often is not None
        and board.next(often).has(Cue.TO)
        and isinstance(board.beyond(often, 1), Amount)
    )


def _doubt_the_whole(draft: Draft, sums: list[Sum], stream: Stream | None, ask: Ask) -> None:
    board, attempt = draft.board, draft.board.attempt
    forward = ask in _FORWARD_ASKS
    verb = stream.verb if stream else None
    if forward and "present" in draft and verb and verb.has(Cue.RECEIVE):
        draft.pop("direction")  # Who receives: the asker, or the account?
    if ask == "pmt" and board.asked(Cue.TOTAL) and not attempt.terse:
        attempt.fault(
            "The totals are part of the answer for the payment.", board.asked(Cue.TOTAL)[0]
        )
    told = stream and not board.is_command and not _is_joined_to_the_sum(board, stream)
    unclear = (verb or told) and "direction" not in draft
    if unclear and "present" in draft and (forward or "future" in draft):
        draft.set(
            "direction", attempt.either(("in", "out"), "Are the payments put in, or taken out?")
        )
    if (
        ask == "pv"
        and stream
        and sums
        and verb
        and verb.has(Cue.PAY)
        and not (board.is_command or sums[0].when or sums[0].moment)
    ):
        attempt.fault(f"I cannot tell when {attempt.quote(sums[0].amount)} falls.", sums[0].amount)
    if forward and ask != "retire" and "present" not in draft and board.says(Cue.WITHDRAW):
        attempt.fault("What is the starting amount that the withdrawals come out of?")
    if not stream and len(sums) == 1 and ask in ("fv", "pv") and not board.says(Cue.LUMP):
        only = sums[0]
        runs_for = (
            ask == "pv"
            and board.next(only.amount).has(Cue.FOR)
            and isinstance(board.next(only.amount, Cue.FOR), Duration)
        )
        placed = only.moment or only.by(
            Cue.NOW, Cue.HELD, Cue.HAVE, Cue.GOAL, Cue.EARN, Cue.GROW, Cue.FUND
        )
        if runs_for or (attempt.manner.hints_at_payments and not placed):
            attempt.fault("Is this paid once, or regularly? Add “once”, or how often.", only.amount)
    if not stream and ask != "pmt":
        for noun in board.every(Word):
            if noun.has(Cue.PAYMENT) and attempt.spelling(noun) not in _MAY_BE_SINGLE:
                attempt.fault("How much is each payment, and how often is it made?", noun)
    if ask == "pv" and stream and not sums:
        for duration in board.free(Duration):
            if board.previous(duration).has(Cue.IN):
                message = "Is this how long the payments run? Say “for”, or “first payment in”."
                attempt.fault(message, duration)


def _is_joined_to_the_sum(board: Board, stream: Stream) -> bool:
    """`5000 plus 200 a month` adds up; `my rent is 900 a month` has nothing to do with savings."""
    links = (Cue.PLUS, Cue.AND, Cue.THEN)
    lead = board.beyond(stream.amount, -1)
    tail = board.beyond(stream.frequency or stream.amount, 1)
    near = (lead, tail, *board.before(stream.amount), *board.after(stream.amount))
    return board.attempt.terse or any(phrase.has(*links) for phrase in near)


def _without_one_offs(draft: Draft, sums: list[Sum], ask: Ask) -> list[Sum]:
    """Claim the sums that fall at times of their own, and return the rest."""
    board = draft.board
    dated = {s: s.moment for s in sums if s.moment and not s.by(Cue.GOAL, Cue.TO, Cue.NOW)}
    lengths = len(distinct_lengths(board))
    if len(dated) < 2 and lengths + ("ages" in draft) < 2:
        return sums
    if ask == "pv" and dated and lengths <= len(dated) and "payment" not in draft:
        # With no other term, the last sum ends it.
        del dated[max(dated, key=lambda found: dated[found].length.years(MONTHLY))]
    if not board.is_command:
        _refuse_unclear_times(board, sums, ask)
    for found, moment in dated.items():
        verbs = [word for word in board.before(found.amount) if direction_of(word)][:1]
        way = direction_of(verbs[0]) if verbs else "out" if ask == "pv" else "in"
        signed = found.amount.value if way == "in" else -found.amount.value
        draft.append("one_offs", Timed(signed, moment.length), found.amount, moment.phrase, *verbs)
    return [found for found in sums if found not in dated]


def _refuse_unclear_times(board: Board, sums: list[Sum], ask: Ask) -> None:
    """`3 years after that` is not from now, and a present value is not had `in 3 years`."""
    own = [found.moment.phrase for found in sums if found.moment]
    for time in board.free(Duration):
        relative = board.attempt.spelling(board.next(time)) in ("later", "after that")
        if relative or (ask == "pv" and time not in own and moment_of(board, time)):
            board.attempt.fault("Give each sum its time from now, as in “500 in 3y”.", time)


def _place_pair(draft: Draft, first: Sum, second: Sum, ask: Ask) -> None:
    attempt = draft.board.attempt
    when = first.when or (_OTHER[second.when] if second.when else "present")
    if first.when == second.when:
        # `bought for 100, now 250` and `cagr 100 250` run in the order that they are told.
        leads_on = (
            second.by(Cue.TO, Cue.BECOME, Cue.GOAL)
            and draft.board.beyond(first.amount, 1) is second.amount
        )
        awaited = (
            ask == "term" and second.by(Cue.HAVE, Cue.WORTH) and second.amount in draft.board.asking
        )
        in_order = leads_on or awaited or (second.by(Cue.NOW, Cue.SALE) and ask == "rate")
        bare = first.when is None and ask != "pmt" and "payment" not in draft
        hints = (
            Cue.START,
            Cue.END,
            Cue.LATER,
            *(() if attempt.terse else (Cue.RECEIVE, Cue.DEPOSIT, Cue.PAY)),
        )
        bare = bare and not draft.board.words(*hints)
        when = "present"
        if not (in_order or bare):
            when = attempt.either(("present", "future"), "Which amount comes first?", second.amount)
    elif (
        when == "future"
        and ask == "rate"
        and not any(s.by(*_SURE_OF_ORDER) for s in (first, second))
    ):
        when = attempt.either(("present", "future"), "Which amount comes first?", second.amount)
    aims = (Cue.GOAL, Cue.SAVE, Cue.NEED, Cue.BECOME, Cue.TO, Cue.FV, Cue.LATER, Cue.END, Cue.LEFT)
    if ask == "pmt" and not (draft.board.says(*aims) or draft.board.is_command):
        attempt.fault("Is this a loan to repay, or a goal to save for?", second.amount)
    if ask == "pmt" and draft.get("direction") == "out" and second.by(Cue.BECOME):
        attempt.fault(
            "Is it the rate that you want? Leave out the one that is given.", second.amount
        )
    draft.set(when, first.amount.value, first.amount)
    draft.set(_OTHER[when], second.amount.value, second.amount)


def _when(draft: Draft, found: Sum, ask: Ask, stream: Stream | None) -> When:
    board = draft.board
    if ask == "purchasing power" or "multiple" in draft:
        return "present"
    if ask == "pv" or ask in _FORWARD_ASKS:
        return _opposite_the_unknown(draft, found, "future" if ask == "pv" else "present", stream)
    if board.says(Cue.FOREVER):
        return "present"
    way = draft.get("direction")
    if ask == "pmt" and way != "out":
        return _when_for_a_payment(draft, found)
    if ask == "pmt" and not found.moment and not found.by(Cue.LEFT, Cue.END, Cue.FV):
        return "present"  # The only sum is what the withdrawals come out of.
    awaited = ask == "term" and way == "in" and found.amount in board.asking
    if awaited and not found.by(Cue.NOW, Cue.HELD, Cue.FROM, Cue.PV) and not board.is_command:
        return "future"  # `how long until he has 30000`
    if found.when or way == "out" or not stream:
        return found.when or "present"
    if way == "in":
        return "future"
    if stream.verb and stream.verb.has(Cue.PAY) and not board.says(Cue.RECEIVE, Cue.HAVE):
        return "present"
    message = (
        f"Is {board.attempt.quote(found.amount)} borrowed at the start, or the goal at the end?"
    )
    return board.attempt.either(("present", "future"), message, found.amount)


def _opposite_the_unknown(draft: Draft, found: Sum, when: When, stream: Stream | None) -> When:
    attempt = draft.board.attempt
    quoted = attempt.quote(found.amount)
    firmly = stream or not found.by(Cue.LOAN, Cue.ON, Cue.FROM, Cue.HAVE)
    if found.when == _OTHER[when] and firmly:
        said = "already the value today" if when == "future" else "a sum at the end"
        attempt.fault(f"{quoted} reads as {said}, which is what I am asked to find.", found.amount)
    elif stream and not (found.when or found.moment or _is_linked(draft, found, stream)):
        attempt.fault(f"I cannot tell what {quoted} is for.", found.amount)
    return when


def _is_linked(draft: Draft, found: Sum, stream: Stream) -> bool:
    """Whether anything ties a bare sum to the payments; else it may be a slip."""
    beside = (draft.board.next(found.amount), draft.board.previous(found.amount, Cue.OF))
    leads_to_a_verb = stream.verb is not None and found.amount.span < stream.amount.span
    # `and there are 22 of them` is a count.
    links = (Cue.PLUS, Cue.LUMP, *([Cue.AND] if found.amount.value >= stream.amount.value else []))
    return leads_to_a_verb or any(word.has(*links) for word in beside)


def _when_for_a_payment(draft: Draft, found: Sum) -> When:
    """A payment on one sum repays it or saves up for it; the words must say which."""
    board, attempt = draft.board, draft.board.attempt
    saves = board.says(Cue.SAVE, Cue.GOAL) or draft.get("direction") == "in"
    if found.when == "present":
        if found.by(Cue.DEPOSIT, Cue.HELD, Cue.HAVE) and not board.says(Cue.PMT):
            attempt.fault(
                "Do you want to withdraw from this sum, or save toward a goal?", found.amount
            )
        return "present"
    is_goal = found.moment or found.by(Cue.FV, Cue.GOAL, Cue.BECOME, Cue.TO, Cue.END)
    repays = board.says(Cue.PMT, Cue.PAYMENT, Cue.PAY, Cue.OWE) and not board.says(Cue.EARN)
    lies_ahead = any(board.previous(time).has(Cue.IN) for time in board.free(Duration))
    purpose = board.next(found.amount).has(Cue.FOR) or found.by(Cue.PRICE)
    wanted_then = (found.when == "future" or purpose) and lies_ahead and not repays
    if saves or wanted_then or (found.when == "future" and is_goal):
        return "future"
    if not found.when and not found.moment and board.says(Cue.PMT, Cue.PAYMENT, Cue.PAY):
        return "present"
    message = f"Is {attempt.quote(found.amount)} a loan to repay, or a goal to save for?"
    return attempt.either(("future", "present"), message, found.amount)
