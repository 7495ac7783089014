"""Builds files for the tests and reads them."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook

from tvmbot.files.reader import read_file
from tvmbot.model.flows import Attachment, FileChoices

SHEET = "xl/worksheets/sheet1.xml"


def read(content, **choices):
    data = content.encode() if isinstance(content, str) else content
    return read_file(Attachment("flows", data), FileChoices(**choices))


def workbook(rows, edit=None):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    if edit:
        edit(book)
    saved = BytesIO()
    book.save(saved)
    return saved.getvalue()


def with_part(data, name, change):
    """The workbook with one part's bytes passed through `change`."""
    saved = BytesIO()
    with ZipFile(BytesIO(data)) as old, ZipFile(saved, "w", ZIP_DEFLATED) as new:
        parts = {part: old.read(part) for part in old.namelist()}
        parts[name] = change(parts.get(name, b""))
        for part, content in parts.items():
            new.writestr(part, content)
    return saved.getvalue()
