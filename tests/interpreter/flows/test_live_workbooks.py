"""The workbooks of cash flows, bonds and formulas, recalculated in one run of LibreOffice."""

import pytest

from tests.interpreter.flows.questions import bond, flows, formula
from tests.spreadsheet import recalculate, with_inputs
from tvmbot.engine.exact import precise
from tvmbot.render.export import xlsx

PROJECT = [-1000, 300, -50, 700, 500]
DAYS = ["2024-01-01", "2024-07-15", "2024-07-15", "2025-03-01", "2026-01-01"]
DATES = '{"2024-03-01","2024-01-01","2025-06-30"}'


def of_flows(ask, cell, field, values, **options):
    return (lambda value: flows(ask, PROJECT, **options, **{field: value})), cell, values


def of_bond(ask, cell, field, values, **terms):
    return (lambda value: bond(ask, **terms, **{field: value})), cell, values


def of_formula(text, cell, values):
    return (lambda value: formula(text.replace("@", str(value)))), cell, values


RATES = (0.07, 0.03)
#: How to ask with a given value, the input cell that holds it, and the value before and after.
CASES = {
    "npv": of_flows("npv", "rate", "rate", RATES, per_year=12),
    "dated npv": of_flows("npv", "rate", "rate", RATES, dates=DAYS),
    "nominal irr": of_flows("irr", "per_year", "per_year", (4, 12), rate=0.1),
    "effective irr": of_flows("irr", "per_year", "per_year", (1, 2), effective=True),
    "dated irr": of_flows("irr", "rate", "rate", RATES, dates=DAYS),
    "mirr": of_flows("mirr", "finance", "finance_rate", RATES, reinvest_rate=0.1, per_year=4),
    "dated mirr": of_flows("mirr", "reinvest", "reinvest_rate", RATES, finance_rate=0, dates=DAYS),
    "payback": of_flows("payback", "per_year", "per_year", (1, 12)),
    "discounted payback": of_flows("discounted payback", "rate", "rate", RATES, dates=DAYS),
    "bond price": of_bond("price", "yearly_yield", "rate", (0.06, 0), years=7.3, per_year=2),
    "bond yield": of_bond("yield", "price", "price", (950, 1100), years=10),
    "bond maturity": of_bond("maturity", "price", "price", (950, 900), rate=0.06, per_year=2),
    "duration": of_bond("duration", "maturity", "years", (5, 30.25), rate=0.04, per_year=2),
    "modified duration": of_bond("modified duration", "price", "price", (900, 1250), years=5),
    "FV": of_formula("=FV(@,10,-100,,1)", "rate", RATES),
    "PV and PMT": of_formula(
        "=ROUND(-PV(@,10,50),2)*110%+PMT(5%,3,90)+NPV(1%,{1,2})", "rate", RATES
    ),
    "NPER": of_formula("=NPER(@,-200,1000)", "rate", RATES),
    "RATE": of_formula("=RATE(48,@,8000)*12", "pmt", (-200, -260)),
    "IPMT": of_formula("=IPMT(1%,@,24,900,-50,1)", "per", (3, 20)),
    "PPMT": of_formula("=PPMT(1%,@,24,900)", "per", (3, 20)),
    "CUMIPMT": of_formula("=CUMIPMT(1%,24,-900,@,24,1)", "start_period", (1, 7)),
    "CUMPRINC": of_formula("=CUMPRINC(1%,24,900,2,9,@)", "type", (0, 1)),
    "NPV": of_formula("=NPV(@,-90,{40,70})", "rate", RATES),
    "IRR": of_formula("=IRR({-100,230,-132},0.3)*@", "input_2", (1, 12)),
    "MIRR": of_formula("=MIRR({-90,40,70},5%,@)", "reinvest_rate", RATES),
    "XNPV": of_formula(f"=XNPV(@,{{-90,-40,170}},{DATES})", "rate", RATES),
    "XIRR": of_formula(f"=XIRR({{-90,-40,170}},{DATES})+@", "input_2", (1, 2)),
    "EFFECT": of_formula("=EFFECT(@,12.5)", "nominal_rate", (0.07, -0.01)),
    "NOMINAL": of_formula("=NOMINAL(7%,@)", "npery", (4, 365)),
    "RRI": of_formula("=RRI(8,100,@)", "fv", (250, 80)),
    "PDURATION": of_formula("=PDURATION(@,100,250)", "rate", RATES),
    "FVSCHEDULE": of_formula("=FVSCHEDULE(@,{9%,-2%})", "principal", (100, 350)),
    "arithmetic": of_formula("=-@^2*(1+5%)^10/SUM({1,2})", "input_1", (3, 4)),
}


@pytest.fixture(scope="module")
def sheets():
    files = []
    for ask, cell, (before, after) in CASES.values():
        with precise():
            data = xlsx(ask(before))
        files += [data, with_inputs(data, **{cell: after})]
    recalculated = recalculate(files)
    return dict(zip(CASES, zip(recalculated[::2], recalculated[1::2], strict=True), strict=True))


@pytest.mark.parametrize("name", CASES)
def test_a_workbook_gives_the_bots_figure_and_follows_a_changed_input(sheets, name):
    ask, _, values = CASES[name]
    for sheet, value in zip(sheets[name], values, strict=True):
        answer = ask(value)
        expected = float(answer.value) / (100 if answer.unit == "percent" else 1)
        assert sheet.errors == []
        assert sheet.headline == pytest.approx(expected, rel=1e-7)


def test_a_bonds_live_schedule_adds_up_to_its_price(sheets):
    for sheet in sheets["bond price"] + sheets["bond maturity"]:
        assert sum(filter(None, sheet.column("value"))) == pytest.approx(sheet["price"])


def test_the_npv_at_a_hurdle_follows_it(sheets):
    expected = flows("npv", PROJECT, dates=DAYS, rate=RATES[1]).value
    assert sheets["dated irr"][1]["net_value"] == pytest.approx(float(expected))
