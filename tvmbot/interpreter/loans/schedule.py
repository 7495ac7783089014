"""A loan's ledger, by year or by payment."""

from itertools import groupby

from tvmbot.engine.loans import Entry, Loan
from tvmbot.interpreter.loans.solution import LoanSolution
from tvmbot.model.table import Column, Table, Value


def by_year(found: LoanSolution) -> Table:
    loan = found.book.loan
    per_year = loan.per_year

    def year(numbered: tuple[int, Entry]) -> int:
        index = min(numbered[0], loan.periods - 1)
        if loan.due:
            return index * per_year.denominator // per_year.numerator + 1
        return -(-(index + 1) * per_year.denominator // per_year.numerator)

    years = groupby(enumerate(found.book.entries), year)
    rows = [_row(loan, number, [entry for _, entry in entries]) for number, entries in years]
    return Table("By year", _columns("Year"), tuple(rows))


def by_payment(found: LoanSolution) -> Table:
    loan = found.book.loan
    rows = [_row(loan, number, [entry]) for number, entry in enumerate(found.book.entries, 1)]
    title = "By payment; the last is the balloon" if len(rows) > loan.periods else "By payment"
    return Table(title, _columns("No."), tuple(rows))


def _columns(heading: str) -> tuple[Column, ...]:
    return (
        Column("period", heading, "number"),
        Column("paid", "Paid", optional=True),
        Column("interest", "Interest"),
        Column("principal", "Principal"),
        Column("balance", "Balance"),
    )


def _row(loan: Loan, number: int, entries: list[Entry]) -> tuple[Value, ...]:
    paid, interest = sum(e.paid for e in entries), sum(e.interest for e in entries)
    return (number, *map(loan.major, (paid, interest, paid - interest, entries[-1].balance)))
