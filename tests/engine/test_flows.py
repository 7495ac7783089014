from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvmbot.engine.exact import precise
from tvmbot.engine.flows import (
    DAILY,
    Stream,
    internal_rates,
    modified_rate,
    net,
    payback,
    present_values,
)

amounts = st.lists(st.integers(-9999, 9999).map(Decimal), min_size=2, max_size=25)
percents = st.integers(-60, 90).map(lambda percent: Decimal(percent) / 100)


def yearly(values):
    return Stream([Decimal(value) for value in values], range(len(values)))


@given(amounts, percents, st.sampled_from([1, 4, 12]), st.booleans())
def test_npv_agrees_with_mpmath(values, rate, per_year, nominal):
    compounding = per_year if nominal else 1
    stream = Stream(values, range(len(values)), Fraction(per_year), Fraction(compounding))
    with precise(), mpmath.workdps(60):
        growth = (1 + mpmath.mpf(str(rate)) / compounding) ** (mpmath.mpf(compounding) / per_year)
        expected = sum(int(value) / growth**time for time, value in enumerate(values))
        assert abs(mpmath.mpf(str(net(present_values(stream, rate)))) - expected) < 1e-25


@given(amounts, st.sampled_from([1, 45, 400]))
def test_npv_at_each_irr_is_zero(values, gap):
    steps = [place * gap + place**2 for place in range(len(values))]
    with precise(), mpmath.workdps(60):
        for rate in internal_rates(Stream(values, steps, DAILY, DAILY)):
            growth = 1 + mpmath.mpf(str(rate)) / 365
            terms = [int(value) / growth**step for step, value in zip(steps, values, strict=True)]
            assert abs(sum(terms)) < 1e-12 * sum(map(abs, terms))


def test_a_round_nominal_rate_comes_back_exactly(exact):
    loan = [Decimal(value) for value in (-1200, *[10] * 11, 1210)]
    assert internal_rates(Stream(loan, range(13), Fraction(12), Fraction(12))) == [Decimal("0.1")]


@given(amounts, percents, percents)
def test_mirr_grows_the_financed_cost_into_the_reinvested_proceeds(values, finance, reinvest):
    values = [Decimal(-5), *values, Decimal(5)]
    debt = savings = 0.0
    for value in map(float, values):
        debt = debt * (1 + float(finance)) + max(-value, 0)
        savings = savings * (1 + float(reinvest)) + max(value, 0)
    expected = (savings / debt) ** (1 / (len(values) - 1)) * (1 + float(finance)) - 1
    with precise():
        found = modified_rate(yearly(values), finance, reinvest).rate
    assert float(found) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(
    ("values", "years", "falls"),
    [
        ([-100, 40, 40, 40], ["2.5"], [0]),
        ([-100, 50, 50], ["2"], [0]),
        ([0, -100, 0, 400], ["2.25"], [1]),
        ([-100, 200, -150, 100], ["0.5", "2.5"], [0, 2]),
        ([-100, 10], [], [0]),
        ([100, -10], [], []),
    ],
)
def test_payback_follows_the_running_total(exact, values, years, falls):
    stream = yearly(values)
    found = payback(stream, stream.amounts)
    assert [recovery.years for recovery in found.recoveries] == list(map(Decimal, years))
    assert found.falls == falls


def test_flows_discounted_at_their_own_rate_pay_back_with_the_last(exact):
    stream = yearly([-1000, 70, 70, 1070])
    found = payback(stream, present_values(stream, Decimal("0.07")))
    assert (found.recoveries[0].years, found.total) == (3, 0)
