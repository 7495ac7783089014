"""Terms, ages and the other times of a question."""

from fractions import Fraction
from typing import NamedTuple

from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.draft import Draft
from tvmbot.interpreter.terms import Length, Periods
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Break, Duration, Frequency, Phrase, Point

_OLDEST = 120
_LEADS_TO_AGE = (Cue.TO, Cue.UNTIL, Cue.AT, Cue.FROM, Cue.RETIRE, Cue.GOAL)
_ENDS = (Cue.END, Cue.OF, Cue.FOR, Cue.KEY)


class Moment(NamedTuple):
    """A time that marks when something happens, not how long it lasts."""

    phrase: Phrase
    length: Length
    #: `after 5y`
    after: bool
    #: `from year 6`
    onward: bool


def length_of(duration: Duration) -> Length:
    return Length(duration.count, duration.per_year)


def moment_of(board: Board, phrase: Phrase) -> Moment | None:
    """`in 5y`, `after 60 payments`, `at the end of year 3`, `5 years from now`."""
    lead = board.before(phrase)
    hinge = next((p for p in lead if not p.has(*_ENDS)), phrase)
    onward = hinge.has(Cue.FROM, Cue.START) or (
        hinge.has(Cue.IN, Cue.AT, Cue.AFTER) and board.previous(hinge).has(Cue.START)
    )
    if isinstance(phrase, Point) and len(phrase.numbers) == 1:
        at_start = any(p.has(Cue.DUE, Cue.START) and board.next(p).has(Cue.OF) for p in lead[:2])
        number = phrase.numbers[0] - (at_start and phrase.per_year is not None)
        length = Length(Fraction(number), phrase.per_year)
        return Moment(phrase, length, hinge.has(Cue.AFTER), onward and not at_start)
    if not isinstance(phrase, Duration):
        return None
    tail = board.next(phrase)
    trailing = tail.has(Cue.HENCE, Cue.AGO) or (
        tail.has(Cue.IN, Cue.ON) and not isinstance(board.next(tail), Duration | Amount | Point)
    )
    at_end = any(p.has(Cue.END) for p in lead[:2])
    if onward or trailing or at_end or hinge.has(Cue.IN, Cue.AT, Cue.AFTER, Cue.UNTIL):
        return Moment(phrase, length_of(phrase), hinge.has(Cue.AFTER), onward)
    return None


def time_beside(board: Board, phrase: Phrase) -> Moment | None:
    """The moment that follows the phrase, or else leads its clause."""
    for step in (1, -1):
        time = board.beyond(phrase, step)
        if step == -1 and isinstance(time, Break):
            time = board.previous(time)
        moment = moment_of(board, time) if board.is_free(time) else None
        opens_clause = isinstance(board.beyond(time, -1), Break) or board.beyond(time, -1).has(
            Cue.AND, Cue.THEN, Cue.PAUSE
        )
        if moment and (step == 1 or opens_clause):
            return moment
    return None


def read_ages(draft: Draft) -> None:
    board = draft.board
    could_be = [
        amount
        for amount in board.free(Amount)
        if amount.bare and amount.value <= _OLDEST and not _is_recurring(board, amount)
    ]
    named = [
        amount
        for amount in could_be
        if board.previous(amount, Cue.KEY, Cue.OF, Cue.NOW).has(Cue.AGE)
        or board.next(amount).has(Cue.OLD)
        or board.previous(amount, Cue.AT, Cue.UNTIL).has(Cue.RETIRE)
    ]
    named = named or _unnamed_ages(board, could_be)
    if not named:
        return
    ages = [a for a in could_be if a in named or board.previous(a).has(*_LEADS_TO_AGE)]
    ends = [age for age in ages if board.previous(age, Cue.AGE).has(Cue.TO, Cue.UNTIL)]
    if ends and len(ages) > 1 and min(a.value for a in ends) <= min(a.value for a in ages):
        board.attempt.fault("The later age must be the greater one.", ends[0])
    for age in ages:
        near = (board.next(age), board.previous(age), board.next(age, Cue.OLD))
        board.use(*(word for word in near if word.has(Cue.OLD, Cue.NOW)))
    draft.set("ages", tuple(sorted({Fraction(age.value) for age in ages})), *ages)


