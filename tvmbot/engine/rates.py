"""Interest rates, and the sums that level payments make."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from tvmbot.engine.exact import ONE, decimal

#: Times a year, or one of the two kinds that have no period.
Compounding = Fraction | Literal["continuous", "simple"]

YEARLY = Fraction(1)
MONTHLY = Fraction(12)

# Below this, (1 + rate)^n - 1 has lost its digits, and the rate changes no shown figure.
_NEGLIGIBLE = Decimal("1e-30")


@dataclass(frozen=True)
class Rate:
    """A nominal yearly rate. An effective rate is one that compounds yearly."""

    yearly: Decimal
    compounding: Compounding = YEARLY

    @classmethod
    def from_force(cls, force: Decimal, compounding: Compounding) -> "Rate":
        """The rate that grows money as the continuous rate `force` does."""
        if isinstance(compounding, str):
            return cls(force, compounding)
        times = decimal(compounding)
        return cls(((force / times).exp() - 1) * times, compounding)

    def growth(self, years: Fraction) -> Decimal:
        """What 1 becomes in `years`."""
        if isinstance(self.compounding, Fraction):
            base = 1 + self.yearly / decimal(self.compounding)
            return base ** decimal(years * self.compounding)
        accrued = self.yearly * decimal(years)
        return accrued.exp() if self.compounding == "continuous" else 1 + accrued

    def per_period(self, per_year: Fraction) -> Decimal:
        if per_year == self.compounding:
            return self.yearly / decimal(per_year)
        return self.growth(1 / per_year) - 1

    @property
    def effective(self) -> Decimal:
        return self.per_period(YEARLY)

    def restated(self, compounding: Compounding) -> "Rate":
        if isinstance(compounding, Fraction):
            return Rate(self.per_period(compounding) * decimal(compounding), compounding)
        if compounding == self.compounding:
            return self
        return Rate(self.growth(YEARLY).ln(), compounding)


def geometric_sum(ratio: Decimal, terms: Decimal | int) -> Decimal:
    """1 + ratio + … + ratio^(terms - 1), extended smoothly to fractional terms."""
    if abs(ratio - 1) < _NEGLIGIBLE or not terms:
        return Decimal(terms)
    return (ratio**terms - 1) / (ratio - 1)


def annuity_factor(rate: Decimal, periods: Decimal | int) -> Decimal:
    """The value, one period before the first, of `periods` payments of 1."""
    discount = ONE / (1 + rate)
    return discount * geometric_sum(discount, periods)


def real_rate(nominal: Decimal, inflation: Decimal) -> Decimal:
    return (1 + nominal) / (1 + inflation) - 1


def with_inflation(real: Decimal, inflation: Decimal) -> Decimal:
    return (1 + real) * (1 + inflation) - 1
