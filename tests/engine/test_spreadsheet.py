from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvmbot.engine import spreadsheet
from tvmbot.engine.exact import decimal, precise
from tvmbot.engine.spreadsheet import Annuity
from tvmbot.errors import Declined

rates = st.integers(-300, 600).map(lambda tenths: Fraction(tenths, 1000))
sums = st.integers(-99_999, 99_999)


def ledger(rate, nper, pmt, pv, due):
    """The interest inside each payment and the balance at the end, in exact fractions."""
    balance, interests = Fraction(pv), []
    for number in range(nper):
        interests.append(0 if due and not number else balance * rate)
        balance += interests[-1] + pmt
    return interests, balance * (1 + rate * due)


def annuity_of(rate, nper, pmt, pv, due):
    end = ledger(rate, nper, pmt, pv, due)[1]
    return Annuity(decimal(rate), Decimal(nper), Decimal(pmt), Decimal(pv), decimal(-end), due)


def near(expected):
    return pytest.approx(decimal(Fraction(expected)), rel=Decimal("1e-20"), abs=Decimal("1e-18"))


@given(rates, st.integers(2, 60), sums, sums, st.booleans())
def test_each_of_the_five_values_comes_back_from_a_simulated_ledger(rate, nper, pmt, pv, due):
    with precise():
        annuity = annuity_of(rate, nper, pmt, pv, due)
        assert spreadsheet.future_value(annuity) == near(annuity.fv)
        assert spreadsheet.present_value(annuity) == near(pv)
        assert spreadsheet.payment(annuity) == near(pmt)
        if pv * rate + pmt * (1 + rate * due):
            assert spreadsheet.periods(annuity) == near(nper)
            assert near(rate) in spreadsheet.rates(annuity)


@given(rates, st.integers(1, 60), sums, sums, st.booleans(), st.data())
def test_interest_and_principal_match_the_ledger(rate, nper, pmt, pv, due, data):
    first = data.draw(st.integers(1, nper))
    last = data.draw(st.integers(first, nper))
    interest = -sum(ledger(rate, nper, pmt, pv, due)[0][first - 1 : last])
    with precise():
        asked = annuity_of(rate, nper, pmt, pv, due), Decimal(first), Decimal(last)
        assert spreadsheet.interest_paid(*asked) == near(interest)
        assert spreadsheet.principal_paid(*asked) == near(pmt * (last - first + 1) - interest)


@pytest.mark.parametrize("nper", ["0.3", "1.5", "17.25"])
@pytest.mark.parametrize("due", [False, True])
def test_the_rate_of_a_fractional_term_comes_back(exact, nper, due):
    with mpmath.workdps(45):
        rate = mpmath.mpf("0.08")
        growth = (1 + rate) ** mpmath.mpf(nper)
        end = str(1000 * growth + 50 * (1 + rate * due) * (growth - 1) / rate)
    annuity = Annuity(Decimal(0), Decimal(nper), Decimal(50), Decimal(1000), -Decimal(end), due)
    assert spreadsheet.rates(annuity) == [Decimal("0.08")]


@pytest.mark.parametrize("rate", ["0", "1e-6", "-1e-9", "1e-12"])
def test_a_rate_at_or_beside_zero_is_found_once(exact, rate):
    annuity = annuity_of(Fraction(rate), 120, -100, 9000, False)
    assert [root for root in spreadsheet.rates(annuity) if abs(root) < 1e-4] == [near(rate)]


def test_a_result_that_is_all_rounding_is_declined(exact):
    loan = Annuity(Decimal("0.3"), Decimal(900), pv=Decimal(1000))
    with pytest.raises(Declined, match="last digit"):
        spreadsheet.future_value(replace(loan, pmt=spreadsheet.payment(loan)))
