"""Decides which columns hold the times and which the amounts."""

from dataclasses import dataclass

from tvmbot.errors import Declined
from tvmbot.files.cells import Cell
from tvmbot.files.labels import is_investing, is_valuation
from tvmbot.files.leftovers import unread_end_value, unread_money
from tvmbot.files.sheet import timed
from tvmbot.files.sums import accumulates, includes_fees, is_net_of, is_running_total, value_at
from tvmbot.files.table import Column, Table
from tvmbot.files.timing import holds_date_numbers, holds_dates, holds_periods, looks_like_periods
from tvmbot.files.vocabulary import (
    COUNT_WORDS,
    FEE_WORDS,
    FLOW_ROLES,
    PRICE_WORDS,
    TIME_ROLES,
    Role,
    is_bottom_line,
    is_net,
    is_plain_amount,
    words_of,
)

_MOST_OFFERS = 6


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
        corners = [c for c in numeric[:1] if c.role is Role.TEXT and c.number != chosen]
        if counter := next(filter(looks_like_periods, timed(corners + unnamed)), None):
            numeric.remove(counter)
            periods = periods or [counter]
        if not dates and (chosen or any(column.role in FLOW_ROLES for column in numeric)):
            dates = [c for c in timed(unnamed) if not c.heading and holds_date_numbers(c)][:1]

    if chosen is None:
        numeric = _without_running_total(_without_unit_prices(table, numeric))
        amounts, outgoing = _infer(table, _without_assumptions(table, numeric, dates + periods))
    else:
        amounts, outgoing = _chosen(table, chosen), None
    main_dates = _main_dates(dates, has_periods=bool(periods))
    unused = [c for c in numeric if c not in (amounts, outgoing, main_dates) and c.holds_amounts]
    if chosen and times:
        unused = []
    layout = Layout(
        amounts, outgoing, main_dates, [] if main_dates else periods[:_MOST_OFFERS], unused
    )
    if chosen is None:
        _check_nothing_unread(table, layout)
        unused += [c for c in table.columns if c.role is Role.OTHER and is_valuation(c.heading)]
    return layout


def _check_nothing_unread(table: Table, layout: Layout) -> None:
    used, word = layout.money, table.sheet.column_word
    unread = unread_end_value(used, table.columns) or unread_money(
        used, layout.passed_over, is_dated=bool(layout.dates)
    )
    if unread:
        problem = (
            f"The money in {unread.name} may be missing from "
            f"{' and '.join(column.name for column in used)}. "
            f"Put all the flows in one {word} “Net cash flow”, or remove what is no flow."
        )
        raise _offer(table, problem, used if len(used) == 1 else [])


def _without_unit_prices(table: Table, numeric: list[Column]) -> list[Column]:
    if all(COUNT_WORDS.isdisjoint(words_of(column.heading)) for column in timed(table.columns)):
        return numeric
    rest = [column for column in numeric if PRICE_WORDS.isdisjoint(words_of(column.heading))]
    paid = [c for c in rest if c.role in FLOW_ROLES and FEE_WORDS.isdisjoint(words_of(c.heading))]
    if len(rest) < len(numeric) and not paid:
        raise Declined(
            "This lists quantities and prices, but not what was paid. "
            f"Add a {table.sheet.column_word} “Amount” with quantity times price."
        )
    if len(paid) == 1 and includes_fees(paid[0], table.columns):
        return [column for column in rest if FEE_WORDS.isdisjoint(words_of(column.heading))]
    return rest


def _without_running_total(numeric: list[Column]) -> list[Column]:
    """A column headed "Net" or "Total cash flow" may be the total so far."""
    flows = [column for column in numeric if column.role in (Role.AMOUNT, Role.IN, Role.OUT)]
    for column in flows[-1:]:
        if is_bottom_line(column.heading) and is_running_total(column, flows[:-1]):
            return [other for other in numeric if other is not column]
    return numeric


def _without_assumptions(table: Table, numeric: list[Column], times: list[Column]) -> list[Column]:
    """Where the flows run across, lone figures above the row of times are no rows of flows."""
    if table.sheet.column_word != "row" or not times:
        return numeric
    return [c for c in numeric if len(c.cells) > 1 or c.number > times[0].number]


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
    bottom_lines = [column for column in named if is_bottom_line(column.heading)]
    if len(bottom_lines) == 1 and not _may_be_another(bottom_lines[0], named, numeric):
        return bottom_lines[0], None
    for total in [] if named else numeric[-1:]:
        if total.heading.lower() == "total" and is_net_of(total, numeric[:-1]):
            return total, None
    if len(named) == 1:
        parts = [c for c in ins + outs if any(value_at(c, row) for row in timed(c.cells))]
        if not parts or is_net(named[0].heading) or is_net_of(named[0], parts):
            return named[0], None
    if has_pair and not named:
        return ins[0], outs[0]
    if len(outs) == 2 and not ins and not named:  # beside contributions, withdrawals come in
        for taken, put in (outs, outs[::-1]):
            if taken.heading.lower().startswith("withdrawal") and is_investing(put.heading):
                return taken, put
    filled = [column for column in numeric if column.cells]
    if len(filled) <= _MOST_OFFERS:
        filled = [c for c in filled if not any(accumulates(c, other) for other in filled)] or filled
    if len(filled) == 1:
        return filled[0], None
    if filled:
        word = table.sheet.column_word
        problem = f"More than one {word} could be the cash flows."
        if any(column.role in (Role.IN, Role.OUT) for column in filled):
            problem += f" If they belong together, add a {word} “Net cash flow”."
        raise _offer(table, problem, filled)
    raise _no_amounts(table)


def _may_be_another(bottom_line: Column, named: list[Column], numeric: list[Column]) -> bool:
    """A later line of flows may be the same after tax, and a plain one those of another table."""
    if any(column.number > bottom_line.number for column in named):
        return True
    parts = [column for column in numeric if column.number < bottom_line.number]
    return any(is_plain_amount(c.heading) for c in named) and not is_net_of(bottom_line, parts)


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
