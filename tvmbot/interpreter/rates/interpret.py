"""Reads a question that restates a rate: effective, nominal, continuous or real."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from tvmbot.engine.exact import ZERO, decimal
from tvmbot.engine.rates import MONTHLY, YEARLY, Compounding, Rate
from tvmbot.errors import Declined
from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.labels import tie_labels
from tvmbot.interpreter.clauses.percents import RATE_WORDS, compounding_phrases
from tvmbot.interpreter.rates.question import RateQuestion
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Frequency, Percent, Phrase
from tvmbot.limits import MAX_PERIODS

_KINDS = (Cue.EFFECTIVE, Cue.NOMINAL, Cue.APR)
_PIVOTS = (Cue.TO, Cue.CONVERT, Cue.WHAT, Cue.BECOME, Cue.IN)


def is_about_rates(board: Board) -> bool:
    a_year = all(d.count == d.per_year for d in board.free(Duration)) and board.says(Cue.INFLATION, *_KINDS)
    if board.free(Amount) or (board.free(Duration) and not a_year) or board.says(Cue.FV, Cue.PV, Cue.PMT, Cue.TERM):
        return False
    if board.says(Cue.DOUBLE, Cue.TRIPLE, Cue.QUADRUPLE):
        return False
    restating = board.says(*_KINDS, Cue.CONVERT, Cue.REAL, Cue.INFLATION, Cue.CONTINUOUS)
    if board.asked(Cue.SAVE, Cue.DEPOSIT, Cue.WITHDRAW, Cue.PAYMENT, Cue.AFFORD, Cue.OWE, Cue.GOAL):
        return restating and board.says(Cue.RATE, Cue.REAL, *_KINDS) and bool(board.asked(Cue.RATE, Cue.REAL, *_KINDS))
    return restating or (
        len(board.free(Percent)) == 1
        and bool(board.free(Frequency))
        and board.says(Cue.TO, Cue.WHAT)
    )


def interpret_rates(board: Board, base: RateQuestion | None) -> RateQuestion:
    board.pass_over_people()
    board.use(*(duration for duration in board.free(Duration) if duration.count == duration.per_year))
    if any(percent.value <= -1 for percent in board.free(Percent)):
        raise Declined(
            "A rate must be above -100%.", min(board.free(Percent), key=lambda p: p.value).span
        )
    if any(not Fraction(1, 1000) <= f.per_year <= MAX_PERIODS for f in board.free(Frequency)):
        raise Declined(f"That is past the limit of {MAX_PERIODS:,} periods.")
    if base:
        question = _changed(board, base)
    elif board.says(Cue.INFLATION, Cue.REAL):
        question = _fisher(board)
    else:
        question = _conversion(board)
    board.finish()
    kind = question.rate.compounding
    if isinstance(kind, Fraction) and question.rate.yearly - question.fee <= -decimal(kind):
        raise Declined("That rate loses 100% or more in a period.")
    return question


def _the_rate(board: Board) -> tuple[Percent, Fraction | None]:
    """The one unclaimed percentage, and the period that it is for if that is no year."""
    percents = board.free(Percent)
    if not percents:
        raise Declined("I still need the rate, such as `6%`.", suggestions=("apy 6% monthly",))
    board.use(percents[0])
    return percents[0], _period_of(board, percents[0])


def _period_of(board: Board, percent: Phrase) -> Fraction | None:
    after = board.next(percent, *RATE_WORDS, Cue.INFLATION, Cue.REAL)
    before = board.previous(percent, Cue.OF, Cue.KEY, Cue.RATE, Cue.INTEREST)
    named = board.next(after).has(Cue.RATE, Cue.INTEREST)
    if isinstance(after, Frequency) and board.is_free(after):
        if after.form in ("per", "adjective") or named:
            board.use(after)
            return None if after.per_year == 1 else after.per_year
    if (
        isinstance(before, Frequency)
        and board.is_free(before)
        and before is not board.previous(percent)
    ):
        if board.next(before).has(Cue.RATE, Cue.INTEREST) and not board.previous(before).has(
            Cue.WHAT
        ):
            board.use(before)
            return None if before.per_year == 1 else before.per_year
    return None


def _conversion(board: Board) -> RateQuestion:
    stated = compounding_phrases(board)
    percent, period = _the_rate(board)
    stated += [(f.per_year, f) for f in board.free(Frequency) if not _only_says_annual(board, f)]
    kinds = board.words(*_KINDS)
    sought = {
        phrase for phrase in [*kinds, *(p for _, p in stated)] if _is_sought(board, phrase, percent)
    }
    if not sought and kinds:
        sought = {_asked_kind(board, kinds, percent, period)}
    board.use(*kinds, *board.free(Frequency))
    from_effective = any(kind.has(Cue.EFFECTIVE) and kind not in sought for kind in kinds)
    to_effective = any(kind.has(Cue.EFFECTIVE) and kind in sought for kind in kinds)
    sources = {kind for kind, phrase in stated if phrase not in sought}
    targets = {kind for kind, phrase in stated if phrase in sought}
    if from_effective and not period:
        sources, targets = {YEARLY}, targets or sources
    elif to_effective and not sources and not period:
        sources, targets = targets, set()
    if period and not sources:
        sources = {period}
    if period and not targets and not to_effective:
        message = "Do you want the nominal or the effective yearly rate?"
        if board.says(Cue.COMPOUND, Cue.COMPOUNDING) and not sought:
            targets = {YEARLY}
        else:
            targets = sources if sought else {board.attempt.either((period, YEARLY), message)}
    if to_effective and not targets:
        targets = {YEARLY}
    if not sources and targets and not any(kind not in sought for kind in kinds):
        sources = {YEARLY}
    if "simple" in sources | targets or len(sources) > 1 or len(targets) > 1:
        raise Declined(
            "I cannot tell how the rate compounds.",
            suggestions=("convert 6% monthly to quarterly",),
        )
    if not (sources and targets):
        board.attempt.fault("I still need how often it compounds, or what to convert it to.")
    source = next(iter(sources), MONTHLY)
    target = next(iter(targets), MONTHLY if source == 1 else YEARLY)
    return RateQuestion("convert", Rate(percent.value * decimal(period or YEARLY), source), target)


def _only_says_annual(board: Board, frequency: Frequency) -> bool:
    beside = (board.next(frequency), board.previous(frequency))
    names = any(word.has(*_KINDS) for word in beside) or beside[0].has(Cue.RATE, Cue.INTEREST)
    return frequency.per_year == 1 and (names or frequency.form in ("per", "unit"))


def _is_sought(board: Board, phrase: Phrase, percent: Percent) -> bool:
    """Whether the phrase describes the rate that is wanted rather than the one that is given."""
    low, high = sorted((board.place(phrase), board.place(percent)))
    between = board.phrases[low + 1 : high]
    if phrase.span > percent.span:
        asked = (
            board.next(phrase, Cue.RATE, Cue.EARN, Cue.CONVERT).has(Cue.QUESTION_MARK)
            and board.previous(phrase) is not percent
        )
        return any(word.has(*_PIVOTS) for word in between) or (
            asked and phrase.has(*_KINDS) and not any(p.has(*_KINDS) for p in board.phrases[:low])
        )
    linked = any(
        word.has(
            Cue.FROM,
            Cue.FOR,
            Cue.ON,
            Cue.CONVERT,
            Cue.RECEIVE,
            Cue.PAUSE,
            Cue.QUESTION_MARK,
            Cue.EARN,
        )
        for word in between
    )
    return (
        linked
        or any(word.has(Cue.TO, Cue.WHAT) for word in board.before(phrase)[:2])
        and bool(between)
    )


def _asked_kind(board: Board, kinds: list, percent: Percent, period: Fraction | None) -> Phrase:  # type: ignore[type-arg]
    """No `to` or `from` shows the way: `apy 6% quarterly`, `6% apy monthly nominal`."""
    glued = board.next(percent)
    loose = [kind for kind in kinds if kind is not glued]
    if len(loose) == 1 and (loose[0].has(Cue.EFFECTIVE) or period or len(kinds) > 1):
        return loose[0]  # type: ignore[no-any-return]
    if (
        loose
        and len({kind.has(Cue.EFFECTIVE) for kind in loose}) == 1
        and loose[0].has(Cue.EFFECTIVE)
    ):
        return loose[0]  # type: ignore[no-any-return]
    rate = board.attempt.quote(percent).strip("“”")
    offers = (f"apy {rate} monthly", f"nominal from {rate} apy monthly")
    raise Declined("Is that the nominal rate or the effective one?", percent.span, offers)


def _fisher(board: Board) -> RateQuestion:
    stated = compounding_phrases(board)
    names = board.words(Cue.REAL, Cue.NOMINAL)
    asked = next((w for w in names if board.previous(w, Cue.EFFECTIVE).has(Cue.WHAT)), None)
    asked = asked or next(
        (
            w
            for w in names
            if board.next(w, Cue.RATE, Cue.INTEREST, Cue.NEED).has(Cue.QUESTION_MARK)
            and not isinstance(board.previous(w), Percent)
        ),
        None,
    )
    asked = asked or next(
        (w for w in names if not any(isinstance(board.beyond(w, s), Percent) for s in (1, -1))),
        None,
    )
    asked = asked or next((w for w in names if w is board.opener), None)
    labels = dict.fromkeys((Cue.INFLATION, Cue.TAX, Cue.FEE, Cue.REAL, Cue.NOMINAL), (Percent,))
    tied = tie_labels(board, labels, [asked] if asked else [])
    given = {cue: figure for cue, figure in tied if isinstance(figure, Percent)}
    if len(given) < len(tied):
        raise Declined("This gives one of the rates twice.", tied[-1][1].span)
    board.use(*([asked] if asked else []))
    board.take(Cue.INFLATION, Cue.TODAYS_MONEY, Cue.EFFECTIVE, Cue.APR, Cue.REAL, Cue.STEP_UP)
    if Cue.REAL in given and (Cue.NOMINAL in given or Cue.INFLATION not in given):
        raise Declined("Give inflation and one rate.", suggestions=("real rate 7% inflation 2%",))
    if Cue.INFLATION not in given:
        board.attempt.fault("I still need the inflation rate, such as `inflation 2%`.")
    to_nominal = Cue.REAL in given or (asked is not None and asked.has(Cue.NOMINAL))
    known = given.get(Cue.REAL) or given.get(Cue.NOMINAL)
    percent, period = (known, _period_of(board, known)) if known else _the_rate(board)
    inflation = given[Cue.INFLATION].value if Cue.INFLATION in given else Decimal("0.02")
    for cue in given.keys() - {Cue.REAL, Cue.NOMINAL}:
        if _period_of(board, given[cue]):
            board.attempt.fault("Give this by the year.", given[cue])
    board.use(*(f for f in board.free(Frequency) if f.per_year == 1))
    kinds = {kind for kind, _ in stated} or {period or YEARLY}
    fee, tax = (given[cue].value if cue in given else ZERO for cue in (Cue.FEE, Cue.TAX))
    if (
        len(kinds) > 1
        or "simple" in kinds
        or not 0 <= tax < 1
        or (to_nominal and kinds != {YEARLY})
    ):
        raise Declined("I cannot follow that.", suggestions=("real rate 7% inflation 2% tax 25%",))
    rate = Rate(percent.value * decimal(period or YEARLY), kinds.pop())
    return RateQuestion("nominal" if to_nominal else "real", rate, YEARLY, inflation, fee, tax)


def _changed(board: Board, base: RateQuestion) -> RateQuestion:
    question = base
    if base.ask != "convert":
        for cue, figure in tie_labels(
            board, dict.fromkeys((Cue.INFLATION, Cue.TAX, Cue.FEE), (Percent,))
        ):
            if isinstance(figure, Percent) and (cue is not Cue.TAX or 0 <= figure.value < 1):
                question = replace(question, **{cue.value: figure.value})  # type: ignore[arg-type]
            else:
                board.attempt.fault("The tax must be from 0% to under 100%.", figure)
    stated: list[tuple[Compounding, Phrase]] = compounding_phrases(board)
    if board.free(Percent):
        percent, period = _the_rate(board)
        rate = Rate(percent.value * decimal(period or YEARLY), period or base.rate.compounding)
        question = replace(question, rate=rate)
    stated += [(frequency.per_year, frequency) for frequency in board.free(Frequency)]
    if len(stated) == 1 and stated[0][0] != "simple" and base.ask != "nominal":
        kind, phrase = stated[0]
        board.use(phrase)
        if base.ask == "convert" and (
            board.says(Cue.TO) or (base.rate.compounding == 1 and base.target != 1)
        ):
            return replace(question, target=kind)
        return replace(question, rate=Rate(question.rate.yearly, kind))
    for _, phrase in stated:
        board.attempt.fault("I cannot tell how the rate compounds.", phrase)
    return question
