"""Kinds of input on which financial libraries have shipped a wrong number, or none."""

from datetime import date, timedelta
from decimal import Decimal

import mpmath
import pytest

from tests.interpreter.flows.questions import formula


@pytest.fixture(autouse=True)
def many_digits():
    with mpmath.workdps(200):
        yield


def close(expected):
    return pytest.approx(float(expected), rel=1e-13, abs=1e-20)


def roots(text):
    answer = formula(text)
    return [float(value) for value in (answer.value, *answer.other_values)]


def digits(value):
    return mpmath.nstr(value, 40)


def level_payment(rate, nper, pv):
    return -pv * rate / (1 - (1 + rate) ** -nper)


@pytest.mark.parametrize("nper", [3, 40, 480, 20_000, 400_000])
@pytest.mark.parametrize("rate", ["0.00001", "0.003", "0.45", "28", "1e6"])
@pytest.mark.parametrize("guess", ["", "-0.9", "50"])
def test_a_rate_is_found_however_high_long_or_far_from_the_guess(nper, rate, guess):
    payment = digits(level_payment(mpmath.mpf(rate), nper, 700))
    assert roots(f"=RATE({nper},{payment},700,0,0,{guess})") == [close(rate)]


@pytest.mark.parametrize(("nper", "rate"), [(600, "-0.004"), (12, "-0.6"), (2, "-0.9999")])
def test_a_negative_rate_is_found(nper, rate):
    payment = digits(level_payment(mpmath.mpf(rate), nper, 700))
    assert roots(f"=RATE({nper},{payment},700)") == [close(rate)]


@pytest.mark.parametrize("nper", [5, 90, 500])
def test_both_rates_of_a_two_root_annuity_are_found(nper):
    low, high = mpmath.mpf("-0.03"), mpmath.mpf("0.002")
    grown = [(1 + rate) ** nper for rate in (low, high)]
    paid = [(growth - 1) / rate for growth, rate in zip(grown, (low, high), strict=True)]
    pv = (paid[0] - paid[1]) / (grown[0] - grown[1])
    fv = paid[0] - pv * grown[0]
    assert roots(f"=RATE({nper},-1,{digits(pv)},{digits(fv)})") == [close(high), close(low)]


@pytest.mark.parametrize(("pv", "fv"), [(-400, 650), (400, -650), (-900, 3), (-5, 5)])
def test_a_zero_payment_has_a_rate(pv, fv):
    assert roots(f"=RATE(31,0,{pv},{fv})") == [close(mpmath.root(mpmath.mpf(-fv) / pv, 31) - 1)]


@pytest.mark.parametrize(
    ("flows", "rates"),
    [
        ("-10000,13001,-1.3", [0.3, -0.9999]),
        ("10,-907,630", [89, -0.3]),
        ("100,-130,40", [-0.2, -0.5]),
        ("-100,0,64", [-0.2]),
        ("-100,-50,14", [-0.8]),
    ],
)
def test_all_roots_above_total_loss_are_given_in_a_useful_order_and_none_below(flows, rates):
    assert roots(f"=IRR({{{flows}}})") == rates


@pytest.mark.parametrize("rate", ["-0.5", "-0.97", "-0.999999", "40"])
@pytest.mark.parametrize("days", [[0, 4], [0, 9, 11, 20], [0, 31, 62, 400, 800]])
@pytest.mark.parametrize("sign", [-1, 1])
def test_steep_dated_losses_and_gains_are_found_whichever_flow_is_first(rate, days, sign):
    growth = 1 + mpmath.mpf(rate)
    last = -sign * sum(500 * growth ** (mpmath.mpf(days[-1] - day) / 365) for day in days[:-1])
    values = ",".join([str(sign * 500)] * (len(days) - 1) + [digits(last)])
    dates = ",".join(f'"{date(2022, 5, 9) + timedelta(day)}"' for day in days)
    assert roots(f"=XIRR({{{values}}},{{{dates}}})") == [close(rate)]


@pytest.mark.parametrize("rate", ["0", "1e-18", "-1e-45"])
@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("NPER({},-25,400,100)", 20),
        ("NPER({},25,-400,0,1)", 16),
        ("PMT({},40,1000,200,1)", -30),
        ("FV({},40,-5,-100)", 300),
        ("PV({},40,-5,-100)", 300),
        ("PPMT({},7,40,1000)", -25),
        ("CUMPRINC({},40,1000,3,6,0)", -100),
    ],
)
def test_a_zero_or_tiny_rate_gives_the_plain_sum_with_the_right_sign(rate, call, expected):
    assert roots(f"={call.format(rate)}") == [close(expected)]


@pytest.mark.parametrize(("rate", "nper"), [("0.17", 320), ("0.9", 500), ("0.02", 9000)])
@pytest.mark.parametrize("from_the_end", [0, 4])
def test_late_payments_of_a_long_dear_loan_keep_their_digits(rate, nper, from_the_end):
    payment = level_payment(mpmath.mpf(rate), nper, 350)
    principal = payment / (1 + mpmath.mpf(rate)) ** (from_the_end + 1)
    arguments = f"({rate},{nper - from_the_end},{nper},350)"
    assert roots(f"=PPMT{arguments}") == [close(principal)]
    assert roots(f"=IPMT{arguments}") == [close(payment - principal)]


@pytest.mark.parametrize("rest", ["1%,1,9,500,0,1", "-3%,1,40,500,80,1", "2,1,1,-7,0,1"])
def test_the_first_payment_in_advance_is_all_principal(rest):
    assert formula(f"=IPMT({rest})").value == 0
    assert formula(f"=PPMT({rest})").value == formula(f"=PMT({rest.replace(',1,', ',', 1)})").value


@pytest.mark.parametrize("rate", ["4.125%/12", "7%/12", "19.99%/12"])
def test_the_payment_is_unrounded_so_the_loan_ends_on_time(rate):
    payment = f"PMT({rate},360,312500)"
    assert formula(f"=NPER({rate},{payment},312500)").value == 360
    assert formula(f"=FV({rate},360,{payment},312500)").value == 0
    assert formula(f"=CUMPRINC({rate},360,312500,1,360,0)").value == Decimal(-312500)
