"""Reads a list of cash flows out of a question: their signs, and when each one falls."""

from decimal import Decimal
from fractions import Fraction

from tvmbot.engine.exact import ZERO
from tvmbot.errors import Declined
from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.times import moment_of
from tvmbot.interpreter.flows.reading import looks_like_a_count
from tvmbot.language.cues import LISTING, Cue
from tvmbot.language.phrases import Amount, Break, Day, Duration, Frequency, Phrase, Point
from tvmbot.limits import MAX_FLOWS
from tvmbot.model.flows import CashFlows

_OUT = (Cue.DEPOSIT, Cue.WITHDRAW, Cue.PAY, Cue.PRICE, Cue.LOAN, Cue.DOWN)
_IN = (Cue.RECEIVE, Cue.EARN, Cue.SAVE)
_TODAY = (Cue.NOW, Cue.HELD)


def read_series(board: Board) -> tuple[CashFlows, Fraction | None]:
    """The flows, and how many fall in a year if the question says so."""
    amounts = board.free(Amount)
    board.use(*amounts)
    if sum(amount.repeats for amount in amounts) > MAX_FLOWS:
        raise Declined(f"That is past the limit of {MAX_FLOWS:,} cash flows.")
    for amount in amounts:
        if amount.bare and looks_like_a_count(amount.value, amount.repeats):
            raise Declined("A repeat is written amount first, as in `500x3`.", amount.span)
    values = _signed(board, amounts)
    if board.free(Day):
        return _dated(board, amounts, values), None
    per_year = _frequency(board)
    flows = _periodic(board, amounts, values, per_year or Fraction(1))
    board.use(*board.free(Frequency))
    return CashFlows(flows), per_year


def _signed(board: Board, amounts: list[Amount]) -> list[Decimal]:
    """Signs are the user's. Without any, verbs give them: `invest 100, get 30, 40 and 50`."""
    ways = [_way(board, amount) for amount in amounts]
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
                board.attempt.fault("Is this paid or received? Give the outflows a minus sign.", amount)
            way = way or 1
        sign = way or sign
        values.append(amount.value * sign)
    return values


def _way(board: Board, amount: Amount) -> int | None:
    """-1 for money paid, 1 for money received, None where no word says."""
    if amount.signed:
        return None
    first = amount is board.every(Amount)[0]
    before, after = board.before(amount), board.after(amount)
    # A verb between two flows belongs to the second, but `investment` to the first.
    leads_on = isinstance(board.beyond(amount, 1), Amount)
    tail = after[:1] if first and after[:1] and after[0].has(Cue.DEPOSIT, Cue.PRICE) else [] if leads_on else after[:2]
    for word in [*before, *tail]:
        if word.has(*LISTING, Cue.DISCOUNT, Cue.FINANCE_RATE, Cue.RATE, Cue.WORTH):
            continue
        if (word.has(*_OUT) or (first and board.attempt.spelling(word).endswith("investment"))) and not word.has(Cue.RECEIVE):
            board.use(word)
            return -1
        if word.has(*_IN) or (word.has(Cue.HAVE) and not first):
            return 1
    buys_returns = leads_on and any(word.has(Cue.RECEIVE, Cue.EARN) for word in after)
    needs = any(word.has(Cue.NEED) for word in before) and board.says(Cue.RECEIVE)
    if first and (buys_returns or needs or any(word.has(Cue.UPFRONT) for word in [*before, *tail])):
        return -1
    return None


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
    board: Board, amounts: list[Amount], values: list[Decimal], per_year: Fraction
) -> tuple[Decimal, ...]:
    """Each flow is a period after the one before it, unless the words say when."""
    timed = _times(board, amounts, per_year)
    flows: dict[int, Decimal] = {}
    step = 0
    for amount, value in zip(amounts, values, strict=True):
        first, count = timed.get(amount, (None, amount.repeats))
        if first is None and amount is amounts[0] and amount in timed:
            first = 0 if board.says(Cue.DUE) else 1
        if first is not None and first < step - 1:
            board.attempt.fault("I cannot tell when this flow falls.", amount)
        step = step if first is None else first
        if step + count > MAX_FLOWS:
            raise Declined(f"That is past the limit of {MAX_FLOWS:,} cash flows.", amount.span)
        for period in range(step, step + count):
            flows[period] = flows.get(period, ZERO) + value
        step += count
    if amounts and amounts[0] not in timed and values[0] > 0 and min(values) >= 0:
        if board.says(Cue.END, Cue.RECEIVE) or not board.attempt.terse or not board.says(
            Cue.NPV, Cue.IRR, Cue.MIRR, Cue.PAYBACK
        ):
            today = any(word.has(*_TODAY) for word in board.after(amounts[0])[:1])
            if not today and board.attempt.either(
                (1, 0), "Is the first flow today, or a period from now?", amounts[0]
            ):
                flows = {period + 1: value for period, value in flows.items()}
    return tuple(flows.get(period, ZERO) for period in range(max(flows, default=-1) + 1))


