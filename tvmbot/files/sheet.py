"""Rows of cells, from whatever kind of file. Only filled cells are kept."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import TypeVar

from tvmbot.errors import Declined
from tvmbot.files.cells import Cell
from tvmbot.limits import MAX_FLOWS, check_time

#: Leaves room for a subtotal or a remark after every flow.
MAX_ROWS = 2 * MAX_FLOWS + 100
MAX_CELLS = 300_000

_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Row:
    #: As the user's spreadsheet or editor counts it.
    number: int
    #: By column, counted from 1.
    cells: dict[int, Cell]
    #: The fields of a delimited line, the empty ones too.
    fields: int = 0
    is_hidden: bool = False

    @property
    def has_values(self) -> bool:
        return any(cell.is_value for cell in self.cells.values())

    @cached_property
    def labels(self) -> list[str]:
        return [cell.text for cell in self.cells.values() if cell.is_label]


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    name: str = ""
    delimiter: str = ""
    #: The day that date serials count from.
    epoch: date = date(1899, 12, 30)
    #: What messages call a row and a column; swapped once a sheet is transposed.
    row_word: str = "row"
    column_word: str = "column"

    def transposed(self) -> "Sheet":
        columns: defaultdict[int, dict[int, Cell]] = defaultdict(dict)
        for row in timed(self.rows):
            for column, cell in row.cells.items():
                columns[column][row.number] = cell
        rows = collect(Row(number, columns[number]) for number in sorted(columns))
        return replace(self, rows=rows, row_word=self.column_word, column_word=self.row_word)

    def fault(self, row: Row, problem: str) -> Declined:
        return Declined(f"{self.row_word.capitalize()} {row.number} {problem}")


def collect(rows: Iterable[Row]) -> list[Row]:
    """The rows that hold something, refused as soon as there are too many."""
    kept, cells = [], 0
    for row in timed(rows):
        if row.cells:
            kept.append(row)
            cells += len(row.cells)
            if len(kept) > MAX_ROWS:
                raise too_many_flows()
            check_cell_count(cells)
    return kept


def check_cell_count(cells: int) -> None:
    if cells > MAX_CELLS:
        raise Declined(
            f"The file is past the limit of {MAX_CELLS:,} filled cells. "
            "Send just the dates and the amounts."
        )


def too_many_flows() -> Declined:
    return Declined(f"That is past the limit of {MAX_FLOWS:,} cash flows.")


def timed(items: Iterable[_Item]) -> Iterator[_Item]:
    """The same items, with the time budget checked along the way."""
    for count, item in enumerate(items):
        if count % 64 == 0:
            check_time()
        yield item
