"""Which way each amount of a single column goes."""

from decimal import Decimal
from itertools import pairwise

from tvmbot.errors import Declined
from tvmbot.files.cells import quoted
from tvmbot.files.columns import Layout
from tvmbot.files.labels import direction, is_investing, is_ledger_side, is_spending, is_transfer
from tvmbot.files.sheet import Row, timed
from tvmbot.files.sums import ROUNDING_SLACK, value_at
from tvmbot.files.table import Column, Table
from tvmbot.files.vocabulary import BALANCE_WORDS, Role, words_of

_ADVICE = "Put a minus on money paid out."


class Signs:
    def __init__(self, table: Table, layout: Layout, rows: list[Row], notes: list[str]) -> None:
        self._table, self._sheet, self._layout, self._rows = table, table.sheet, layout, rows
        self.notes = notes

    def directed(self, amounts: list[Decimal]) -> list[Decimal]:
        """Unsigned amounts take their signs from a column of Debit and Credit or the like."""
        found = self._type_column()
        if found is None:
            if min(amounts) >= 0:
                self._check_no_spending()
                self._check_balances()
            return amounts
        column, signs = found
        entries = list(zip(self._rows, amounts, signs, strict=True))
        if min(amounts) < 0:
            self._check_sides(column, entries)
            if all(amount * sign < 0 for _, amount, sign in entries if sign and amount) and any(
                signs
            ):
                self.notes.append(f"Signs are as written, though {column.name} says the opposite.")
            return amounts
        self._check_one_side(column)
        for row, amount, sign in entries:
            if sign is None and amount:
                cell = row.cells.get(column.number)
                raise self._sheet.fault(
                    row,
                    f"has {cell.quoted if cell else 'nothing'} in {column.name}, which does not "
                    f"say if the money comes in or goes out. {_ADVICE}",
                )
        self.notes.append(f"Signs are from {column.name}.")
        return [-amount if sign == -1 else amount for _, amount, sign in entries]

    def _check_no_spending(self) -> None:
        """Amounts that are all positive have lost their signs if some are called a cost."""
        rows = (row for row in timed(self._sheet.rows) if row is not self._table.header)
        spending = [
            (row, label)
            for row in rows
            if any(cell.amount for cell in row.cells.values())
            for label in list(filter(is_spending, row.labels))[:1]
        ]
        if spending and not {row.number for row, _ in spending} >= {r.number for r in self._rows}:
            row, label = spending[0]
            raise self._sheet.fault(
                row,
                f"has {quoted(label)}, but no flow is negative. "
                "List money paid out among the flows, with a minus.",
            )

    def _check_balances(self) -> None:
        """Or if a balance goes both up and down by them."""
        numbers = [row.number for row in self._rows]
        for column in timed(self._table.columns):
            if BALANCE_WORDS.isdisjoint(words_of(column.heading)):
                continue
            for order in (numbers, numbers[::-1]):
                steps = [
                    (value_at(column, b) - value_at(column, a), value_at(self._layout.amounts, b))
                    for a, b in pairwise(timed(order))
                ]
                fits = all(abs(abs(step) - amount) <= ROUNDING_SLACK for step, amount in steps)
                if fits and len({step > 0 for step, _ in steps if step}) > 1:
                    raise Declined(
                        f"The amounts have no signs, yet {column.name} rises and falls. {_ADVICE}"
                    )

    def _check_one_side(self, column: Column) -> None:
        labels = dict.fromkeys(cell.text for cell in column.cells.values())
        transfer = next(filter(is_transfer, timed(labels)), None)
        investing = next(filter(is_investing, timed(labels)), None)
        if transfer and investing:
            raise Declined(
                f"Beside {quoted(investing)}, {quoted(transfer)} in {column.name} could be money "
                f"in or out. {_ADVICE}"
            )

    def _check_sides(self, column: Column, entries: list[tuple[Row, Decimal, int | None]]) -> None:
        """Signed amounts stand as they are, if debits all have one sign and credits the other."""
        agreement = None
        for row, amount, sign in entries:
            if sign and amount and is_ledger_side(row.cells[column.number].text):
                if agreement not in (None, amount * sign > 0):
                    raise self._sheet.fault(row, f"has a sign that is at odds with {column.name}.")
                agreement = amount * sign > 0

    def _type_column(self) -> tuple[Column, list[int | None]] | None:
        best, most = None, (False, 0)
        for column in timed(self._table.columns):
            is_sparse = column.role is not Role.TYPE and 2 * len(column.cells) < len(self._rows)
            if is_sparse or column.holds_amounts or column is self._layout.time:
                continue
            meanings = {
                text: direction(text) for text in timed({c.text for c in column.cells.values()})
            }
            cells = (row.cells.get(column.number) for row in self._rows)
            signs = [meanings.get(cell.text) if cell else None for cell in cells]
            known = len(signs) - signs.count(None)
            is_typed = column.role is Role.TYPE
            if is_typed:
                qualifies = known > 0
            else:  # a column of dashes, or of grades A to D, is no type column
                words = [text for text, sign in meanings.items() if sign and len(text) > 1]
                qualifies = -1 in signs and (
                    (known == len(signs) and 1 in signs)
                    or (bool(words) and 2 * known >= len(signs))
                )
            if qualifies and (known == len(signs), known) > most:
                best, most = (column, signs), (known == len(signs), known)
        return best
