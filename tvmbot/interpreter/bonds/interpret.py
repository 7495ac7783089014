"""Reads a question about a bond."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from tvmbot.engine.exact import ZERO, decimal
from tvmbot.errors import Declined
from tvmbot.interpreter.bonds.question import BondQuestion
from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.labels import Kinds, tie_labels
from tvmbot.interpreter.clauses.percents import compounding_phrases
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Frequency, Percent, Phrase

_NAMES = {
    Cue.FACE: "face",
    Cue.PRICE: "price",
    Cue.COUPON: "coupon",
    Cue.YTM: "yield",
    Cue.RATE: "yield",
}
_EXAMPLE = "bond 1000 coupon 5% semiannual 10y yield 6%"


def is_about_a_bond(board: Board) -> bool:
    if board.says(Cue.COUPON, Cue.YTM, Cue.NO_COUPON):
        return not board.says(Cue.FV)
    priced = board.says(Cue.FACE, Cue.DURATION, Cue.MODIFIED) or len(board.free(Percent)) > 1
    return (
        board.says(Cue.BOND)
        and (priced or board.opener.has(Cue.BOND))
        and not board.says(Cue.FV, Cue.INFLATION, Cue.THEN)
    )


def interpret_bond(board: Board, base: BondQuestion | None, currency: str | None) -> BondQuestion:
    board.pass_over_people()
    per_year = _coupon_frequency(board)
    figures = _figures(board, base)
    said: dict[str, Any] = {"currency": currency}
    face = (
        figures["face"].value
        if "face" in figures
        else base.face
        if base
        else _assumed_face(board, figures)
    )
    if price := figures.get("price"):
        said["price"] = price.value * face if isinstance(price, Percent) else price.value
    if rate := figures.get("yield"):
        said["yield_rate"] = rate.value
    if durations := board.free(Duration):
        board.use(durations[0])
    no_coupon = board.take(Cue.NO_COUPON)
    coupon = figures.get("coupon")
    if per_year is None and base is None:
        zero = no_coupon or (coupon and not coupon.value)
        message = "How often is the coupon paid?"
        per_year = (
            Fraction(1) if zero else board.attempt.either((Fraction(2), Fraction(1)), message)
        )
    per_year = per_year or (base.per_year if base else Fraction(1))
    if durations:
        said["years"] = durations[0].count / (durations[0].per_year or per_year)
    if coupon and no_coupon and coupon.value:
        board.attempt.fault("A zero-coupon bond has no coupon.", coupon)
    if coupon or no_coupon:
        said["coupon_rate"] = _coupon_rate(board, coupon, face, per_year)
    elif base is None:
        board.attempt.fault("I still need the coupon, such as `coupon 5%` or `zero coupon`.")
    measure = (
        "modified duration"
        if board.take(Cue.MODIFIED)
        else "duration"
        if board.says(Cue.DURATION)
        else None
    )
    board.take(Cue.DURATION, Cue.YTM, Cue.COUPON, Cue.PV, Cue.TERM, Cue.NOMINAL, Cue.ARREARS)
    board.use(*(f for f in board.free(Frequency) if f.form == "unit"))
    board.finish()
    start = base or BondQuestion("price", face, Decimal("0.05"), per_year, None, None, None)
    return _with_unknown(
        board, replace(start, face=face, per_year=per_year, **said), said, measure, base
    )


def _coupon_frequency(board: Board) -> Fraction | None:
    stated = compounding_phrases(board)
    frequencies = [f for f in board.free(Frequency) if f.form != "unit"]
    board.use(*frequencies)
    # `5% a year, paid twice a year`
    of_a_rate = [
        f for f in frequencies if f.per_year == 1 and f.form != "adverb" and len(frequencies) > 1
    ]
    if any(
        f.form == "per" and f.per_year != 1 and isinstance(board.previous(f), Percent)
        for f in frequencies
    ):
        raise Declined("Give the coupon and the yield by the year.", suggestions=(_EXAMPLE,))
    found = {kind for kind, _ in stated} | {f.per_year for f in frequencies if f not in of_a_rate}
    found = found or {f.per_year for f in of_a_rate}
    if len(found) > 1 or any(isinstance(kind, str) for kind in found):
        raise Declined(
            "A bond's yield compounds as often as its coupon is paid.", suggestions=(_EXAMPLE,)
        )
    return next((kind for kind in found if isinstance(kind, Fraction)), None)


def _figures(board: Board, base: BondQuestion | None) -> dict[str, Amount | Percent]:
    """The face, price, coupon and yield, as far as they are given."""
    kinds: dict[Cue, Kinds] = {Cue.FACE: (Amount,), Cue.COUPON: (Percent,)}
    percents, amounts = len(board.free(Percent)), len(board.free(Amount))
    if (
        amounts + percents > 2
        and percents < 2
        and not board.says(Cue.NO_COUPON)
        and _coupon_is_money(board)
    ):
        kinds[Cue.COUPON] = (Amount,)
        amounts, percents = amounts - 1, percents + 1
    if amounts > 1 or base or (percents < 2 and not board.says(Cue.FACE, Cue.NO_COUPON)):
        kinds[Cue.PRICE] = (Amount,)
    if percents > 1 or base or board.says(Cue.NO_COUPON):
        kinds |= dict.fromkeys((Cue.YTM, Cue.RATE), (Percent,))
    found: dict[str, Amount | Percent] = {}
    asked = [
        word
        for word in board.words(Cue.PRICE)
        if board.next(word).has(Cue.OF, Cue.BOND) and word is board.opener
    ]
    for cue, figure in tie_labels(board, kinds, asked):
        _put(board, found, _NAMES[cue], figure)
    for percent in board.free(Percent):
        near = board.before(percent)[:2]
        if any(word.has(Cue.PRICE) for word in near) and percent.value > Decimal("0.4"):
            _put(board, found, "price", percent)
        elif any(
            word.has(Cue.RECEIVE)
            and not word.has(Cue.RATE)
            and "yield" not in board.attempt.quote(word).lower()
            for word in near
        ) or board.next(percent).has(Cue.BOND):
            _put(board, found, "coupon", percent)
    for percent in board.free(Percent):
        has_coupon = "coupon" in found or board.says(Cue.NO_COUPON) or base
        told = any(
            word.has(Cue.AT, Cue.EARN, Cue.DISCOUNT, Cue.NEED) for word in board.before(percent)[:2]
        )
        if has_coupon or (percents > 1 and told and "yield" not in found):
            _put(board, found, "yield", percent)
    for percent in board.free(Percent):
        if "yield" in found or percents == 1:
            _put(board, found, "coupon", percent)
    for amount in board.free(Amount):
        bought = any(
            word.has(Cue.DEPOSIT, Cue.AT, Cue.FOR, Cue.PAY) for word in board.before(amount)[:2]
        )
        if "face" in found or (bought and not board.next(amount).has(Cue.BOND)):
            _put(board, found, "price", amount)
        elif (
            "price" in found
            or len(board.free(Amount)) == 1
            or board.next(amount).has(Cue.BOND)
            or board.previous(amount).has(Cue.BOND)
        ):
            _put(board, found, "face", amount)
    return found


def _coupon_is_money(board: Board) -> bool:
    beside = [
        p
        for word in board.words(Cue.COUPON)
        for p in (board.beyond(word, 1), board.beyond(word, -1))
    ]
    return len(board.free(Amount)) + len(board.free(Percent)) == 3 and (
        not any(isinstance(p, Percent) for p in beside)
        or (
            len(board.free(Amount)) == 2
            and any(
                isinstance(board.next(w, Cue.OF, Cue.KEY), Amount) for w in board.words(Cue.COUPON)
            )
            and not any(isinstance(board.previous(w), Percent) for w in board.words(Cue.COUPON))
        )
    )


def _put(board: Board, found: dict[str, Amount | Percent], name: str, figure: Phrase) -> None:
    board.use(figure)
    if name in found or not isinstance(figure, Amount | Percent):
        board.attempt.fault(f"This gives more than one {name}.", figure)
    else:
        found[name] = figure


def _assumed_face(board: Board, figures: dict[str, Amount | Percent]) -> Decimal:
    board.attempt.fault("I still need the face value, such as `face 1000`.")
    price = figures.get("price")
    return Decimal(100 if price and price.value < 200 else 1000)


def _coupon_rate(
    board: Board, coupon: Amount | Percent | None, face: Decimal, per_year: Fraction
) -> Decimal:
    if coupon is None or isinstance(coupon, Percent):
        return coupon.value if coupon else ZERO
    if not face:
        raise Declined("The face value must be above zero.")
    times = per_year
    if per_year != 1 and not any(isinstance(p, Frequency) and p.per_year == per_year and p.form == "per" for p in board.after(coupon)[:2]):
        times = board.attempt.either(
            (per_year, Fraction(1)), "Is that each coupon, or a year's?", coupon
        )
    return coupon.value * decimal(times) / face


def _with_unknown(
    board: Board,
    question: BondQuestion,
    said: dict[str, Any],
    measure: Any,
    base: BondQuestion | None,
) -> BondQuestion:
    asks: dict[str, Any] = {"price": "price", "yield_rate": "yield", "years": "maturity"}
    missing = [name for name in asks if getattr(question, name) is None]
    if (
        not missing
        and base
        and (rival := {"price": "yield_rate", "yield_rate": "price"}.keys() - said.keys())
    ):
        missing = [rival.pop()]
        question = replace(question, **{missing[0]: None})  # type: ignore[arg-type]
    if len(missing) != 1:
        raise Declined(
            "Give two of price, yield and maturity; I find the third.", suggestions=(_EXAMPLE,)
        )
    if base and "duration" in base.ask:
        measure = measure or base.ask
    if missing == ["years"] and not base and not board.says(Cue.TERM, Cue.LENGTH, Cue.PERIODS):
        board.attempt.fault("I still need the time to maturity, such as `10y`.")
    return replace(question, ask=measure or asks[missing[0]])
