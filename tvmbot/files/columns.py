"""Decides which columns hold the times and which the amounts."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from tvmbot.errors import Declined
from tvmbot.files.cells import Cell
from tvmbot.files.sheet import timed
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
    others = [column for column in timed(table.columns) if column.number != chosen]
    _check_no_repeats(others)
    dates = [column for column in timed(others) if holds_dates(column)]
    periods = [column for column in timed(others) if holds_periods(column)]
    times = {*dates, *periods}
    numeric = [c for c in timed(table.columns) if c not in times and _could_be_flows(c)]
    unnamed = [column for column in numeric if column.role is None and column.number != chosen]
    if len(numeric) > 1:
        if counter := next(filter(looks_like_periods, timed(unnamed)), None):
            numeric.remove(counter)
            periods = periods or [counter]
        if not dates and (chosen or any(column.role in FLOW_ROLES for column in numeric)):
            dates = [c for c in timed(unnamed) if not c.heading and holds_date_numbers(c)][:1]

    amounts, outgoing = _infer(table, numeric) if chosen is None else (_chosen(table, chosen), None)
    main_dates = _main_dates(dates, has_periods=bool(periods))
    unused = [c for c in numeric if c not in (amounts, outgoing, main_dates) and c.holds_amounts]
    if chosen and times:
        unused = []
    return Layout(
        amounts, outgoing, main_dates, [] if main_dates else periods[:_MOST_OFFERS], unused
    )


def _check_no_repeats(columns: list[Column]) -> None:
    for column in columns:
        counts = {
            cell.whole_number for cell in column.cells.values() if column.role is Role.REPEATS
        }
        if counts - {None, 1}:
            raise Declined(f"The counts in {column.name} are not read. List each flow by itself.")


def _main_dates(columns: list[Column], *, has_periods: bool) -> Column | None:
    # A date that never changes is when the file was made, unless nothing else tells the time.
    changing = [c for c in columns if len({cell.text for cell in c.cells.values()}) > 1]
    return min(
        changing if changing or has_periods else columns,
        key=lambda column: (column.heading.lower() != "date", column.role is not Role.DATE),
        default=None,
    )


def _could_be_flows(column: Column) -> bool:
    if column.role in (Role.AMOUNT, Role.IN, Role.OUT):
        return not column.cells or not all(cell.is_label for cell in column.cells.values())
    return column.holds_amounts and column.role not in (Role.OTHER, Role.REPEATS, *TIME_ROLES)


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
        word = table.sheet.column_word
        problem = f"More than one {word} could be the cash flows."
        if any(column.role in (Role.IN, Role.OUT) for column in filled):
            problem += f" If they belong together, add a {word} “Net cash flow”."
        raise _offer(table, problem, filled)
    raise _no_amounts(table)


def _no_amounts(table: Table) -> Declined:
    numbers = [c for c in table.columns if c.holds_amounts and c.role not in TIME_ROLES]
    for row in [] if numbers else table.body:
        for cell in row.cells.values():
            if cell.is_faulty:
                return table.sheet.fault(row, unreadable_amount(cell))
    return _offer(table, f"No {table.sheet.column_word} of cash flows was found.", numbers)


def unreadable_amount(cell: Cell) -> str:
    if cell.text.startswith("="):
        return (
            "has a formula with no saved result. "
            "Open the file in a spreadsheet, save it and send it again."
        )
    return f"has {cell.quoted} where an amount should be."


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
