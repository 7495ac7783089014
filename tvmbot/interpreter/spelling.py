"""How a reading spells numbers, so that every chat reads them the same way."""

from decimal import Decimal
from fractions import Fraction

from tvmbot.engine.exact import decimal, settled

_FREQUENCIES = {
    1: "yearly",
    2: "semiannually",
    4: "quarterly",
    12: "monthly",
    24: "twice a month",
    26: "fortnightly",
    52: "weekly",
    365: "daily",
}


def digits(value: Decimal) -> str:
    return f"{settled(value).normalize():f}"


def amount(value: Decimal, currency: str | None = None) -> str:
    text = digits(value)
    whole, _, part = text.lstrip("-").partition(".")
    # 1102.5 is money, so 1102.50; and 1.125 would be 1125 where the point groups digits.
    if len(part) == 1 or (len(part) == 3 and len(whole) <= 3):
        text += "0"
    if not currency:
        return text
    return f"₺{text}" if currency == "TRY" else f"{text} {currency}"


def percent(rate: Decimal) -> str:
    return f"{digits(rate * 100)}%"


def duration(years: Fraction) -> str:
    if (years * 10).denominator == 1 and (years >= 1 or (years * 12).denominator != 1):
        return f"{digits(decimal(years))}y"
    for per_year, unit in ((12, "mo"), (52, " weeks"), (365, " days")):
        if (years * per_year).denominator == 1:
            return f"{years * per_year}{unit}"
    if (years * 10**12).denominator == 1:
        return f"{amount(decimal(years))}y"
    return f"({years.numerator}/{years.denominator})y"


def frequency(per_year: Fraction) -> str:
    if per_year.denominator == 1:
        named = _FREQUENCIES.get(per_year.numerator)
        if named or 12 % per_year:
            return named or f"{per_year} times a year"
    for units, unit in ((1, "years"), (12, "months"), (52, "weeks"), (365, "days")):
        if (units / per_year).denominator == 1:
            return f"every {units / per_year} {unit}"
    return f"every {duration(1 / per_year)}"
