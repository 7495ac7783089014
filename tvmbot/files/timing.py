"""Reads a whole column as dates or as periods."""

import re
from datetime import date, timedelta
from fractions import Fraction
from itertools import pairwise

from tvmbot.errors import Declined
from tvmbot.files.cells import Cell
from tvmbot.files.dates import WrittenDate, calendar_date
from tvmbot.files.sheet import Row, Sheet, timed, too_many_flows
from tvmbot.files.table import Column
from tvmbot.files.vocabulary import FLOW_ROLES, TIME_ROLES, Role, period_unit, words_of
from tvmbot.limits import MAX_FLOWS

_CALENDAR_YEARS = range(1900, 2300)
_SHORT_YEARS = range(15, 41)
_DATE_SERIALS = range(10_000, 110_000)  # 1927 to 2201
_LIKELY_SERIALS = range(32_874, 58_441)  # 1990 to 2059
_TIME_ZERO = frozenset({"now", "today", "start", "initial", "initial investment", "initial outlay"})
_PER_YEAR = {
    "half-year": Fraction(2),
    "quarter": Fraction(4),
    "month": Fraction(12),
    "week": Fraction(52),
    "day": Fraction(365),
}
_ORDER_CLAUSES = {True: "day first", False: "month first"}


def holds_dates(column: Column) -> bool:
    cells = column.cells.values()
    if not cells or column.role in FLOW_ROLES or holds_periods(column):
        return False
    dated = sum(bool(cell.date) for cell in cells)
    if column.role is Role.PERIOD and (dated or _are_serials(column)):
        return True
    return column.role is Role.DATE or (2 * dated >= len(cells) and column.role is not Role.OTHER)


def holds_periods(column: Column) -> bool:
    cells = column.cells.values()
    if not cells or column.role in FLOW_ROLES:
        return False
    labelled, dated = sum(bool(c.period) for c in cells), sum(bool(c.date) for c in cells)
    if labelled >= dated and 2 * labelled >= len(cells) and column.role is not Role.OTHER:
        return True
    if column.role not in TIME_ROLES or dated or _are_serials(column):
        return False
    if column.role is Role.DATE:
        return looks_like_periods(column)
    return not all(":" in cell.text for cell in cells)  # "Time" may be the time of day


def looks_like_periods(column: Column) -> bool:
    """For a column with no telling heading: nearly consecutive, from 0, 1 or a calendar year."""
    cells = [cell for cell in column.cells.values() if not cell.is_label]
    numbers = {number for cell in cells if (number := period_number(cell)) is not None}
    if len(numbers) < 2 or any(period_number(cell) is None for cell in cells):
        return False
    first, span = min(numbers), max(numbers) - min(numbers)
    starts_well = first in (0, 1) or first in _CALENDAR_YEARS
    return starts_well and span <= 3 * len(numbers) and 2 * len(numbers) > len(cells)


def holds_date_numbers(column: Column) -> bool:
    """For a column with no heading: serials such as 45306, or dates such as 20240115."""
    numbers = [cell.whole_number or 0 for cell in column.cells.values()]
    return len(set(numbers)) > 1 and all(n in _LIKELY_SERIALS or _compact(n) for n in numbers)


def _are_serials(column: Column) -> bool:
    return all((cell.whole_number or 0) > MAX_FLOWS for cell in column.cells.values())


def _compact(number: int) -> date | None:
    year, month_and_day = divmod(number, 10_000)
    return calendar_date(year, *divmod(month_and_day, 100)) if year in _CALENDAR_YEARS else None


def written_date(cell: Cell, sheet: Sheet) -> WrittenDate | None:
    if cell.date or not cell.amount or cell.amount.currency:
        return cell.date
    number = int(min(cell.amount.values.values()))
    day = sheet.epoch + timedelta(number) if number in _DATE_SERIALS else _compact(number)
    return WrittenDate(day, day) if day else None


def period_number(cell: Cell) -> int | None:
    if cell.period:
        return cell.period.number
    return 0 if cell.text.lower() in _TIME_ZERO else cell.whole_number


