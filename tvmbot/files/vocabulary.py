"""What the words of headings and row labels mean."""

import re
import unicodedata
from enum import Enum, auto
from functools import lru_cache

from tvmbot.files.amounts import is_currency


class Role(Enum):
    DATE = auto()
    PERIOD = auto()
    AMOUNT = auto()
    #: May head the flows, or as well a valuation or a part of them.
    VALUE = auto()
    IN = auto()
    OUT = auto()
    #: Numbers that are never the flows: balances, present values, rates, references.
    OTHER = auto()
    #: How many times a flow repeats, as on a financial calculator.
    REPEATS = auto()
    TYPE = auto()
    CURRENCY = auto()
    TEXT = auto()


FLOW_ROLES = (Role.AMOUNT, Role.VALUE, Role.IN, Role.OUT)
TIME_ROLES = (Role.DATE, Role.PERIOD)


def _words(text: str) -> list[str]:
    """Lower-case words without accents."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)
    letters = unicodedata.normalize("NFKD", spaced.casefold())
    return re.findall(
        r"[^\W\d_]+|[%#]", "".join(c for c in letters if not unicodedata.combining(c))
    )


def _set(text: str) -> frozenset[str]:
    return frozenset(_words(text))


_DEBIT = _set("debit debits dr db soll debe debito cargo дебет")
_CREDIT = _set("credit credits cr haben haber credito abono кредит")
_OUT = _DEBIT | _set("""out outflow outflows outgoing outgoings outlay expense expenses expenditure
    cost costs spent withdrawal withdrawals investment investments invested contribution
    contributions capex opex fee fees tax taxes buy purchase ausgabe ausgaben ausgang auszahlung
    depenses sortie sorties gastos uscite af расход 支出 出金""")
_IN = _CREDIT | _set("""in inflow inflows incoming income revenue revenues receipt receipts received
    deposit deposits distribution distributions dividend dividends proceeds return returns benefit
    benefits savings sell sale sales redemption einnahme einnahmen eingang einzahlung recettes
    entree entrees ingresos entrate bij приход 收入 入金""")
_PERIOD_UNITS = {
    "year": _set("year years yr fy jahr annee ano anno jaar год 年"),
    "quarter": _set("quarter quarters qtr quartal trimestre"),
    "month": _set("month months monat mois mes mese месяц"),
    "week": _set("week weeks woche"),
    "day": _set("day days tag"),
    "period": _set("period periods periode periodo time t n период"),
}
_PERIOD = frozenset().union(*_PERIOD_UNITS.values())
_DATE = _set("""date dates dated when timestamp datetime datum buchungstag buchungsdatum valuta
    wertstellung fecha data дата 日付 日期 날짜""")
_AMOUNT = _set("""amount amounts amt flow flows cashflow cashflows cf fcf ncf net betrag umsatz
    montant flux importe monto flujo importo bedrag kwota belopp сумма 金額 金额 금액""")
_NUMBERING = _set("no nr num number #")
_OF_A_PERIOD = _NUMBERING | _set("""end ending ended start of in the from now index fiscal financial
    calendar project plan""")
_OTHER = _set("""balance bal cumulative cumulated cum running accumulated saldo solde kontostand
    kumuliert остаток pv npv dcf present discounted discount factor rate irr % id ref reference
    index qty quantity units shares""")
# A heading takes the first of these that one of its words belongs to.
_PRECEDENCE = (
    (Role.AMOUNT, _AMOUNT),
    (Role.REPEATS, _set("frequency freq times repeat repeats")),
    (Role.CURRENCY, _set("currency ccy curr währung devise moneda divisa валюта")),
    (Role.VALUE, _set("value values payment payments total sum cash money paid wert valor valeur")),
    (Role.TEXT, _set("description details memo note notes comment comments narration item name")),
    (Role.OTHER, _NUMBERING | _set("row line code account invoice cheque check nav unnamed")),
)
_TYPE = _set("type direction sign indicator action typ tipo")
_TOTAL = _set("""total totals subtotal sum summe gesamt gesamtsumme zwischensumme totale totaal
    suma somme итого всего 合計 合计 합계""")
_RESULT = _set("""npv xnpv irr xirr mirr payback average mean count rate wacc balance saldo
    solde kontostand net""")
_QUALIFIERS = _AMOUNT | _set("""grand sub of the all cash present value discount discounted
    internal return period opening closing ending beginning interest hurdle at year years
    brought carried forward b c f %""")
_SCALE = re.compile(
    r"\b(?:thousands?|millions?|billions?|lakhs?|crores?|mio|tsd|teur|k(?:eur|usd))\b"
    r"|(?<![\d,.])000s?\b|[$€£₹(] ?(?:k|m|mm|mn|bn|cr)\b|\b[km][$€£]|\b(?:usd|eur|gbp) ?[km]\b",
    re.IGNORECASE,
)


@lru_cache(maxsize=512)
def role_of(heading: str) -> Role | None:
    words = _words(heading)
    found = set(words)
    is_qualified = len(words) == 2 and words[0] in _IN | _OUT | {"payment"} and words[1] in _PERIOD
    if is_qualified or (found & _PERIOD and found <= _PERIOD | _OF_A_PERIOD):  # "Tax year"
        return Role.PERIOD
    if {"to", "date"} <= found:
        return Role.OTHER
    if words[-1:] == ["date"] or (found & _DATE and not found & (_AMOUNT | _OTHER)):
        return Role.DATE
    if found & _OTHER:
        return Role.OTHER
    # The "in" of "Amount in EUR" is no direction; that of "Money in" and "In (EUR)" is.
    if re.search(r"\bin +(?!\()(?!amount|flow|/|out)\S", heading, re.IGNORECASE):
        found.discard("in")
    if found & _TYPE or words in (["d", "c"], ["c", "d"], ["s", "h"], ["drcr"]):
        return Role.TYPE
    if found & _IN and found & _OUT:
        return Role.AMOUNT if found & _AMOUNT else Role.TYPE
    if found & (_IN | _OUT) and not found & {"net", "after", "before", "pre"}:
        return Role.IN if found & _IN else Role.OUT
    if "net" in found and found & (_IN | _OUT):
        return Role.VALUE
    return next((role for role, known in _PRECEDENCE if found & known), None)


def is_net(heading: str) -> bool:
    return "net" in _words(heading)


def period_unit(heading: str) -> str:
    words = set(_words(heading))
    return next((unit for unit, known in _PERIOD_UNITS.items() if words & known), "period")


def direction(label: str) -> int | None:
    """1 or -1 for an entry of a type column, such as "Credit" or "Buy"."""
    words = set(_words(label)) - {"cash", "money", "initial"}
    if label == "+" or (words and words <= _IN | {"c", "h"}):
        return 1
    return -1 if label == "-" or (words and words <= _OUT | {"d", "s"}) else None


def is_ledger_side(label: str) -> bool:
    return label.lower() in _DEBIT or label.lower() in _CREDIT


def mentions_total(label: str) -> bool:
    return not _TOTAL.isdisjoint(_words(label))


def is_summary(label: str) -> bool:
    """True for "Grand total" or "NPV at 8%", but not for "Total Energies" or "Net rent"."""
    words = set(_words(label))
    if "net" in words and words & {"cash", "flow", "amount"} and not words & _TOTAL:
        return False
    return bool(words & (_TOTAL | _RESULT)) and words <= _TOTAL | _RESULT | _QUALIFIERS


def is_outlay(label: str) -> bool:
    return not {"investment", "outlay", "initial", "capex"}.isdisjoint(_words(label))


def is_unit(text: str) -> bool:
    """True for what a second line of headings puts over amounts: "(EUR)", "$000", "net"."""
    words = text.strip("()[]").split()
    return (
        text[0] in "(["
        or any(map(is_currency, words))
        or names_a_scale(text)
        or bool(role_of(text))
    )


def names_a_scale(text: str) -> bool:
    return bool(_SCALE.search(text))
