from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvmbot.engine.bonds import Bond, duration, solve_periods, solve_yield
from tvmbot.engine.exact import precise


def scaled(low, high, places):
    return st.integers(low, high).map(lambda units: Decimal(units).scaleb(-places))


def bonds(periods):
    frequencies = st.sampled_from([1, 2, 12]).map(Fraction)
    return st.builds(
        Bond, scaled(1, 10**6, 0), scaled(0, 150, 3), frequencies, scaled(-50, 300, 3), periods
    )


@given(bonds(scaled(1, 60, 0)))
def test_price_and_modified_duration_agree_with_mpmath(bond):
    times, count = int(bond.per_year), int(bond.periods)

    def price(rate):
        coupon = int(bond.face) * mpmath.mpf(str(bond.coupon_rate)) / times
        coupons = sum(coupon / (1 + rate / times) ** number for number in range(1, count + 1))
        return coupons + int(bond.face) / (1 + rate / times) ** count

    with precise(), mpmath.workdps(40):
        rate = mpmath.mpf(str(bond.yield_rate))
        sensitivity = -mpmath.diff(price, rate) / price(rate)
        assert float(bond.price) == pytest.approx(float(price(rate)), rel=1e-14)
        assert float(duration(bond).modified) == pytest.approx(float(sensitivity), rel=1e-14)


@given(bonds(scaled(1, 600, 1)))
def test_yield_and_maturity_come_back_from_the_price_of_any_term(bond):
    with precise():
        assert solve_yield(bond, bond.price) == bond.yield_rate
        if bond.yield_rate != bond.coupon_rate:
            assert abs(solve_periods(bond, bond.price) - bond.periods) < 1e-25


@given(bonds(scaled(1, 600, 1)))
def test_the_listed_payments_are_worth_the_price(bond):
    with precise():
        growth = 1 + bond.yield_rate / int(bond.per_year)
        worth = sum(payment.amount / growth**payment.periods for payment in bond.payments())
        assert abs(worth / bond.price - 1) < 1e-35
