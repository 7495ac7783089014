"""A loan as a workbook, whose schedule is the ledger in live formulas."""

from tvmbot.errors import Declined
from tvmbot.interpreter.loans.answer import headline
from tvmbot.interpreter.loans.cells import MOST_ROWS, LoanCells
from tvmbot.interpreter.loans.solution import LoanSolution
from tvmbot.model.figures import Figures
from tvmbot.model.table import Cell, Column, Formula, Style, Value, Workbook

_SPARE_ROWS = 121


def loan_workbook(found: LoanSolution, figures: Figures) -> Workbook:
    if found.book.loan.periods > MOST_ROWS:
        raise Declined(
            f"A live ledger is limited to {MOST_ROWS:,} payments. The CSV holds them all."
        )
    cells = LoanCells(found)
    columns = cells.rate_and_payment()
    if found.agreed:
        columns.append((Column("extra_paid", "Extra"), cells.extra()))
    columns += cells.ledger("", "{extra_paid}" if found.agreed else "0")
    agreed = "agreed_" if found.agreed else ""
    if found.agreed:
        columns += cells.ledger(agreed, "0")
    opening = {"balance": "{loan}", "agreed_balance": "{loan}", "flow": "({fees}-{loan})*(1-{due})"}
    if found.terms.ask == "apr":
        paid, balance = f"{{{agreed}paid}}", f"{{{agreed}balance}}"
        at_once = (
            f"(1-{{due}})*({balance}*({{number}}={{periods}})-{paid}*({{number}}>{{periods}}))"
        )
        columns.append(
            (
                Column("flow", "Lender's cash flow"),
                f"{paid}+{at_once}+({{fees}}-{{loan}})*{{due}}*({{number}}=1)",
            )
        )
    label, _, unit = headline(found, figures)
    styles: dict[str, Style] = {"percent": "percent", "years": "number"}
    results = (
        Cell("answer", label, Formula(cells.asked()), styles.get(unit, "money")),
        Cell("total_interest", "Total interest", Formula("SUM({interest:all})")),
        *cells.results,
    )
    count = found.book.loan.periods + _SPARE_ROWS
    first: tuple[Value | Formula, ...] = (
        0,
        *(Formula(opening[c.name]) if c.name in opening else None for c, _ in columns),
    )
    row = tuple(Formula(formula) for _, formula in columns)
    rows = [first]
    rows.extend((number, *row) for number in range(1, count + 1))
    notes = (
        *cells.notes,
        f"The ledger has room for {count - 1:,} payments, and the totals come from it.",
    )
    headings = (Column("number", "No.", "number"), *(column for column, _ in columns))
    return Workbook(tuple(cells.inputs), results, headings, tuple(rows), notes)