def read_dates(
    sheet: Sheet, column: Column, rows: list[Row], day_first: bool | None
) -> tuple[list[date], list[str]]:
    """A date for each row, and what the reply should say of them."""
    cells = [row.cells[column.number] for row in rows]
    written = []
    for row, cell in zip(timed(rows), cells, strict=True):
        found = written_date(cell, sheet)
        if not found or not (found.day_first or found.month_first):
            raise _no_date(sheet, row, cell)
        written.append(found)
    _check_one_kind(sheet, rows, cells)
    _check_not_half_converted(sheet, rows, cells)

    orders = {True: [w.day_first for w in written], False: [w.month_first for w in written]}
    misfits = {order: days.index(None) for order, days in orders.items() if None in days}
    if day_first is not None and day_first in misfits:
        row, cell = rows[misfits[day_first]], cells[misfits[day_first]]
        raise sheet.fault(row, f"has {cell.quoted}, which is no date {_ORDER_CLAUSES[day_first]}.")
    if len(misfits) == 2:
        one, other = sorted(misfits.values())
        raise sheet.fault(
            rows[other],
            f"has {cells[other].quoted}, but {sheet.row_word} {rows[one].number} has "
            f"{cells[one].quoted}: the day and the month change places.",
        )
    differing = next(
        (c for c, w in zip(cells, written, strict=True) if w.day_first != w.month_first), None
    )
    if day_first is None:
        day_first = False in misfits if misfits else _order_in_heading(column.heading)
    if day_first is None and differing:
        raise Declined(
            f"The day and the month cannot be told apart in dates such as {differing.quoted}.",
            suggestions=tuple(_ORDER_CLAUSES.values()),
        )
    days = [day for day in orders[bool(day_first)] if day]
    _check_short_years(sheet, rows[0], cells[0], written, days)

    notes = [f"Dates were read {_ORDER_CLAUSES[bool(day_first)]}."] if differing else []
    if not all(found.has_day for found in written):
        notes.append("A date without a day counts as the first day of its month or quarter.")
    return days, notes


def _no_date(sheet: Sheet, row: Row, cell: Cell) -> Declined:
    return sheet.fault(row, f"has {cell.quoted} where a date such as 2024-01-31 should be.")


def _check_one_kind(sheet: Sheet, rows: list[Row], cells: list[Cell]) -> None:
    """A sum of money among dates is no serial, and a quarter among months is their subtotal."""
    dated = [cell for cell in cells if cell.date]
    has_months = any(c.date and not c.date.has_day and "q" not in c.text.lower() for c in dated)
    for row, cell in zip(timed(rows), cells, strict=True):
        if dated and not cell.date and not cell.text.isdigit():
            raise _no_date(sheet, row, cell)
        if has_months and re.search(r"q[1-4]", cell.text.lower()):
            raise sheet.fault(row, f"has {cell.quoted} among months. Remove it if it is a total.")


def _check_not_half_converted(sheet: Sheet, rows: list[Row], cells: list[Cell]) -> None:
    """A spreadsheet set to the other order swaps what it can, and leaves 15/03/2023 as text."""
    dated = [(row, c, c.date) for row, c in zip(rows, cells, strict=True) if c.date and sheet.name]
    converted = [d.day_first for _, c, d in dated if d.day_first and c.text == str(d.day_first)]
    left = [(row, c) for row, c, d in dated if not (d.day_first and d.month_first)]
    is_suspect = all(d.day <= 12 for d in converted) and any(d.day != d.month for d in converted)
    if left and is_suspect:
        row, cell = left[0]
        raise sheet.fault(
            row,
            f"has {cell.quoted} as text among real dates, so the spreadsheet may have swapped the "
            "day and the month of those. Check them, and make all of them dates.",
        )


def _order_in_heading(heading: str) -> bool | None:
    match = re.search(r"\b(?:(dd?|tt|jj)\W?mm?|mm?\W?dd?)\W?[yja]{2}", heading, re.IGNORECASE)
    return bool(match[1]) if match else None


