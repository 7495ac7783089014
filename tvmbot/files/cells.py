"""A cell, with everything that its text could be."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

from tvmbot.files.amounts import Amount, is_currency, parse_amount
from tvmbot.files.dates import Period, WrittenDate, parse_date, parse_period

_LONGEST_VALUE = 64
_LONGEST_TEXT = 200
_PUNCTUATION = str.maketrans(
    dict.fromkeys("−–—‒‐‑", "-") | dict.fromkeys("’‘ʼ", "'") | {"٫": ".", "٬": "'"}
)
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_DIGIT = re.compile("[0-9]")
_FAILED_VALUE = re.compile(
    r"#[a-z/0]+[!?]?|#{2,}|=.*|\?+|n/?a|nan|null|none|tb[dc]|-?inf(inity)?|err:\d+"
    r"|(?:(?:about|approx|around|circa|ca|est|minus)\.? ?|[-+(~≈<>$€£₹ ]*)\d(?!.*[^\W\d]{3}).*"
    r"|[-+(~≈<>$€£₹]+ ?[1-9].*|(?:minus )?(?!in )[a-z]+ (?:hundred|thousand|million)",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    amount: Amount | None = None
    date: WrittenDate | None = None
    period: Period | None = None
    #: Meant as a number, but not one: "1O0", "n/a", "#REF!".
    is_faulty: bool = False
    #: A spreadsheet formula that adds up other cells.
    is_sum: bool = False
    #: A spreadsheet formula that gives the NPV or the IRR of other cells.
    is_result: bool = False

    @property
    def is_value(self) -> bool:
        return bool(self.amount or self.date or self.period)

    @property
    def is_label(self) -> bool:
        return not (self.is_value or self.is_faulty)

    @property
    def whole_number(self) -> int | None:
        amount = self.amount
        if not amount or amount.is_ambiguous or amount.currency:
            return None
        return int(amount.likely) if amount.likely == amount.likely.to_integral_value() else None

    @property
    def quoted(self) -> str:
        return quoted(self.text)


def read_cell(raw: str) -> Cell | None:
    """None for an empty cell."""
    text = tidy(raw)
    if not text or (len(text) > 2 and not text.strip("*=_")):  # a ruled line
        return None
    if len(text) > _LONGEST_VALUE:
        return Cell(text)
    # Exports shield values from spreadsheets as '-100 or ="-100".
    value = text[2:-1] if text.startswith('="') and text.endswith('"') else text.lstrip("'")
    if not _DIGIT.search(value):
        rest = value.replace("-", "").strip()
        if "-" in value and (not rest or is_currency(rest)):
            return Cell(text, Amount.of(Decimal(0)))  # the accountant's dash
    elif amount := parse_amount(value):
        return Cell(text, amount)
    else:
        date, period = parse_date(value), parse_period(value)
        if date or period:
            return Cell(text, None, date, period)
    return Cell(text, is_faulty=bool(_FAILED_VALUE.fullmatch(value)))


def tidy(raw: str) -> str:
    """Plain digits, signs and single spaces, without what cannot be seen."""
    text = " ".join(raw.split())[:_LONGEST_TEXT]
    if text.isascii() and text.isprintable():
        return text
    text = "".join(map(_plain_character, _COLOUR_CODE.sub("", text)))
    return " ".join(unicodedata.normalize("NFKC", text).translate(_PUNCTUATION).split())


def quoted(text: str) -> str:
    return f"“{text}”" if len(text) <= 28 else f"“{text[:27]}…”"


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if category == "No":
        return "*"  # NFKC would turn the footnote of 500¹ into a digit
    return "" if category in ("Cc", "Cf", "Cs") else character
