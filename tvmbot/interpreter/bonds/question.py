"""A checked question about a bond."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal


@dataclass(frozen=True)
class BondQuestion:
    """Exactly one of `price`, `yield_rate` and `years` is None; it is solved for."""

    ask: Literal["price", "yield", "maturity", "duration", "modified duration"]
    face: Decimal
    #: Yearly, as a fraction of the face value.
    coupon_rate: Decimal
    #: Coupons a year; the yield is nominal at this frequency.
    per_year: Fraction
    price: Decimal | None
    yield_rate: Decimal | None
    years: Fraction | None
    currency: str | None = None

    @property
    def unknown(self) -> Literal["price", "yield", "maturity"]:
        if self.price is None:
            return "price"
        return "yield" if self.yield_rate is None else "maturity"
