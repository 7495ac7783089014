"""Reads a question about a bond."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from tvmbot.engine.exact import ZERO, decimal
from tvmbot.engine.rates import YEARLY
from tvmbot.errors import Declined
from tvmbot.interpreter.bonds.figures import Given, read_figures
from tvmbot.interpreter.bonds.question import BondQuestion
from tvmbot.interpreter.clauses.board import Board
from tvmbot.interpreter.clauses.figures.percents import compounding_phrases
from tvmbot.interpreter.clauses.guards.people import pass_over_people
from tvmbot.language.cues import Cue
from tvmbot.language.phrases import Amount, Duration, Frequency, Percent, Word

_EXAMPLE = ("bond 1000 coupon 5% semiannual 10y yield 6%",)
# These only repeat what the figures show.
_IMPLIED = (
    Cue.YTM,
    Cue.COUPON,
    Cue.NO_COUPON,
    Cue.FACE,
    Cue.PV,
    Cue.TERM,
    Cue.NOMINAL,
    Cue.ARREARS,
)


def is_about_a_bond(board: Board) -> bool:
    if board.says(Cue.FV):
        return False
    if board.says(Cue.COUPON, Cue.YTM, Cue.NO_COUPON):
        return True
    if board.says(Cue.FACE) and len(board.free(Percent)) == 2 and board.says(Cue.PRICE, Cue.WORTH):
        return not board.says(Cue.INFLATION, Cue.THEN, Cue.LOAN)
    priced = board.says(Cue.FACE, Cue.DURATION, Cue.MODIFIED) or len(board.free(Percent)) > 1
    a_holding = board.says(Cue.INFLATION, Cue.THEN, Cue.SIMPLE)
    return board.says(Cue.BOND) and (priced or board.opener.has(Cue.BOND)) and not a_holding


def interpret_bond(board: Board, base: BondQuestion | None, currency: str | None) -> BondQuestion:
    pass_over_people(board)
    per_year = _coupon_frequency(board)
    given = read_figures(board, is_change=base is not None)
    bond = base or _fresh(board, given, per_year)
    bond = replace(bond, per_year=per_year or bond.per_year, currency=currency)
    if face := given.get("face"):
        bond = replace(bond, face=face.value)
    if "coupon" in given or board.says(Cue.NO_COUPON):
        bond = replace(bond, coupon_rate=_coupon_rate(board, given.get("coupon"), bond))
    if price := given.get("price"):
        value = price.value * bond.face if isinstance(price, Percent) else price.value
        bond = replace(
            bond, price=value, yield_rate=bond.yield_rate if bond.years is None else None
        )
    if rate := given.get("yield"):
        kept = bond.price if price or bond.years is None else None
        bond = replace(bond, yield_rate=rate.value, price=kept)
    for length in board.free(Duration)[:1]:
        board.use(length)
        bond = replace(bond, years=length.count / (length.per_year or bond.per_year))
    bond = _with_its_ask(board, bond, base)
    board.take(*_IMPLIED)
    board.use(*(word for word in board.words(Cue.DUE) if board.next(word).has(Cue.IN)))
    board.take_interest_paid()
    board.finish()
    return bond


def _fresh(board: Board, given: Given, per_year: Fraction | None) -> BondQuestion:
    """What is missing is faulted, and filled with an example for the offer."""
    attempt, price, coupon = board.attempt, given.get("price"), given.get("coupon")
    no_coupon = board.says(Cue.NO_COUPON) or (coupon is not None and not coupon.value)
    if "face" not in given:
        attempt.fault("I still need the face value, such as “face 1000”.")
    if not (coupon or no_coupon):
        attempt.fault("I still need the coupon, such as “coupon 5%” or “zero coupon”.")
    if per_year is None and not no_coupon:
        per_year = attempt.either((Fraction(2), YEARLY), "How often is the coupon paid?")
    face = Decimal(100 if price and price.value < 200 else 1000)
    return BondQuestion("price", face, Decimal("0.05"), per_year or YEARLY, None, None, None)


def _coupon_frequency(board: Board) -> Fraction | None:
    found = {kind for kind, _ in compounding_phrases(board)}
    frequencies = [often for often in board.free(Frequency) if often.form != "unit"]
    board.use(*board.free(Frequency))
    for often in frequencies:
        if (
            often.form == "per"
            and often.per_year != 1
            and isinstance(board.previous(often), Percent)
        ):
            raise Declined("Give the coupon and the yield by the year.", often.span, _EXAMPLE)
    # In `5% a year, paid twice a year` the first one is the rate's.
    paid = {
        often.per_year for often in frequencies if often.per_year != 1 or often.form == "adverb"
    }
    found = found | paid or {often.per_year for often in frequencies}
    if len(found) > 1 or any(isinstance(kind, str) for kind in found):
        raise Declined("A bond's yield compounds as often as its coupon is paid.", None, _EXAMPLE)
    return next((kind for kind in found if isinstance(kind, Fraction)), None)


def _coupon_rate(board: Board, coupon: Amount | Percent | None, bond: BondQuestion) -> Decimal:
    if coupon and coupon.value and board.says(Cue.NO_COUPON):
        board.attempt.fault("A zero-coupon bond has no coupon.", coupon)
    if not isinstance(coupon, Amount):
        return coupon.value if coupon else ZERO
    if not bond.face:
        raise Declined("The face value must be above zero.")
    times = bond.per_year
    each = [p for p in board.after(coupon)[:2] if isinstance(p, Frequency) and p.form == "per"]
    if times != 1 and not any(often.per_year == times for often in each):
        times = board.attempt.either((times, YEARLY), "Is that each coupon, or a year's?", coupon)
    return coupon.value * decimal(times) / bond.face


def _with_its_ask(board: Board, bond: BondQuestion, base: BondQuestion | None) -> BondQuestion:
    if [bond.price, bond.yield_rate, bond.years].count(None) != 1:
        raise Declined("Give two of price, yield and maturity; I find the third.", None, _EXAMPLE)
    if bond.years is None and not base and not board.says(Cue.TERM, Cue.LENGTH, Cue.PERIODS):
        board.attempt.fault("I still need the time to maturity, such as “10y”.")
    for word in board.asked(Cue.DISCOUNT, Cue.PAYMENT, Cue.INTEREST) + board.said(Cue.COUPON):
        leads = [w for w in board.before(word) if isinstance(w, Word) and not w.has(Cue.EACH)]
        if leads and leads[0].has(Cue.WHAT) and not word.has(Cue.RATE):
            board.attempt.fault("For a bond I give the price, yield, maturity or duration.", word)
    modified, macaulay = board.take(Cue.MODIFIED), board.take(Cue.DURATION)
    if modified or macaulay:
        return replace(bond, ask="modified duration" if modified else "duration")
    if base and "duration" in base.ask:
        return bond
    return replace(
        bond, ask="price" if bond.price is None else "maturity" if bond.years is None else "yield"
    )
