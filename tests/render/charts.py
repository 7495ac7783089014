"""A chart of each shape that the families send, with new data for each `scale`."""

from dataclasses import replace

from tvmbot.model.chart import Chart, Mark, Series
from tvmbot.model.figures import Figures

PLAIN = Figures()


def curve(label, xs, function, shape="line"):
    xs = tuple(map(float, xs))
    return Series(label, xs, tuple(map(function, xs)), shape)


def end_of(series, figures=PLAIN):
    return Mark(series.x[-1], series.y[-1], figures.money(series.y[-1]))


def savings(scale=1.0, figures=PLAIN):
    def balance(year):
        return 36_000 * scale * (1.07**year - 1) / 0.07

    years = [month / 12 for month in range(301)]
    paid = curve("Paid in", years, lambda year: 36_000 * scale * year, "area")
    interest = curve("Interest", years, lambda y: balance(y) - 36_000 * scale * y, "area")
    real = curve("In today's money", years, lambda year: balance(year) / 1.02**year, "dashed")
    total = figures.money(balance(25))
    return Chart(
        f"Future value: {total}",
        f"{figures.money(3_000 * scale)} a month at 7% for 25 years",
        "Years",
        (paid, interest, real),
        (Mark(25, balance(25), total), end_of(real, figures)),
        figures=figures,
    )


def drawdown(scale=1.0):
    balance = curve("Balance", range(26), lambda y: scale * 2e5 * (1.05**25 - 1.05**y), "area")
    taken = curve("Withdrawn", range(26), lambda year: scale * 35_000 * year)
    title = f"Withdrawal: {scale * 2_922.95:,.2f} a month"
    return Chart(title, "5% for 25 years", "Years", (balance, taken), (end_of(taken),))


def loan(scale=1.0):
    balance = curve("Balance", range(31), lambda y: scale * 53e3 * (1.065**30 - 1.065**y), "area")
    interest = curve("Interest paid", range(31), lambda y: scale * 425 * y * (60 - y))
    title = f"Payment: {scale * 1_896.2:,.2f} a month"
    return Chart(title, "6.5% for 30 years", "Years", (balance, interest), (end_of(interest),))


def roots(scale=1.0):
    def npv(percent):
        return scale * (-1_000 + 2_300 / (1 + percent / 100) - 1_320 / (1 + percent / 100) ** 2)

    line = curve("Net present value", [step / 4 for step in range(121)], npv)
    marks = (Mark(10, 0, "10%"), Mark(20, 0, "20%"))
    subtitle = f"3 flows from {-1_000 * scale:,.2f}"
    return Chart("IRR: 10% and 20%", subtitle, "Discount rate", (line,), marks, x_scale="percent")


def payback(scale=1.0):
    flows = curve("Cash flow", range(8), lambda year: scale * (300 if year else -1_000), "bars")
    total = curve("Cumulative", range(8), lambda year: scale * (300 * year - 1_000))
    marks = (Mark(10 / 3, 0, "3.33 years"),)
    return Chart("Payback: 3.33 years", f"{scale * 1e3:,.2f} out", "Year", (flows, total), marks)


def bond(scale=1.0):
    def price(percent):
        return scale * sum(
            (50 + 1_000 * (y == 10)) / (1 + percent / 100) ** y for y in range(1, 11)
        )

    line = curve("Price", [step / 8 for step in range(8, 97)], price)
    mark = Mark(6, price(6), f"{price(6):,.2f} at 6%")
    title = f"Bond price: {price(6):,.2f}"
    return Chart(title, "5% coupon for 10 years", "Yield", (line,), (mark,), x_scale="percent")


def options(scale=1.0, step=1.0):
    rates = [4 + step * index for index in range(7)]
    lines = tuple(
        curve(f"{rate:g}%", range(31), lambda year, r=rate: scale * 1e4 * (1 + r / 100) ** year)
        for rate in rates
    )
    title = f"Future value: {lines[0].y[-1]:,.2f} to {lines[-1].y[-1]:,.2f}"
    return Chart(title, "One deposit for 30 years", "Years", lines, tuple(map(end_of, lines)))


def frequencies(scale=1.0):
    names = ("Yearly", "Semiannual", "Quarterly", "Monthly", "Weekly", "Daily", "Continuous")
    times = (1, 2, 4, 12, 52, 365, 10**6)
    values = tuple(scale * 1e4 * (1 + 0.07 / count) ** (20 * count) for count in times)
    bars = Series("Future value", tuple(map(float, range(7))), values, "bars")
    marks = (Mark(0, values[0], f"{values[0]:,.2f}"), end_of(bars))
    title = f"Future value: {values[0]:,.2f}"
    return Chart(title, "7% for 20 years", "", (bars,), marks, categories=names)


FAMILIES = (savings, drawdown, loan, roots, payback, bond, options, frequencies)


def _alone(series, *marks):
    return Chart("Result", "An awkward case", "Years", (series,), marks)


_WORDS = "loan 300000 6.5% 30y extra 200 after 5y "
AWKWARD = {
    "negative": savings(-1),
    "all zero": savings(0),
    "huge": savings(1e11, Figures("CHF", "de_CH")),
    "tiny": savings(1e-8),
    "rupees": savings(30, Figures("INR", "en_IN")),
    "glyphs missing": savings(1, Figures("JPY", "ja_JP")),
    "one point": _alone(Series("Value", (0,), (1_000,), "area"), Mark(0, 1_000, "1,000.00")),
    "one bar": _alone(Series("Flow", (0,), (-5,), "bars")),
    "no points": _alone(Series("Value", (), ())),
    "many bars": _alone(curve("Flow", range(3_000), lambda x: x * 7 % 100 - 30, "bars")),
    "many roots": _alone(
        curve("NPV", range(9), lambda x: x - 4),
        *(Mark(4 + n / 9, 0, f"{n}.125%") for n in range(9)),
    ),
    "close ends": options(step=0.001),
    "cut back": replace(
        loan(),
        series=(
            curve("Paid in", range(31), lambda year: 1_000 * year, "area"),
            curve("Interest", range(31), lambda year: -12 * year**2, "area"),
        ),
        marks=(Mark(30, 19_200, "19,200.00"),),
    ),
    "long words": replace(
        options(),
        title=_WORDS * 4,
        subtitle=_WORDS * 6,
        x_label=_WORDS * 3,
        series=tuple(replace(line, label=_WORDS * 2) for line in options().series),
    ),
    "long categories": replace(frequencies(), categories=(_WORDS,) * 7),
}
