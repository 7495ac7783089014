"""The ways people write numbers, currencies, terms and frequencies."""

import pytest

from tvmbot import Declined, ask


def decline(text):
    with pytest.raises(Declined) as caught:
        ask(text)
    return caught.value


@pytest.mark.parametrize(
    ("written", "amount"),
    [
        ("1234567.5", 1234567.5),
        ("1,234,567.50", 1234567.5),
        ("12,34,567.50", 1234567.5),
        ("1.234.567,50", 1234567.5),
        ("1'234'567.50", 1234567.5),
        ("1’234’567.50", 1234567.5),
        ("1 200 000", 1200000),
        ("1\u202f200\u00a0000,5", 1200000.5),
        ("12 500", 12500),
        ("99,5", 99.5),
        ("0.125", 0.125),
        (".75", 0.75),
        ("1e6", 1e6),
        ("７５００", 7500),
        ("٧٥٠٠", 7500),
        ("7.5K", 7500),
        ("1.250k", 1250),
        ("12 grand", 12000),
        ("3m", 3e6),
        ("2.25 million", 2.25e6),
        ("1.2bn", 1.2e9),
        ("4.5 lakh", 450000),
        ("4.5L", 450000),
        ("2cr", 2e7),
        ("1 lakh crore", 1e12),
        ("seventy-five", 75),
        ("two hundred and fifty thousand", 250000),
        ("one million two hundred thousand", 1.2e6),
        ("a million", 1e6),
        ("half a million", 500000),
        ("a quarter of a million", 250000),
        ("two and a half million", 2.5e6),
        ("one point five million", 1.5e6),
        ("2½ million", 2.5e6),
        ("(1200*12)", 14400),
        ("((50k+10k)/4-1000)", 14000),
        ("Rs. 5,000/-", 5000),
        ("💰 5000", 5000),
    ],
)
def test_an_amount_is_read_however_it_is_written(written, amount):
    assert ask(f"fv {written} at 100% for 1 year").value == pytest.approx(2 * amount, rel=1e-12)


@pytest.mark.parametrize(
    ("written", "years"),
    [
        ("3y", 3),
        ("3 yrs", 3),
        ("3-year", 3),
        ("three years", 3),
        ("2y 6mo", 2.5),
        ("2y6m", 2.5),
        ("2 years and 6 months", 2.5),
        ("2 1/2 years", 2.5),
        ("2,5 years", 2.5),
        ("a year and a half", 1.5),
        ("half a year", 0.5),
        ("a decade", 10),
        ("two decades", 20),
        ("18m", 1.5),
        ("6 quarters", 1.5),
        ("26 weeks", 0.5),
        ("73 days", 0.2),
    ],
)
def test_a_term_is_read_however_it_is_written(written, years):
    assert ask(f"fv 1000 at 10% for {written}").value == pytest.approx(1000 * 1.1**years)


@pytest.mark.parametrize(
    ("written", "per_year"),
    [
        ("a year", 1),
        ("p.a.", 1),
        ("per annum", 1),
        ("half-yearly", 2),
        ("twice a year", 2),
        ("every 6 months", 2),
        ("every quarter", 4),
        ("4 times a year", 4),
        ("every other month", 6),
        ("/mo", 12),
        ("pcm", 12),
        ("each month", 12),
        ("twice a month", 24),
        ("every two weeks", 26),
        ("biweekly", 26),
        ("every 14 days", 26),
        ("a week", 52),
        ("daily", 365),
    ],
)
def test_a_frequency_is_read_however_it_is_written(written, per_year):
    assert ask(f"fv 10 {written} at 0% for 3 years").value == 30 * per_year


@pytest.mark.parametrize(
    "written",
    ["6.25%", "6,25 %", "6 1/4%", "6¼%", "6.25 per cent", "625 bps", "rate 6.25", "i=6.25"],
)
def test_a_rate_is_read_however_it_is_written(written):
    assert ask(f"fv 1600 for 1y {written}").value == 1700


@pytest.mark.parametrize(
    "flows", ["−1,000 1,100", "–1000 1100", "(1,000) 1,100", "-$1k +$1.1k", "$-1000; $1100"]
)
def test_an_outflow_is_read_however_it_is_signed(flows):
    assert ask(f"irr {flows}").value == pytest.approx(10)


def test_commas_separate_flows_that_cannot_be_one_number():
    assert ask("npv 0% -1000,300,400,500").value == 200


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("$1000", "$1,055.50"),
        ("1000 euros", "€1,055.50"),
        ("GBP 1000", "£1,055.50"),
        ("¥1000", "¥1,056\n"),
        ("1000 KWD", "1,055.500"),
        ("$1000 CAD", "CA$1,055.50"),
    ],
)
def test_the_currency_is_carried_into_the_reply_with_its_minor_unit(written, shown):
    assert shown in ask(f"fv {written} 5.55% 1y").text


def test_two_currencies_are_declined():
    assert "two currencies" in decline("fv £500 now + $20 monthly 4% 3y").message


@pytest.mark.parametrize(
    ("text", "offers"),
    [
        ("pv 12.500 in 2y at 3%", {"pv 12.50 in 2y at 3%", "pv 12500 in 2y at 3%"}),
        ("fv 2m 5% 9m", {"fv 2000000 5% 9mo", "fv 9000000 5% 2mo"}),
        (
            "fv 50 bimonthly 5% 2y",
            {"fv 50 every 2 months 5% nominal 2y end", "fv 50 twice a month 5% nominal 2y end"},
        ),
    ],
)
def test_where_two_readings_remain_both_are_offered(text, offers):
    assert set(decline(text).suggestions) == offers


def test_a_number_that_may_be_a_list_is_offered_as_one():
    assert "irr -2000 900x3" in decline("irr -2,000,900,900,900").suggestions


@pytest.mark.parametrize(
    "written", ["10²", "1,00,0", "10000,500", "five ten", "(1/0)", "🔟00", "5^3"]
)
def test_a_number_that_cannot_be_read_for_sure_is_declined_at_its_spot(written):
    text = f"fv {written} at 5% for 3 years"
    start, end = decline(text).span
    assert 3 <= start < end <= 3 + len(written)