def _unnamed_ages(board: Board, could_be: list[Amount]) -> list[Amount]:
    """`starting at 25 … by 60`, in a question that has other amounts and no term."""
    first = [a for a in could_be if board.previous(a).has(Cue.AT, Cue.FROM) and a.value >= 16]
    last = [a for a in could_be if board.previous(a).has(Cue.UNTIL)]
    fits = len(first) == len(last) == 1 and len(board.free(Amount)) > 2 and not board.free(Duration)
    return first + last if fits and not board.says(Cue.TERM) else []


def _is_recurring(board: Board, amount: Amount) -> bool:
    after = board.next(amount)
    named = board.previous(amount).has(Cue.AGE, Cue.TO, Cue.UNTIL, Cue.AT)
    return isinstance(after, Frequency) and (after.form == "per" or not named)


def read_bare_terms(draft: Draft) -> None:
    """`n=120`, `years=10` and `from 2010 to 2020` give a term with no unit on it."""
    board = draft.board
    amounts = [amount for amount in board.free(Amount) if amount.bare]
    for amount in amounts:
        label = board.previous(amount, Cue.KEY)
        keyed = board.previous(amount).has(Cue.KEY)
        if label.has(Cue.PERIODS) or (keyed and label.has(Cue.TERM) and label is not board.opener):
            draft.set("term", Length(Fraction(amount.value), None), amount, label)
        elif keyed and isinstance(label, Frequency) and label.form == "unit":
            draft.set("term", Length(Fraction(amount.value), label.per_year), amount, label)
    dated = [a for a in amounts if 1900 <= a.value <= 2150 and a.value % 1 == 0]
    dated = [a for a in dated if "," not in board.attempt.quote(a) and board.is_free(a)]
    sure = [year for year in dated if board.previous(year).has(Cue.IN, Cue.UNTIL)]
    sure = [year for year in sure if not board.previous(board.previous(year)).has(Cue.GROW, Cue.STEP_UP)]
    spanned = [y for y in dated if y in sure or board.previous(y).has(Cue.FROM, Cue.TO, Cue.AND)]
    others = len(board.free(Amount)) - len(spanned)
    if len(spanned) == 2 and others and not board.free(Duration) and not board.says(Cue.TERM):
        if spanned[1].value <= spanned[0].value:
            board.attempt.fault("Give the earlier year first.", spanned[1])
        years = abs(Fraction(spanned[1].value - spanned[0].value))
        draft.set("term", Length(years), *spanned)
    elif sure:
        board.attempt.fault("I count time in lengths such as `10y`, not by the calendar.", sure[0])
        board.use(*sure)


def read_first_payment(draft: Draft, *, of_a_loan: bool = False) -> None:
    """`first payment in 5y`, `starting in year 3`, `in years 5-14`."""
    board = draft.board
    for point in board.free(Point):
        if not board.is_free(point) or (of_a_loan and (point.numbers, point.per_year) != ((1,), None)):
            continue
        if point.numbers == (1,) and point.per_year is None:
            if board.next(point).has(Cue.OF) and isinstance(board.next(point, Cue.OF), Frequency):
                continue  # `the 1st of each month` is timing.
            moment = _moment_after_first(board, point)
            if moment:
                _set_first_payment(draft, moment, point)
            elif board.take(Cue.NOW) if _is_followed_by_now(board, point) else None:
                draft.set("due", True, point)
            elif isinstance(board.beyond(point, 1), Amount):
                board.use(point)
        elif point.numbers == (1,) and isinstance(board.beyond(point, 1), Amount):
            if draft.sources.get("payment") is board.beyond(point, 1):
                draft.set("first_payment", Length(Fraction(1), point.per_year), point)
        elif len(point.numbers) > 1 and point.per_year:
            first = Length(Fraction(point.numbers[0]), point.per_year)
            draft.set("first_payment", first, point)
            draft.set("term", Length(Fraction(len(point.numbers)), point.per_year), point)
    for time in () if of_a_loan else (*board.free(Duration), *board.free(Point)):
        moment = moment_of(board, time)
        stream_starts = isinstance(time, Point) and time.per_year is not None and isinstance(board.beyond(time, -1), Amount)
        if moment and (moment.onward or (stream_starts and "payment" in draft)):
            if moment.onward or draft.sources.get("payment") is board.beyond(time, -1):
                _set_first_payment(draft, moment)


