"""The readings and nudges of cash flows, bonds and formulas, asked again through the calculator."""

from fractions import Fraction

import pytest

from tests.interpreter.flows.questions import bond, flows, formula
from tvmbot.calculator import calculate
from tvmbot.model.preferences import Preferences

PROJECT = [-1000, 300, 300, 0, 1.125, 600.5]
DAYS = ["2024-01-01", "2024-07-15", "2024-07-15", "2025-03-01", "2025-04-01", "2026-01-01"]
RATES = {
    "npv": {"rate": 0.07125},
    "irr": {},
    "mirr": {"finance_rate": 0.08, "reinvest_rate": -0.01},
    "payback": {},
    "discounted payback": {"rate": 0.01},
}
TIMINGS = [
    {},
    {"per_year": 12},
    {"per_year": 4, "effective": True, "currency": "EUR"},
    {"per_year": Fraction(1, 2)},
    {"dates": DAYS, "currency": "TRY"},
]
CHATS = [Preferences(), Preferences(locale="de_DE", due=True, effective=True)]


def assert_reads_back(answer):
    for chat in CHATS:
        again = calculate(answer.reading, chat)
        assert (again.value, again.reading) == (answer.value, answer.reading)
    for nudge in again.nudges() if again.nudges else ():
        assert calculate(nudge.command).reading == nudge.command


@pytest.mark.parametrize("timing", TIMINGS)
@pytest.mark.parametrize("ask", RATES)
def test_a_cash_flow_reading_gives_the_same_answer_in_any_chat(ask, timing):
    assert_reads_back(flows(ask, PROJECT, **RATES[ask], **timing))


@pytest.mark.parametrize(
    "amounts", [[-100, 230, -132], [-5, -5, 20], [0, -100, 200], [100, -110], [-1, 100, 200, 300]]
)
@pytest.mark.parametrize("currency", [None, "JPY"])
def test_any_shape_of_list_reads_back(amounts, currency):
    assert_reads_back(flows("npv", amounts, rate=0, currency=currency))
    assert_reads_back(flows("irr", amounts, rate=0.1, currency=currency))


@pytest.mark.parametrize("per_year", [1, 2, 3, 24])
@pytest.mark.parametrize(
    ("ask", "terms"),
    [
        ("price", {"rate": 0.06, "years": 10}),
        ("price", {"rate": -0.005, "years": 0.75, "coupon": 0, "currency": "GBP"}),
        ("yield", {"price": 98.125, "face": 100, "years": 10.4, "currency": "USD"}),
        ("maturity", {"price": 950, "rate": 0.07}),
        ("duration", {"price": 950, "years": 3}),
        ("modified duration", {"price": 950, "rate": 0.07}),
    ],
)
def test_a_bond_reading_gives_the_same_answer_in_any_chat(ask, terms, per_year):
    assert_reads_back(bond(ask, **terms, per_year=per_year))


@pytest.mark.parametrize("text", ["pmt(0,5%;360;-1,125)", "=1.125*2", "=IRR({-100;200;300})"])
def test_a_formula_reading_gives_the_same_answer_in_any_chat(text):
    assert_reads_back(formula(text))
