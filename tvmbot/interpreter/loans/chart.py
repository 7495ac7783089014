"""The picture of a loan: its balance against the interest paid."""

from itertools import accumulate, groupby

from tvmbot.engine.loans import Ledger
from tvmbot.interpreter import wording
from tvmbot.interpreter.loans.solution import LoanSolution, owed_after
from tvmbot.interpreter.plans.chart import time_axis
from tvmbot.model.chart import Chart, Mark, Series
from tvmbot.model.figures import Figures

_POINTS = 60


def loan_chart(found: LoanSolution, title: str, figures: Figures) -> Chart:
    terms, book, loan = found.terms, found.book, found.book.loan
    axis, scale = time_axis((found.agreed or book).count / loan.per_year)
    x, balance, interest = _curves(book, scale)
    series = [Series("Balance", x, balance, "area"), Series("Interest paid", x, interest)]
    marks = [Mark(x[-1], interest[-1], figures.money(book.interest))]
    if found.agreed:
        agreed_x, agreed_balance, _ = _curves(found.agreed, scale)
        series.append(Series("Without extra", agreed_x, agreed_balance, "dashed"))
    if terms.after:
        owed, made = owed_after(found, terms.after), found.payments_by(terms.after)
        marks.insert(0, Mark(float(made * scale / loan.per_year), float(owed), figures.money(owed)))
        if made == book.count:
            series[0] = Series("Balance", x, (*balance[:-1], float(owed)), "area")
    percents = groupby(figures.percent(stretch.rate.yearly) for stretch in loan.stretches)
    rates = " then ".join(percent for percent, _ in percents)
    span = wording.years_and_months(book.count / loan.per_year, figures)
    subtitle = f"{figures.money(loan.principal)} · {rates}{' flat' * loan.flat} · {span}"
    return Chart(title, subtitle, axis, tuple(series), tuple(marks), figures=figures)


def _curves(book: Ledger, scale: int) -> tuple[tuple[float, ...], ...]:
    """Time, balance and interest so far, at a few dozen payments."""
    loan, unit = book.loan, 10.0**book.loan.places
    paid = [0, *accumulate(entry.interest for entry in book.entries)]
    owed = [loan.minor(loan.principal), *(entry.balance for entry in book.entries)]
    made = sorted({*range(0, book.count, max(1, book.count // _POINTS)), book.count})
    period = scale / float(loan.per_year)
    return (
        tuple(count * period for count in made),
        tuple(owed[count] / unit for count in made),
        tuple(paid[count] / unit for count in made),
    )