def _times(
    board: Board, amounts: list[Amount], per_year: Fraction
) -> dict[Amount, tuple[int | None, int]]:
    """For the amounts that the words place: the first period, if named, and how many periods."""
    timed: dict[Amount, tuple[int | None, int]] = {}
    times = [p for p in board.phrases if isinstance(p, Duration | Point) and board.is_free(p)]
    leading = (
        bool(times)
        and isinstance(board.beyond(times[0], 1), Amount)
        and isinstance(times[0], Point)
        and not any(amount.span < times[0].span for amount in amounts)
    )
    for time in times:
        board.use(time)
        earlier = [a for a in amounts if a.span < time.span]
        later = [a for a in amounts if a.span > time.span]
        counts_next = (
            isinstance(time, Duration)
            and time.per_year is None
            and board.previous(board.beyond(time, 1)).has(Cue.OF)
        )
        owner = later[0] if later and (leading or counts_next) else earlier[-1] if earlier else None
        if owner is None or owner in timed or (owner.repeats > 1 and isinstance(time, Duration)):
            board.attempt.fault("I cannot tell which flow this time belongs to.", time)
        else:
            timed |= _placed(board, time, owner, [a for a in earlier if a not in timed], per_year)
    return timed


def _placed(
    board: Board, time: Duration | Point, owner: Amount, run: list[Amount], per_year: Fraction
) -> dict[Amount, tuple[int | None, int]]:
    recurs = any(isinstance(p, Frequency) for p in board.after(owner) + board.before(owner))
    if isinstance(time, Point) and len(time.numbers) > 1:
        listed = run[-len(time.numbers) :]
        from_today = time.numbers[0] == 0 and len(listed) == len(time.numbers)
        if (from_today or _is_a_list(board, listed, len(time.numbers))) and time.per_year in (per_year, None):
            return {a: (number, 1) for a, number in zip(listed, time.numbers, strict=True)}
        if time.per_year in (per_year, None) and not _is_a_list(board, run[-2:], 2):
            return {owner: (time.numbers[0], len(time.numbers))}
    elif (moment := moment_of(board, time)) and not (recurs and isinstance(time, Duration)):
        step = moment.length.years(per_year) * per_year
        board.use(*(word for word in board.before(time)[:2] if word.has(Cue.DUE)))
        if step.denominator == 1:
            return {owner: (int(step), owner.repeats)}
    elif isinstance(time, Duration):
        count = time.count * per_year / (time.per_year or per_year)
        if count.denominator == 1 and count > 0:
            if _is_a_list(board, run[-int(count) :], int(count)) and count > 1:
                return {}
            if (recurs or time.per_year is None) and not _is_a_list(
                board, run[-2:], 2, recurring=True
            ):
                return {owner: (None, int(count))}
    board.attempt.fault("This does not match the flows that are listed.", time)
    return {}


def _is_a_list(board: Board, amounts: list[Amount], count: int, *, recurring: bool = False) -> bool:
    """Whether these are `count` flows of one kind with nothing but punctuation between them."""
    if (
        len(amounts) != count
        or amounts[0] is board.every(Amount)[0]
        and (amounts[0].value < 0 or _way(board, amounts[0]) == -1)
    ):
        return False
    between: list[Phrase] = list(board.phrases[board.place(amounts[0]) : board.place(amounts[-1])])
    return all(
        isinstance(p, Amount | Break) or p.has(Cue.AND, *(() if recurring else (Cue.THEN,)))
        for p in between
    )
