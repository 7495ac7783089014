"""What the reply says of the source: what was read, and what was left out."""

from collections import defaultdict
from datetime import date
from itertools import pairwise

from tvmbot.files.cells import quoted
from tvmbot.files.columns import Layout
from tvmbot.files.rows import SortedRows
from tvmbot.files.table import Table
from tvmbot.files.vocabulary import names_a_scale

_MOST_LISTED = 4


def what_was_read(table: Table, layout: Layout, count: int, dates: list[date] | None) -> str:
    source = " minus ".join(column.name for column in layout.money)
    if len(table.columns) == 1 and not layout.amounts.heading:
        source = ""
    text = f"Read {count:,} cash flow{'s' * (count != 1)}" + (f" from {source}" if source else "")
    if dates and layout.dates:
        several = sum(any(c.date for c in column.cells.values()) for column in table.columns) > 1
        text += f", dated {min(dates)} to {max(dates)}"
        return f"{text} by {layout.dates.name}." if several else f"{text}."
    return f"{text}." if layout.periods else f"{text}, one a period in the order given."


def what_was_left_out(table: Table, layout: Layout, rows: SortedRows) -> list[str]:
    word = table.sheet.row_word
    by_reason = defaultdict(list)
    for row, reason in rows.left_out:
        by_reason[reason].append(row.number)
    if not layout.time:  # only here could a blank have been meant as a period with no flow
        numbers = sorted(row.number for row in table.body)
        gaps = [a + 1 for a, b in pairwise(numbers) if b > a + 1 and a < rows.flows[-1].number]
        by_reason["blank"] = gaps
    notes = []
    if listed := [f"{_listed(word, n)} ({reason})" for reason, n in by_reason.items() if n]:
        notes.append(f"Left out: {'; '.join(listed)}.")
    if hidden := [row.number for row in rows.flows if row.is_hidden]:
        notes.append(f"Included though hidden: {_listed(word, hidden)}.")
    if layout.passed_over:
        notes.append(f"Not used: {some([column.name for column in layout.passed_over], 2)}.")
    above = [column.heading for column in layout.money]
    above += [label for row in table.preamble[:20] for label in row.labels]
    if scale := next(filter(names_a_scale, above), None):
        notes.append(f"Amounts are taken as written, not scaled by {quoted(scale)}.")
    return notes


def some(names: list[str], most: int = _MOST_LISTED) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def _listed(word: str, numbers: list[int]) -> str:
    return f"{word}{'s' * (len(numbers) > 1)} {some([str(number) for number in numbers])}"
