"""Reads a list of cash flows out of a question: when each one falls."""

from bisect import bisect
from decimal import Decimal
from fractions import Fraction

from tvmbot.engine.exact import ZERO
from tvmbot.errors import Declined
from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.moments import length_of, moment_of
from tvmbot.interpreter.flows.directions import names_its_outlay_last, signed_values, way_of
from tvmbot.interpreter.flows.reading import looks_like_a_count
from tvmbot.language.cues import LISTING, Cue
from tvmbot.language.phrases import Amount, Break, Day, Duration, Frequency, Point
from tvmbot.limits import MAX_FLOWS
from tvmbot.model.flows import CashFlows

_ADDED = (Cue.RECEIVE, Cue.OF, Cue.FOR, Cue.WORTH)

#: The first period, where it is named, and how many periods.
_Run = tuple[int | None, int]


def read_series(board: Board) -> tuple[CashFlows, Fraction | None]:
    """The flows, and how many fall in a year if the question says so."""
    amounts = board.free(Amount)
    board.use(*amounts)
    if sum(amount.repeats for amount in amounts) > MAX_FLOWS:
        raise Declined(f"That is past the limit of {MAX_FLOWS:,} cash flows.")
    for amount in amounts:
        if amount.bare and looks_like_a_count(amount.value, amount.repeats):
            raise Declined("A repeat is written amount first, as in “500x3”.", amount.span)
    for amount in amounts:
        if amount.bare and board.attempt.spelling(amount).isalpha():
            board.attempt.fault("If this is a cash flow, write it in digits.", amount)
    values = signed_values(board, amounts)
    if board.free(Day):
        return _dated(board, amounts, values), None
    per_year = _frequency(board)
    timed = _times(board, amounts, per_year or Fraction(1))
    if names_its_outlay_last(board, amounts):
        amounts, values = [amounts[-1], *amounts[:-1]], [values[-1], *values[:-1]]
    flows = _periodic(board, amounts, values, timed)
    board.use(*board.free(Frequency))
    return CashFlows(flows), per_year


def _dated(board: Board, amounts: list[Amount], values: list[Decimal]) -> CashFlows:
    days = board.free(Day)
    board.use(*days)
    order = [isinstance(p, Day) for p in board.phrases if isinstance(p, Day | Amount)]
    alternates = all(order[i] != order[i + 1] for i in range(0, len(order) - 1, 2))
    if len(days) != len(amounts) or not alternates or any(a.repeats > 1 for a in amounts):
        raise Declined(
            "Each flow needs its own date.", suggestions=("irr 2024-01-01 -1000; 2025-01-01 1100",)
        )
    flows = sorted(zip((day.value for day in days), values, strict=True), key=lambda flow: flow[0])
    return CashFlows(tuple(value for _, value in flows), tuple(day for day, _ in flows))


def _frequency(board: Board) -> Fraction | None:
    found = {f.per_year for f in board.free(Frequency)}
    found = found or {p.per_year for p in board.free(Point) if p.per_year}
    if len(found) > 1:
        raise Declined("The flows must all be the same time apart, or have dates.")
    return next(iter(found), None)


