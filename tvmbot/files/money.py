"""Reads whole columns as money: their decimal mark, their values and their currency."""

import re
from collections.abc import Iterable
from decimal import Decimal

from tvmbot.engine.exact import ZERO, within_limit
from tvmbot.errors import Declined
from tvmbot.files.amounts import Amount, currency_code, is_currency
from tvmbot.files.columns import Layout
from tvmbot.files.sheet import Row, timed
from tvmbot.files.signs import Signs
from tvmbot.files.table import Column, Table
from tvmbot.files.vocabulary import Role
from tvmbot.language.currencies import CURRENCIES, SHARED_SIGNS
from tvmbot.language.numbers import DecimalMark

_MARKS: tuple[DecimalMark, ...] = (".", ",")
_POINT_CURRENCIES = frozenset({"$", "£", "₹", "¥", "rs", "usd", "gbp", "inr", "jpy"})
_HEADING_WORD = re.compile(r"[^\W\d_]*[$¥]|[^\W\d_]+|[^\w\s]")


class Money:
    """The amounts of a table's flow rows. Reading them adds to `notes`."""

    def __init__(self, table: Table, layout: Layout, rows: list[Row]) -> None:
        self._table, self._sheet, self._layout, self._rows = table, table.sheet, layout, rows
        self._written = [
            (row, cell, cell.amount)
            for row in timed(rows)
            for column in layout.money
            if (cell := row.cells.get(column.number)) and cell.amount
        ]
        self.notes: list[str] = []

    def amounts(self, preferred: DecimalMark | None) -> list[Decimal]:
        mark = self._decimal_mark(preferred)
        self._check_ledger_marks()
        amounts = self._column(self._layout.amounts, mark)
        if self._layout.outgoing is None:
            return Signs(self._table, self._layout, self._rows, self.notes).directed(amounts)
        outgoing = self._column(self._layout.outgoing, mark)
        if min(outgoing) < 0 < max(outgoing):
            rarer = min((1, -1), key=lambda sign: sum(value * sign > 0 for value in outgoing))
            row = next(r for r, v in zip(self._rows, outgoing, strict=True) if v * rarer > 0)
            raise self._sheet.fault(
                row, f"has the opposite sign to the rest of {self._layout.outgoing.name}."
            )
        if min(amounts) < 0 == max(amounts) and min(outgoing) >= 0:
            raise Declined(
                f"The amounts in {self._layout.amounts.name} are negative, so their direction is "
                "unclear. Write them without a minus."
            )
        return [paid_in - abs(out) for paid_in, out in zip(amounts, outgoing, strict=True)]

    def _column(self, column: Column, mark: DecimalMark) -> list[Decimal]:
        values = []
        for row in timed(self._rows):
            cell = row.cells.get(column.number)
            value = cell.amount.values[mark] if cell and cell.amount else ZERO
            values.append(within_limit(value, f"The amount in {self._sheet.row_word} {row.number}"))
        return values

    def _decimal_mark(self, preferred: DecimalMark | None) -> DecimalMark:
        misfits = [
            next(((row, cell) for row, cell, a in self._written if mark not in a.values), None)
            for mark in _MARKS
        ]
        if misfits[0] and misfits[1]:
            (first, one), (second, other) = sorted(filter(None, misfits), key=lambda m: m[0].number)
            raise self._sheet.fault(
                second,
                f"has {other.quoted}, but {self._sheet.row_word} {first.number} has {one.quoted}: "
                "decimal points and decimal commas are mixed.",
            )
        mark: DecimalMark | None = "," if misfits[0] else "." if misfits[1] else None
        doubtful = next(((cell, a) for _, cell, a in self._written if a.is_ambiguous), None)
        if doubtful is None:
            return mark or "."
        cell, amount = doubtful
        mark = mark or preferred or self._mark_of_other_columns() or self._mark_by_form()
        if mark is None:
            raise Declined(
                f"{cell.quoted} could be {_plain(amount, '.')} (decimal point) or "
                f"{_plain(amount, ',')} (decimal comma), and no other amount settles it.",
                suggestions=("decimal point", "decimal comma"),
            )
        self.notes.append(f"{cell.quoted} was read as {_plain(amount, mark)}.")
        return mark

    def _mark_of_other_columns(self) -> DecimalMark | None:
        marks = {
            mark
            for column in self._table.columns
            if column.role is Role.OTHER or column in self._layout.passed_over[:10]
            for cell in timed(column.cells.values())
            if cell.amount and len(cell.amount.values) == 1 and re.search(r"\d[.,]\d\d$", cell.text)
            for mark in cell.amount.values
        }
        return marks.pop() if len(marks) == 1 else None

    def _mark_by_form(self) -> DecimalMark | None:
        """The signs that the comma of 1,200 parts thousands."""
        doubtful = [(cell, amount) for _, cell, amount in self._written if amount.is_ambiguous]
        if not all("," in cell.text for cell, _ in doubtful):
            return None
        # A format that pads 1,2 to 1,200 would have padded 300 too.
        is_padded = any(amount.values["."] % 10 == 0 for _, amount in doubtful)
        has_whole = any(a.likely and not a.is_ambiguous for _, _, a in self._written)
        has_sign = any(amount.currency in _POINT_CURRENCIES for _, amount in doubtful)
        return (
            "." if self._sheet.delimiter == "," or has_sign or (is_padded and has_whole) else None
        )

    def _check_ledger_marks(self) -> None:
        marks = {amount.ledger_mark for _, _, amount in self._written}
        if self._layout.outgoing or marks == {None}:
            return
        for row, cell, amount in self._written:
            if amount.ledger_mark and "dr" not in marks:
                raise self._sheet.fault(
                    row,
                    f"has {cell.quoted}, but no amount is marked DR, so it may mean a credit or "
                    "crores. Use plain amounts, with a minus for money paid out.",
                )
            if "cr" in marks and "dr" in marks and not amount.ledger_mark and amount.likely:
                raise self._sheet.fault(row, f"has {cell.quoted} with neither CR nor DR.")
        self.notes.append("DR counts as money out.")

    def currency(self) -> str | None:
        signs = {
            amount.currency: row for row, _, amount in reversed(self._written) if amount.currency
        }
        header = self._table.header
        in_headings = False
        for row in [header, *self._table.units_rows] if header else []:
            for column in self._layout.money:
                if cell := row.cells.get(column.number):
                    for sign in _signs_in(cell.text):
                        signs.setdefault(sign, row)
                        in_headings = True
        for column in [] if in_headings else self._currency_columns():
            for row in self._rows:
                if cell := row.cells.get(column.number):
                    signs.setdefault(cell.text.lower(), row)
        return self._one_currency(signs)

    def _currency_columns(self) -> list[Column]:
        """The nearest to the amounts: another may belong to an original foreign amount."""
        columns = [
            column
            for column in timed(self._table.columns)
            if column.cells
            and (
                column.role is Role.CURRENCY
                or all(is_currency(cell.text) for cell in column.cells.values())
            )
        ]
        return sorted(columns, key=lambda c: abs(c.number - self._layout.amounts.number - 0.1))[:1]

    def _one_currency(self, signs: dict[str, Row]) -> str | None:
        codes = {sign: currency_code(sign) for sign in signs}
        for bare in ("$", "¥"):
            if SHARED_SIGNS[CURRENCIES[bare]].intersection(codes.values()):
                codes.pop(bare, None)
        if {"SEK", "NOK", "DKK", "ISK"}.intersection(codes.values()):
            codes.pop("kr", None)
        names: dict[str, Row] = {}
        for sign in sorted(codes, key=lambda sign: signs[sign].number):
            names.setdefault(codes[sign] or sign[:12], signs[sign])
        if len(names) > 1:
            (first, _), (second, row), *_ = names.items()
            raise self._sheet.fault(
                row, f"is in {second}, but other amounts are in {first}. Use one currency."
            )
        return next(iter(codes.values()), None)


def _signs_in(heading: str) -> Iterable[str]:
    for word in _HEADING_WORD.findall(heading):
        if word.lower() in CURRENCIES:
            yield word.lower()


def _plain(amount: Amount, mark: DecimalMark) -> str:
    return f"{amount.values[mark].normalize():f}"[:24]