def _check_short_years(
    sheet: Sheet, row: Row, cell: Cell, written: list[WrittenDate], days: list[date]
) -> None:
    """24/01/15 may start with its year and Jan-05 may end with a day; scattered dates tell."""
    if all(found.has_century for found in written):
        return
    others = [found.year_first for found in written if found.year_first]
    longest_gap = max((b - a for a, b in pairwise(sorted(days))), default=timedelta())
    if len(others) == len(days):
        doubtful = is_ordered(others) and not is_ordered(days)
    else:
        doubtful = longest_gap.days > 366 and not any(found.has_day for found in written)
    if doubtful or longest_gap.days > 60 * 365:
        raise sheet.fault(row, f"has {cell.quoted}, whose year is unclear. Use four-digit years.")


def is_ordered(times: list[date] | list[int]) -> bool:
    return times in (sorted(times), sorted(times, reverse=True))


def read_periods(
    sheet: Sheet, columns: list[Column], rows: list[Row]
) -> tuple[list[int], Fraction | None, list[str]]:
    """The periods from time 0 to each row, how many make a year, and what to say of them."""
    series = {column: _numbers(sheet, column, rows) for column in columns}
    column = max(columns, key=lambda column: len(set(series[column])))
    numbers = series[column]
    has_repeats = len(set(numbers)) < len(numbers)
    for other in columns:
        others = [n for _, n in sorted(zip(numbers, series[other], strict=True))]
        in_step = others == sorted(others)
        if other is not column and (has_repeats or not in_step):
            raise Declined(
                f"The time is split over {column.name} and {other.name}. "
                f"Put it in one {sheet.column_word} of dates or periods."
            )
    unit = _unit(sheet, column, rows)
    first, last = min(numbers), max(numbers)
    if unit in ("month", "quarter") and first > 0 and last <= 12 and _wraps_round(numbers):
        raise Declined(f"The {unit}s in {column.name} start over. Give their years too.")

    origin = first if first in _CALENDAR_YEARS and unit in ("year", "period") else 0
    if "age" in words_of(column.heading):
        origin = first
    elif unit == "year" and first in _SHORT_YEARS and last - first < len(numbers):
        raise Declined(
            f"Year {first} in {column.name} could be 20{first}, or {first} years from now. "
            "Use four-digit years, or add a flow of 0 in year 0."
        )
    if last - origin >= MAX_FLOWS:
        raise too_many_flows()
    notes = [f"Times are from {column.name}: {unit}s {first} to {last}."]
    if origin:
        notes.append(f"{origin} is time 0.")
    elif first:
        notes.append(f"The first flow is in {unit} {first}, so nothing falls at time 0.")
    if missing := last - first + 1 - len(set(numbers)):
        notes.append(f"{missing:,} {unit}{'s' * (missing > 1)} without an amount counted as 0.")
    if has_repeats:
        notes.append(f"Amounts of the same {unit} were added up.")
    return [number - origin for number in numbers], _PER_YEAR.get(unit), notes


def _wraps_round(numbers: list[int]) -> bool:
    """True for 11, 12, 1, 2, but not for a shuffled 1, 2, 3."""
    is_one_run = max(numbers) - min(numbers) + 1 == len(numbers) == len(set(numbers))
    descents = sum(b < a for a, b in pairwise(numbers))
    return not is_ordered(numbers) and (not is_one_run or (descents == 1 and len(numbers) == 12))


def _numbers(sheet: Sheet, column: Column, rows: list[Row]) -> list[int]:
    numbers = []
    for row in timed(rows):
        cell = row.cells.get(column.number)
        number = period_number(cell) if cell else None
        if number is None or number < 0:
            shown = cell.quoted if cell else "nothing"
            raise sheet.fault(row, f"has {shown} where a period (0, 1, 2…) or a year should be.")
        numbers.append(number)
    return numbers


def _unit(sheet: Sheet, column: Column, rows: list[Row]) -> str:
    unit = None
    for row in rows:
        if period := row.cells[column.number].period:
            if unit not in (None, period.unit):
                raise sheet.fault(row, f"counts in {period.unit}s, but others count in {unit}s.")
            unit = period.unit
    return unit or period_unit(column.heading)