def _periodic(
    board: Board, amounts: list[Amount], values: list[Decimal], timed: dict[Amount, _Run]
) -> tuple[Decimal, ...]:
    """Each flow is a period after the one before it, unless the words say when."""
    _run_until_the_next(board, amounts, timed)
    flows: dict[int, Decimal] = {}
    step, lasted = 0, False
    for amount, value in zip(amounts, values, strict=True):
        first, count = timed.get(amount, (None, amount.repeats))
        if first is None and amount is amounts[0] and amount in timed:
            first = 0 if board.says(Cue.DUE) else 1
        closes = _is_a_sale(board, amount) or _is_at_the_end(board, amount)
        if amount not in timed and lasted and amount is amounts[-1] and closes:
            first = step - 1
        elif (
            amount not in timed
            and step > 1
            and board.previous(amount, *_ADDED).has(Cue.PLUS, Cue.AND)
        ):
            first = _with_the_last_flow(board, amount, step)
        if (first is not None and first < step - 1) or (
            step and _is_out_of_turn(board, amount, amounts, timed)
        ):
            board.attempt.fault("I cannot tell when this flow falls.", amount)
        joins = lasted or closes or amount.signed or board.previous(amount, *_ADDED).has(Cue.PLUS)
        if first == step - 1 >= 1 and not (joins or amounts[amounts.index(amount) - 1] in timed):
            board.attempt.fault("I cannot tell when this flow falls.", amount)
        step = step if first is None else first
        if step + count > MAX_FLOWS:
            raise Declined(f"That is past the limit of {MAX_FLOWS:,} cash flows.", amount.span)
        for period in range(step, step + count):
            flows[period] = flows.get(period, ZERO) + value
        step, lasted = step + count, count > 1
    only_inflows = bool(amounts) and values[0] > 0 and min(values) >= 0
    if only_inflows and amounts[0] not in timed and _starts_a_period_later(board, amounts[0]):
        flows = {period + 1: value for period, value in flows.items()}
    return tuple(flows.get(period, ZERO) for period in range(max(flows, default=-1) + 1))


def _run_until_the_next(board: Board, amounts: list[Amount], timed: dict[Amount, _Run]) -> None:
    """`buy for 900, get 60 a year, sell for 950 after 8 years`: the 60 comes eight times."""
    if len(amounts) == 3 and amounts[1] not in timed and amounts[1].repeats == 1:
        end, count = timed.get(amounts[2], (None, 1))
        if end and count == 1 and isinstance(board.next(amounts[1]), Frequency):
            timed[amounts[1]] = (1, end)


def _is_at_the_end(board: Board, amount: Amount) -> bool:
    words = board.after(amount)
    return any(w.has(Cue.END, Cue.LATER) and not board.next(w).has(Cue.OF) for w in words)


def _is_a_sale(board: Board, amount: Amount) -> bool:
    """What is sold after years of income is sold at the end of the last of them."""
    return any(word.has(Cue.SALE) for word in board.before(amount) + board.after(amount)[:1])


def _is_out_of_turn(
    board: Board, amount: Amount, amounts: list[Amount], timed: dict[Amount, _Run]
) -> bool:
    """A later flow that is `today`, or is so much `a year` for no stated time."""
    after = board.next(amount)
    recurs = isinstance(after, Frequency) and after.form == "per" and amount is not amounts[-1]
    is_today = after.has(Cue.NOW) and isinstance(board.next(after), Break | Amount)
    return is_today or (recurs and amount not in timed and amount.repeats == 1)


def _with_the_last_flow(board: Board, amount: Amount, step: int) -> int | None:
    """`… for 5 years, plus 300 at the end` falls in year 5; `30, 40 and 50` goes on."""
    if _is_at_the_end(board, amount):
        return step - 1
    if board.previous(amount, *_ADDED).has(Cue.PLUS) and not board.attempt.terse:
        board.attempt.fault("I cannot tell when this flow falls.", amount)
    return None


def _starts_a_period_later(board: Board, first: Amount) -> bool:
    """A command's first flow is today. With no outlay before it, a sentence's may not be."""
    told = board.says(Cue.END, Cue.RECEIVE) or (
        board.says(Cue.NOW, Cue.NEED) and not board.is_command
    )
    if board.attempt.terse and board.says(*LISTING) and not told:
        return False
    if any(word.has(Cue.NOW) for word in board.after(first)[:2]):
        pays_out = any(board.attempt.spelling(word) == "pay out" for word in board.phrases)
        if (way_of(board, first) is None and not first.signed) or pays_out:
            board.attempt.fault("Is this paid or received? Give the outflows a minus sign.", first)
        return False
    return board.attempt.either(
        (True, False), "Is the first flow today, or a period from now?", first
    )


