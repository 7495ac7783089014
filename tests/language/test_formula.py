import pytest

from tvmbot.errors import Declined
from tvmbot.language.formula import is_formula, parse_formula
from tvmbot.language.formula_tree import spelled


def declined(text):
    with pytest.raises(Declined) as caught:
        parse_formula(text)
    return caught.value


@pytest.mark.parametrize(
    "text",
    ["=1+1", " ＝PMT(1,2,3)", "pmt(5%,10,100)", "-PMT(5%;10;100)*12", "IRR({1,2})", "{=IRR(A1:A4)}",
     "rate(10,-5,40)?", "FV(5%,10,1)-PV(5%,10,1)"],
)  # fmt: skip
def test_formulas_are_recognised(text):
    assert is_formula(text)


@pytest.mark.parametrize(
    "text",
    ["", "fv 1000 5% 3y", "fv (4000-1000) monthly 5% 3y", "fv(4000-1000) 5%, 3y", "pmt=100 n=12",
     "irr(-100, 60, 60) monthly", "fv(1,000) + 200 monthly 5% 3y", "sum(1,2)"],
)  # fmt: skip
def test_commands_are_not_formulas(text):
    assert not is_formula(text)


@pytest.mark.parametrize(
    ("text", "canonical"),
    [
        ("= pmt ( 6% / 12 , 30*12 ,\n-250000 )", "PMT(6%/12, 30*12, -250000)"),
        ("=PMT(6%/12,360, -250000)", "PMT(6%/12, 360, -250000)"),
        ("=+PMT(.5%,3.6E2,--100.)", "PMT(0.5%, 360, 100)"),
        ("=PMT(0,5%;360;-250.000)", "PMT(0.5%, 360, -250000)"),
        ("=PMT(0.005;360;-1.125)", "PMT(0.005, 360, -1.125)"),
        ("=EFFECT(5,125%;12)", "EFFECT(5.125%, 12)"),
        ("=1000*(1+0,05)^2", "1000*(1+0.05)^2"),
        ("=IRR({-100;60,5;70})", "IRR({-100,60.5,70})"),
        ("=IRR({-100,5\\60\\70};0,1)", "IRR({-100.5,60,70}, 0.1)"),
        ("=IRR({-100,200,300})", "IRR({-100,200,300})"),
        ("=NPV(1%,{1,2;3,4})", "NPV(1%, {1,2,3,4})"),
        ("=IRR([-1, 2])", "IRR({-1,2})"),
        ("{=IRR({-1,2})}", "IRR({-1,2})"),
        ("=@_xlfn.RRI(1,2,3)", "RRI(1, 2, 3)"),
        ("=FV(5%,10,,-1,true())", "FV(5%, 10, , -1, TRUE)"),
        ('=FV("5%","10","-1")', "FV(5%, 10, -1)"),
        ("`＝ＰＭＴ（5%，\u00a010，\u00a0−2×3÷–4）\u200b`?", "PMT(5%, 10, -2*3/-4)"),
        ("=XIRR({-1,2},{“2024-1-5”,‘2025/01/31’})", 'XIRR({-1,2}, {"2024-01-05","2025-01-31"})'),
        ("=2000 - 10 - 10", "2000 - 10 - 10"),
    ],
)
def test_every_spelling_has_one_canonical_form_that_parses_to_itself(text, canonical):
    assert spelled(parse_formula(text)) == canonical
    assert spelled(parse_formula(f"={canonical}")) == canonical


@pytest.mark.parametrize(
    ("text", "cause", "spot"),
    [
        ("=PMT(B2/12,360,1)", "your sheet", "B2"),
        ("=IRR('My sheet'!$A$1:$A$9)", "your sheet", "'My sheet'!$A$1:$A$9"),
        ("=IRR(C:C)", "your sheet", "C:C"),
        ("=PMT(apr,360,1)", "name from your sheet", "apr"),
        ("=PMT(1%,2,3))", "no opening bracket", ")"),
        ("=IRR({1,2)}", "no opening bracket", ")"),
        ("=1 2", "missing before 2", "2"),
        ("=1+*2", "value is missing", "*"),
        ("=1+", "ends where", "+"),
        ("=2²", "cannot use", "²"),
        ("=1&2", "cannot use", "&"),
        ('=DATEVALUE("2023-02-29")', "no such date", '"2023-02-29"'),
        ('=DATEVALUE("01/02/2024")', "year first", '"01/02/2024"'),
        ("=DATEVALUE(1/2/2024)", "Without quotes", "1/2/2024"),
        ('=DATEVALUE("2024)', "never closed", '"'),
        ("=1e999", "exponent", "1e999"),
        ("=PMT(0.05;10;-100,5)", "one number", "100,5"),
        ("=NPV(5%;{100.200.300})", "one number", "100.200.300"),
        ("=PMT(5%; 10, 100)", "not both", ","),
        ("=IRR({-100,5;60},0.1)", "same length", ","),
        ("=PMT(6%/12,360,250,000)", "without commas", "360,250,000"),
    ],
)
def test_a_decline_names_the_cause_and_the_spot(text, cause, spot):
    error = declined(text)
    assert cause in error.message
    assert text[slice(*error.span)] == spot


@pytest.mark.parametrize(
    ("text", "offers"),
    [
        ("=PMT(1%, 360, 1,250,000)", ["=PMT(1%, 360, 1250000)"]),
        ("=PMT(1%, 360, 2,50,000)", ["=PMT(1%, 360, 250000)"]),
        ("=PMT(1%,360,1,250,000)", []),
        ("=PMT(1%, 9, 250,500)", ["=PMT(1%, 9, 250500)", "=PMT(1%, 9, 250, 500)"]),
        ("=PMT(1%;9;250.000)", ["=PMT(1%, 9, 250000)", "=PMT(1%, 9, 250)"]),
        ("=IRR({-100,5;60,5})", ["=IRR({-100.5,60.5})", "=IRR({-100,5,60,5})"]),
        ("=NPV(5%;{-100,60})", ["=NPV(5%,{-100,60})"]),
        ("=PMT(1%,9,$300)", ["=PMT(1%,9,300)"]),
        ("=IRR({-1,2", ["=IRR({-1,2})"]),
        ("=XIRR({1},{2024-01-01})", ['=XIRR({1},{"2024-01-01"})']),
    ],
)
def test_a_doubtful_formula_gets_offers_that_parse(text, offers):
    assert list(declined(text).suggestions) == offers
    assert all(parse_formula(offer) for offer in offers)


def test_brackets_go_twenty_deep_and_no_deeper():
    deepest = "(" * 20 + "1" + ")" * 20
    assert spelled(parse_formula(f"={deepest}")) == deepest
    assert "20 deep" in declined(f"=ABS({deepest})").message


def test_a_formula_past_the_length_limit_is_declined():
    assert "4,096" in declined("=" + "1+" * 2048 + "1").message
