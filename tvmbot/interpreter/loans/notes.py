"""The conventions that a loan applied, in words."""

from itertools import groupby

from tvmbot.interpreter import wording
from tvmbot.interpreter.loans.solution import LoanSolution, owed_after
from tvmbot.model.figures import Figures


def notes(found: LoanSolution, figures: Figures) -> list[str]:
    terms, book, loan = found.terms, found.book, found.book.loan
    lines = _count_of_payments(found, figures)
    if found.waited:
        wait = wording.years_and_months(found.waited / loan.per_year, figures)
        lines.append(f"Interest is first added to the loan for {wait}")
    if loan.growth:
        lines.append(f"The payment changes by {figures.percent(loan.growth)} once a year")
    if len(book.entries) > loan.periods:
        lines.append(
            f"A balloon of {figures.money(loan.major(book.entries[-1].paid))} on top, at the end"
        )
    if terms.flat:
        lines.append(
            f"{figures.percent(loan.stretches[0].rate.yearly)} a year flat: on the whole "
            "loan throughout"
        )
    else:
        rates = [rate for rate, _ in groupby(stretch.rate for stretch in loan.stretches)]
        lines.append(", then ".join(wording.rate_in_words(rate, figures) for rate in rates))
    if terms.later and terms.payment is None:
        lines.append("The payment is worked out afresh when the rate changes")
    if found.agreed:
        lines.append("Extra payments shorten the loan; the payment stays")
    if terms.ask == "balloon" and not terms.with_last_payment:
        lines.append("The balloon is on top of the last regular payment")
    if terms.inflation is not None:
        lines.append(f"Prices rise {figures.percent(terms.inflation)} a year")
    return lines


def _count_of_payments(found: LoanSolution, figures: Figures) -> list[str]:
    terms, book, loan = found.terms, found.book, found.book.loan
    made = found.payments_by(terms.after) if terms.after and owed_after(found, terms.after) else 0
    stops = made and found.stops_at
    count = max((made if stops else book.count) - found.waited, 0)
    lines = [f"{figures.count(count, 'payment')} {wording.timing(loan.per_year, loan.due)}"]
    last = book.entries[book.count - 1]
    if stops:
        lines[0] += " until then"
        lines += ["The APR is that of a loan paid off then"] * bool(found.upfront or terms.flat)
    elif last.paid != last.planned:
        lines[0] += f"; the last is {figures.money(loan.major(last.paid))}"
    asked_at = terms.years(terms.after) if terms.after and terms.ask == "balance" else 0
    if made and book.time_of(made - 1) < asked_at:
        lines.append("The balance is that just after the latest payment, with no interest since")
    return lines