def _times(board: Board, amounts: list[Amount], per_year: Fraction) -> dict[Amount, _Run]:
    """The amounts that the words place in time."""
    timed: dict[Amount, _Run] = {}
    times = [p for p in board.phrases if isinstance(p, Duration | Point) and board.is_free(p)]
    # `year 1: 500, year 2: 800` names each time before its flow.
    leading = (
        bool(times and amounts) and isinstance(times[0], Point) and times[0].span < amounts[0].span
    )
    for time in times:
        board.use(time)
        if (
            board.previous(time).has(Cue.DEFERRED)
            and times[-1] is not time
            and isinstance(times[times.index(time) + 1], Point)
        ):
            board.use(board.previous(time))  # `nothing for two years, then 900 in year three`
            continue
        place = bisect(amounts, time.span, key=lambda amount: amount.span)
        counts_next = (
            isinstance(time, Duration)
            and time.per_year is None
            and board.previous(board.beyond(time, 1)).has(Cue.OF)
        )
        opens_its_clause = (
            isinstance(time, Point)
            and isinstance(board.previous(time), Break)
            and isinstance(board.beyond(time, 1), Amount)
        )
        owners = (
            amounts[place : place + 1]
            if leading or counts_next or opens_its_clause
            else amounts[max(place - 1, 0) : place]
        )
        if (
            not owners
            or owners[0] in timed
            or (owners[0].repeats > 1 and isinstance(time, Duration))
        ):
            board.attempt.fault("I cannot tell which flow this time belongs to.", time)
            continue
        untimed = [amount for amount in amounts[:place] if amount not in timed]
        placed = _placed(board, time, owners[0], untimed, per_year)
        if placed is None:
            board.attempt.fault("This does not match the flows that are listed.", time)
        timed |= placed or {}
    return timed


def _placed(
    board: Board, time: Duration | Point, owner: Amount, untimed: list[Amount], per_year: Fraction
) -> dict[Amount, _Run] | None:
    """What the time says of its owner, or of the list that ends there; None if it does not fit."""
    ends_a_list = _is_a_list(board, untimed[-2:], 2)
    if isinstance(time, Point) and (count := len(time.numbers)) > 1:
        listed = untimed[-count:]
        if time.span < owner.span:  # `years 1 to 3 bring 50, 60 and 70`
            listed = [amount for amount in board.every(Amount) if amount.span > time.span][:count]
            ends_a_list = _is_a_list(board, listed[:2], 2)
        if time.per_year not in (per_year, None):
            return None
        if _is_a_list(board, listed, count) or (time.numbers[0] == 0 and len(listed) == count):
            return {
                amount: (number, 1) for amount, number in zip(listed, time.numbers, strict=True)
            }
        return None if ends_a_list else {owner: (time.numbers[0], count)}
    recurs = any(isinstance(p, Frequency) for p in board.after(owner) + board.before(owner))
    recurs = recurs and not (_is_a_sale(board, owner) and owner is board.every(Amount)[-1])
    if (moment := moment_of(board, time)) and not (recurs and isinstance(time, Duration)):
        board.use(*(word for word in board.before(time)[:2] if word.has(Cue.DUE)))
        step = moment.length.years(per_year) * per_year
        return {owner: (int(step), owner.repeats)} if step.denominator == 1 else None
    periods = (
        length_of(time).years(per_year) * per_year if isinstance(time, Duration) else Fraction(0)
    )
    if periods.denominator != 1 or not periods:
        return None
    if periods > 1 and _is_a_list(board, untimed[-int(periods) :], int(periods)):
        return {}  # `30, 40 and 50 over three years` only confirms the list.
    lasts = board.previous(time).has(Cue.FOR) and owner is not board.every(Amount)[0]
    repeats = (recurs or lasts or time.per_year is None) and not ends_a_list
    return {owner: (None, int(periods))} if repeats else None


def _is_a_list(board: Board, amounts: list[Amount], count: int) -> bool:
    """Whether these are `count` returns, with nothing but punctuation between them."""
    if len(amounts) != count:
        return False
    first = amounts[0]
    if first is board.every(Amount)[0] and (first.value < 0 or way_of(board, first) == -1):
        return False
    between = board.phrases[board.place(first) : board.place(amounts[-1])]
    return all(isinstance(p, Amount | Break) or p.has(Cue.AND, Cue.THEN) for p in between)
