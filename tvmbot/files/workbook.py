"""The visible sheets of an XLSX workbook.

This drives openpyxl's parsers rather than `load_workbook`, whose read-only mode fills in every
empty cell of a sparse sheet and tells neither hidden rows nor formulas that lack a result.
"""

import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO
from math import isfinite
from typing import Any

from defusedxml.ElementTree import iterparse
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.worksheet._reader import FORMULA_TAG, ROW_TAG, WorkSheetParser

from tvmbot.errors import Declined
from tvmbot.files.amounts import Amount, is_currency
from tvmbot.files.archive import Archive
from tvmbot.files.cells import Cell, read_cell, tidy
from tvmbot.files.dates import WrittenDate
from tvmbot.files.sheet import Row, Sheet, check_cell_count, collect, timed

_SUM = re.compile(r"(?:SUM\(|SUBTOTAL\(\d+,)\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)")
_SHOWN_SIGN = re.compile(r'\[\$([^-\]]*)[^\]]*\]|"([^"]*)"|[_*].|\[[^\]]*\]|([$€£¥₹₩₽₺₪])')


def read_sheets(data: bytes) -> list[Sheet]:
    warnings.filterwarnings("ignore", module="openpyxl")
    try:
        return list(_sheets(data))
    except (Declined, MemoryError):
        raise
    except Exception as error:  # openpyxl reports damage with every built-in kind of error
        raise Declined(
            "That workbook is damaged or in a form that cannot be read. "
            "Save it again as XLSX or CSV and send that."
        ) from error


def _sheets(data: bytes) -> Iterator[Sheet]:
    archive = Archive(data)
    reader = ExcelReader(BytesIO(data), read_only=True, data_only=True, keep_links=False)
    reader.archive = archive
    reader.read_manifest()
    reader.read_strings()
    reader.read_workbook()
    apply_stylesheet(archive, reader.wb)
    parts = {
        relation.target: tidy(sheet.name)
        for sheet, relation in reader.parser.find_sheets()
        if sheet.state == "visible" and relation.Type.endswith("/worksheet")
    }
    cells = 0
    for part, name in parts.items():
        with archive.open(part) as source:
            rows = collect(_Worksheet(reader).rows(source))
        cells += sum(len(row.cells) for row in rows)
        check_cell_count(cells)
        yield Sheet(sorted(rows, key=lambda row: row.number), name, epoch=reader.wb.epoch.date())


class _Worksheet:
    def __init__(self, reader: Any) -> None:
        self._book = book = reader.wb
        self._signs: dict[int, str | None] = {}
        self._parser = WorkSheetParser(
            None,
            reader.shared_strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            timedelta_formats=book._timedelta_formats,
        )

    def rows(self, source: object) -> Iterator[Row]:
        parser = self._parser
        for _, element in iterparse(source):
            if element.tag != ROW_TAG:
                continue
            parser.row_counter = int(element.get("r", parser.row_counter + 1))
            parser.col_counter = 0
            cells = {}
            for child in timed(element):
                parsed = parser.parse_cell(child)
                if cell := self._cell(parsed, child.findtext(FORMULA_TAG)):
                    cells[parsed["column"]] = cell
            yield Row(parser.row_counter, cells, is_hidden=element.get("hidden") in ("1", "true"))
            element.clear()

    def _cell(self, parsed: dict[str, Any], formula: str | None) -> Cell | None:
        value = parsed["value"]
        if value is None:
            # A formula whose result is the empty text has a type; one never calculated has none.
            uncalculated = formula is not None and parsed["data_type"] != "str"
            return Cell(tidy(f"={formula}"), is_faulty=True) if uncalculated else None
        if isinstance(value, date):
            day = value.date() if isinstance(value, datetime) else value
            return Cell(day.isoformat(), date=WrittenDate(day, day))
        if type(value) not in (int, float) or not isfinite(value):
            return read_cell(str(value))
        sign = self._sign(parsed["style_id"] or 0)
        if sign == "%":
            return Cell(f"{value * 100:g}%", is_faulty=True)
        # Spreadsheets keep 15 digits; the rest is binary noise.
        text = f"{value:.15g}" if isinstance(value, float) else str(value)
        cell = Cell(text[:64], Amount.of(Decimal(text), sign))
        return replace(cell, is_sum=True) if formula and _SUM.fullmatch(formula) else cell

    def _sign(self, style: int) -> str | None:
        """The currency or percent sign that a style's number format shows."""
        if style not in self._signs:
            styles = self._book._cell_styles
            index = styles[style].numFmtId if style < len(styles) else 0
            if index >= BUILTIN_FORMATS_MAX_SIZE:
                sign = _format_sign(self._book._number_formats[index - BUILTIN_FORMATS_MAX_SIZE])
            else:  # the built-in currency formats show the currency of whoever opens the file
                sign = "%" if "%" in BUILTIN_FORMATS.get(index, "") else None
            self._signs[style] = sign
        return self._signs[style]


def _format_sign(number_format: str) -> str | None:
    number_format = number_format[:255]
    for match in _SHOWN_SIGN.finditer(number_format):
        if is_currency(sign := tidy("".join(match.groups("")))):
            return sign.lower().rstrip(".")
    return "%" if "%" in _SHOWN_SIGN.sub("", number_format) else None
