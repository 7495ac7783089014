"""What the words that label a row mean."""

from functools import lru_cache

from tvmbot.files.vocabulary import (
    AMOUNT_WORDS,
    BALANCE_WORDS,
    CREDIT_WORDS,
    DEBIT_WORDS,
    IN_WORDS,
    OUT_WORDS,
    Role,
    role_of,
    word_set,
    words_of,
)

_PAYING = word_set("bought invest sip call subscription lumpsum")
_RECEIVING = word_set("sold got get receive redeemed coupon")
_VALUATION = word_set("value valuation worth nav")
_OF_A_VALUATION = word_set("""total current market portfolio closing ending final terminal residual
    net asset account today s""")
_TOTAL = word_set("""total totals subtotal sum summe gesamt gesamtsumme zwischensumme totale totaal
    suma somme итого всего 合計 合计 합계""")
_RESULT = word_set("""npv xnpv irr xirr mirr payback average mean count rate wacc balance saldo
    solde kontostand net roi moic multiple profitability summary""")
_QUALIFIERS = AMOUNT_WORDS | word_set("""grand sub of the all cash present value discount discounted
    internal return period opening closing ending beginning interest hurdle at year years index
    statement brought carried forward b c f %""")
_SPANS = word_set("""for day daily week weekly month monthly quarter quarterly yearly annual q fy
    january february march april may june july august september october november december
    jan feb mar apr jun jul aug sep sept oct nov dec""")
_RATES = frozenset(
    {"cost of capital", "required return", "required rate of return", "inflation", "tax rate"}
)
_VOID = word_set("cancelled canceled failed declined rejected reverted void voided storniert")


def direction(label: str) -> int | None:
    """1 or -1 for an entry of a type column, such as "Credit" or "Buy"."""
    words = set(words_of(label)) - {"cash", "money", "initial", "capital", "you"}
    if label == "+" or (words and words <= IN_WORDS | _RECEIVING | {"c", "h"}):
        return 1
    if label == "-" or (words and words <= OUT_WORDS | _PAYING | {"d", "s"}):
        return -1
    return 1 if is_valuation(label) else None


def is_transfer(label: str) -> bool:
    """A deposit is money in for an account, and money out for its owner."""
    return not {"deposit", "deposits", "withdrawal", "withdrawals"}.isdisjoint(words_of(label))


def is_investing(label: str) -> bool:
    """True for what is only said from the side of an investor."""
    known = ("contribution", "invest", "sip", "dividend", "distribution", "buy", "sell", "bought")
    return is_valuation(label) or any(word.startswith(known) for word in words_of(label))


def is_ledger_side(label: str) -> bool:
    return label.lower() in DEBIT_WORDS or label.lower() in CREDIT_WORDS


@lru_cache(maxsize=512)
def mentions_total(label: str) -> bool:
    return not _TOTAL.isdisjoint(words_of(label))


@lru_cache(maxsize=512)
def is_summary(label: str) -> bool:
    """True for "Grand total" or "NPV at 8%", but not for "Total Energies" or "Net rent"."""
    if " ".join(words_of(label)).rstrip(" %") in _RATES:
        return True
    words = set(words_of(label))
    if words & _TOTAL:
        words -= _SPANS
    elif "net" in words and words & {"cash", "flow", "amount"}:
        return False
    return bool(words & (_TOTAL | _RESULT)) and words <= _TOTAL | _RESULT | _QUALIFIERS


@lru_cache(maxsize=512)
def is_gain(label: str) -> bool:
    """True for "Net profit", which may be a flow or the sum of them."""
    words = set(words_of(label)) - {"net", "total", "overall"}
    return bool(words) and words <= {"gain", "profit", "loss", "result", "surplus"}


def is_valuation(label: str) -> bool:
    """True for "Current value", "Total value today" or "NAV"."""
    words = set(words_of(label))
    return bool(words & _VALUATION) and words <= _VALUATION | _OF_A_VALUATION and words != {"value"}


@lru_cache(maxsize=512)
def balance_side(label: str) -> str | None:
    """Whether the label is of an "opening" or a "closing" balance."""
    words = set(words_of(label))
    if words.isdisjoint(BALANCE_WORDS):
        return None
    if words & {"opening", "beginning", "starting", "brought", "previous", "b"}:
        return "opening"
    return "closing" if words & {"closing", "ending", "final", "current", "carried", "c"} else None


def is_void(label: str) -> bool:
    return label.lower() in _VOID


def is_outlay(label: str) -> bool:
    return not {"investment", "outlay", "initial", "capex"}.isdisjoint(words_of(label))


@lru_cache(maxsize=512)
def is_spending(label: str) -> bool:
    """True for "Cost of machine" or "Bought shares", but not for "Investment income"."""
    words = set(words_of(label))
    if role_of(label) is Role.OUT:
        return not words & {"withdrawal", "withdrawals", "capital"} or "investment" in words
    return bool(words & _PAYING) or label.lower() in ("paid", "pay")
