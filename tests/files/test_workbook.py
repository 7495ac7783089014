import re
from datetime import date

import pytest

from tests.files.samples import SHEET, read, with_part, workbook
from tvmbot.errors import Declined

ROWS = [["Date", "Amount"], [date(2024, 1, 2), -100.5], [date(2025, 1, 2), 120]]


def test_formats_hidden_rows_and_other_sheets_are_accounted_for():
    def edit(book):
        book.active["B2"].number_format = "#,##0.00 [$€-407]"
        book.active.row_dimensions[3].hidden = True
        book.create_sheet("Notes", 0).append(["About this plan"])

    flows = read(workbook(ROWS, edit))
    assert (flows.amounts, flows.currency) == ((-100.5, 120), "EUR")
    assert flows.dates == (date(2024, 1, 2), date(2025, 1, 2))
    assert flows.notes[-2:] == (
        "Included though hidden: row 3.",
        "Only the sheet “Sheet” was read.",
    )


def test_two_sheets_of_flows_are_declined():
    with pytest.raises(Declined, match="Several sheets"):
        read(workbook(ROWS, lambda book: book.copy_worksheet(book.active)))


def test_a_formula_without_a_result_is_named():
    with pytest.raises(Declined, match="Row 4 has a formula with no saved result"):
        read(workbook([*ROWS, [date(2026, 1, 2), "=B3*2"]]))


def test_a_wrong_dimension_and_a_far_cell_lose_no_row():
    data = workbook(ROWS, lambda book: book.active.cell(1_048_576, 16_384, "end"))
    data = with_part(data, SHEET, lambda xml: xml.replace(b"A1:XFD1048576", b"A1:A1"))
    assert read(data).amounts == (-100.5, 120)


def test_a_result_worked_out_under_the_flows_is_no_flow():
    data = workbook([[-100], [120], ["=IRR(A1:A2)"]])
    data = with_part(data, SHEET, lambda xml: re.sub(rb"<v ?/>|<v></v>", b"<v>0.2</v>", xml))
    assert read(data).amounts == (-100, 120)
