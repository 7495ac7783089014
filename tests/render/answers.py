"""An answer made by hand, for the renderers' tests."""

from dataclasses import replace
from decimal import Decimal

from tvmbot.model.answer import Answer, Step
from tvmbot.model.figures import Figures


def not_needed():
    raise AssertionError("This part of the answer should not have been made.")


SAVINGS = Answer(
    kind="fv",
    label="Future value",
    shown="2,444,391.33",
    value=Decimal("2444391.33"),
    unit="money",
    reading="fv 3000 monthly 7% 25y due",
    figures=Figures(),
    chart=not_needed,
    steps=lambda: (Step("Rate per month", "i = r / 12", "i = 7% / 12", "0.583%"),),
    workbook=not_needed,
    rows=(("Paid in", "900,000.00"), ("Interest", "1,544,391.33")),
    notes=(
        "300 deposits of 3,000.00 at the start of each month",
        "7% a year, compounded monthly (7.229% effective)",
    ),
)


def answer(**changes):
    return replace(SAVINGS, **changes)