def _is_followed_by_now(board: Board, point: Point) -> bool:
    return board.next(point, Cue.PAYMENT, Cue.PAY, Cue.DEPOSIT, Cue.WITHDRAW, Cue.DUE).has(Cue.NOW)


def _moment_after_first(board: Board, first: Point) -> Moment | None:
    time = board.beyond(first, 1)
    return moment_of(board, time) if board.is_free(time) else None


def _set_first_payment(draft: Draft, moment: Moment, *words: Phrase) -> None:
    board = draft.board
    name = "first_payment"
    if moment.after and not words:
        message = "Is the first payment at that time, or a period later?"
        name = board.attempt.either(("first_payment", "deferred"), message, moment.phrase)
    lead = [p for p in board.before(moment.phrase) if p.has(Cue.START, Cue.END, Cue.DUE)]
    tail = [p for p in board.after(moment.phrase)[:1] if p.has(Cue.HENCE)]
    draft.set(name, moment.length, moment.phrase, *words, *lead, *tail)


def distinct_lengths(board: Board) -> set[Fraction]:
    return {d.count / d.per_year for d in board.free(Duration) if d.per_year}


def read_term(draft: Draft) -> None:
    """Every length still unclaimed is the term, so they must agree."""
    board = draft.board
    if word := board.take(Cue.FOREVER):
        draft.set("forever", True, word)
    lengths = [(length_of(duration), duration) for duration in board.free(Duration)]
    points = [(p, moment_of(board, p)) for p in board.free(Point) if p.per_year]
    timed: list[tuple[Length, Phrase]] = [*lengths, *((m.length, p) for p, m in points if m)]
    per_year = draft.get("per_year") or Fraction(12)
    for length, phrase in timed:
        said = draft.get("term")
        same = said and said.years(per_year) == length.years(per_year)
        lead = board.before(phrase)[:2] if isinstance(phrase, Point) else []
        draft.set("term", said if same else length, phrase, *(p for p in lead if p.has(Cue.DUE)))


def read_loan_times(draft: Draft, ask: str | None) -> None:
    """When extra payments start, and the moment or periods that are asked about."""
    board = draft.board
    times = [p for p in board.phrases if isinstance(p, Duration | Point) and board.is_free(p)]
    moments = [moment for time in times if (moment := moment_of(board, time))]
    if "extra" in draft:
        near = time_beside(board, draft.sources["extra"])
        starts = [m for m in moments if m.after or m.onward]
        start = near if near in starts else next(iter(starts), None)
        if start and (ask not in ("balance", "balloon") or len(moments) > 1):
            count, per_year = start.length
            numbered = start.onward and isinstance(start.phrase, Point)
            lead = [p for p in board.before(start.phrase) if p.has(Cue.START, Cue.DUE)]
            draft.set("extra_after", Length(count - numbered, per_year), start.phrase, *lead)
            moments.remove(start)
    lengths = sorted(board.free(Duration), key=lambda d: length_of(d).years(Fraction(12)))
    if ask == "balance" and not moments and len(lengths) == 2:
        if not board.next(lengths[0], Cue.PAYMENT, Cue.PMT).has(Cue.LEFT):
            draft.set("after", length_of(lengths[0]), lengths[0])
    elif ask in ("balance", "balloon") and moments:
        moment = min(moments, key=lambda m: m.length.years(Fraction(12)))
        draft.set("after", moment.length, moment.phrase, *board.words(Cue.AGO))
    elif ask in ("interest", "principal", "total paid"):
        _read_periods_asked(draft, [time for time in times if board.is_free(time)])


def _read_periods_asked(draft: Draft, times: list[Duration | Point]) -> None:
    board = draft.board
    for time in times:
        if isinstance(time, Point):
            first = 1 if board.previous(time, *_ENDS).has(Cue.AFTER, Cue.UNTIL) else time.numbers[0]
            draft.set("during", Periods(first, time.numbers[-1], time.per_year), time)
    lengths = [time for time in times if isinstance(time, Duration)]
    leads = (Cue.IN, Cue.AFTER, Cue.FOR, Cue.UNTIL)
    if len({length_of(d).years(Fraction(12)) for d in lengths}) == 2:
        part = min(lengths, key=lambda d: length_of(d).years(Fraction(12)))
        if board.previous(part).has(*leads) and part.count.denominator == 1:
            draft.set("during", Periods(1, int(part.count), part.per_year), part)
