"""Decides which columns hold the times and which the amounts."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from tvmbot.errors import Declined
from tvmbot.files.table import Column, Table
from tvmbot.files.timing import holds_date_numbers, holds_dates, holds_periods, looks_like_periods
from tvmbot.files.vocabulary import FLOW_ROLES, TIME_ROLES, Role, is_net
from tvmbot.limits import check_time

_MOST_OFFERS = 6
#: Shown figures are rounded one by one, so their sums may be a cent out.
ROUNDING_SLACK = Decimal("0.011")


@dataclass(frozen=True)
class Layout:
    amounts: Column
    #: Set where money out has a column of its own; `amounts` is then the money in.
    outgoing: Column | None
    dates: Column | None
    #: The columns that number the periods, where there are no dates.
    periods: list[Column]
    #: Other columns of numbers that might have been the amounts.
    passed_over: list[Column]

    @property
    def money(self) -> list[Column]:
        return [self.amounts, self.outgoing] if self.outgoing else [self.amounts]

    @property
    def time(self) -> Column | None:
        return self.dates or next(iter(self.periods), None)


def choose_layout(table: Table, chosen: int | None) -> Layout:
    others = [column for column in table.columns if column.number != chosen]
    dates = [column for column in others if holds_dates(column)]
    periods = [column for column in others if holds_periods(column)]
    times = {*dates, *periods}
    numeric = [c for c in table.columns if c not in times and _could_be_flows(c)]
    unnamed = [column for column in numeric if column.role is None and column.number != chosen]
    if len(numeric) > 1:
        if counter := next(filter(looks_like_periods, unnamed), None):
            numeric.remove(counter)
            periods = periods or [counter]
        if not dates and (chosen or any(column.role in FLOW_ROLES for column in numeric)):
            dates = [c for c in unnamed if not c.heading and holds_date_numbers(c)][:1]

    amounts, outgoing = (
        (_chosen(table, chosen), None) if chosen is not None else _infer(table, numeric)
    )
    # A date that never changes is when the file was made, unless nothing else tells the time.
    dates = [c for c in dates if len({cell.text for cell in c.cells.values()}) > 1] or (
        [] if periods else dates
    )
    main = min(
        dates, key=lambda c: (c.heading.lower() != "date", c.role is not Role.DATE), default=None
    )
    used = (amounts, outgoing, main)
    unused = [c for c in numeric if c not in used and c.holds_amounts and chosen is None]
    return Layout(amounts, outgoing, main, [] if main else periods, unused)


def _could_be_flows(column: Column) -> bool:
    if column.role in (Role.AMOUNT, Role.IN, Role.OUT):
        return not column.cells or not all(cell.is_label for cell in column.cells.values())
    return column.holds_amounts and column.role not in (Role.OTHER, *TIME_ROLES)


def _chosen(table: Table, number: int) -> Column:
    for column in table.columns:
        if column.number == number and any(cell.amount for cell in column.cells.values()):
            return column
    problem = f"{table.sheet.column_word.capitalize()} {number} holds no amounts."
    raise _offer(table, problem, [column for column in table.columns if column.holds_amounts])


def _infer(table: Table, numeric: list[Column]) -> tuple[Column, Column | None]:
    named, ins, outs = (
        [c for c in numeric if c.role is r] for r in (Role.AMOUNT, Role.IN, Role.OUT)
    )
    named = [column for column in named if column.cells]
    has_pair = len(ins) == len(outs) == 1
    if len(named) == 1:
        parts = [column for column in ins + outs if column.holds_amounts]
        if not parts or is_net(named[0].heading) or _is_net_of(named[0], parts):
            return named[0], None
    if has_pair and not named:
        return ins[0], outs[0]
    filled = [column for column in numeric if column.cells]
    if len(filled) <= _MOST_OFFERS:
        filled = [
            c for c in filled if not any(_accumulates(c, other) for other in filled)
        ] or filled
    if len(filled) == 1:
        return filled[0], None
    if filled:
        raise _offer(
            table, f"More than one {table.sheet.column_word} could be the cash flows.", filled
        )
    raise _no_amounts(table)


def _no_amounts(table: Table) -> Declined:
    if numbers := [column for column in table.columns if column.holds_amounts]:
        numbers = [column for column in numbers if column.role not in TIME_ROLES]
    for row in table.body:
        for cell in row.cells.values():
            if cell.is_faulty and not numbers:
                return table.sheet.fault(row, unreadable_amount(cell.text, cell.quoted))
    return _offer(table, f"No {table.sheet.column_word} of cash flows was found.", numbers)


def unreadable_amount(text: str, shown: str) -> str:
    if text.startswith("="):
        return (
            "has a formula with no saved result. "
            "Open the file in a spreadsheet, save it and send it again."
        )
    return f"has {shown} where an amount should be."


def _offer(table: Table, problem: str, columns: list[Column]) -> Declined:
    offered = columns[:_MOST_OFFERS]
    listed = "; ".join(
        f"{column.name} starts with {next(iter(column.cells.values())).quoted}"
        for column in offered
    )
    message = f"{problem} Choose one: {listed}." if offered else problem
    if offered and table.sheet.column_word == "row":
        message += " The flows run across, so “column” picks a row."
    return Declined(message, suggestions=tuple(f"column {column.number}" for column in offered))


def _value(column: Column, row: int) -> Decimal:
    cell = column.cells.get(row)
    return cell.amount.likely if cell and cell.amount else Decimal(0)


def _is_net_of(net: Column, parts: list[Column]) -> bool:
    rest = {row: _value(net, row) for row in net.cells}
    for part in parts:
        check_time()
        for row in part.cells:
            value = _value(part, row)
            rest[row] = rest.get(row, Decimal(0)) + (
                abs(value) if part.role is Role.OUT else -value
            )
    return all(abs(difference) <= ROUNDING_SLACK for difference in rest.values())


def _accumulates(balance: Column, flows: Column) -> bool:
    """True for a running balance, whether the oldest or the newest row comes first."""
    rows = list(balance.cells)
    if balance is flows or balance.role in (Role.AMOUNT, Role.IN, Role.OUT) or len(rows) < 3:
        return False
    check_time()
    return any(
        all(
            abs(_value(balance, before) + _value(flows, row) - _value(balance, row))
            <= ROUNDING_SLACK
            for before, row in pairwise(order)
        )
        for order in (rows, rows[::-1])
    )
