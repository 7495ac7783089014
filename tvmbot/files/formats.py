"""What a workbook's number format adds to the meaning of a number."""

import re
from dataclasses import dataclass
from decimal import Decimal

from tvmbot.files.amounts import Amount, is_currency
from tvmbot.files.cells import Cell, tidy
from tvmbot.files.dates import parse_period

_SIGN = re.compile(r'\[\$([^-\]]*)[^\]]*\]|"([^"]*)"|[_*].|\[[^\]]*\]|([$€£¥₹₩₽₺₪])')
_UNSEEN = re.compile(r'\[[^\]]*\]|[_*].|["\\]')
_LEDGER_MARK = re.compile(r"(?<![a-z])[cd]r\b")


@dataclass(frozen=True)
class Shown:
    #: A currency or a percent sign.
    sign: str | None = None
    #: "cr" or "dr", as accounting packages put on unsigned amounts.
    ledger_mark: str | None = None
    #: Positive numbers appear with a minus or in brackets.
    is_negated: bool = False
    #: The word before the number, as in "Month 3".
    prefix: str = ""

    def cell(self, number: str) -> Cell:
        if self.prefix and (period := parse_period(label := f"{self.prefix} {number}")):
            return Cell(label, period=period)
        value = Decimal(number)
        mark = self.ledger_mark if value > 0 else None
        if value > 0 and (self.is_negated or mark == "dr"):
            value = -value
        return Cell(number[:64], Amount({".": value, ",": value}, self.sign, mark))


def shown_by(number_format: str) -> Shown:
    number_format = number_format[:255]
    positive, *others = _UNSEEN.sub("", number_format).strip().split(";")
    prefix = re.match(r"[A-Za-z]*", positive)
    # With a second section, the format shows a sign that the number already has.
    mark = None if others else _LEDGER_MARK.search(positive.lower())
    is_negated = not others and positive.startswith(("-", "("))
    return Shown(
        _sign(number_format), mark[0] if mark else None, is_negated, prefix[0] if prefix else ""
    )


def _sign(number_format: str) -> str | None:
    for match in _SIGN.finditer(number_format):
        if is_currency(sign := tidy("".join(match.groups("")))):
            return sign.lower().rstrip(".")
    return "%" if "%" in _SIGN.sub("", number_format) else None
