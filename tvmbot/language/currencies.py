"""The signs, codes and names of currencies."""

# Codes that are also English words (ALL, TOP, TRY, CUP, PEN…) are left out; their signs serve.
_CODES = """
aed ars aud bdt bhd brl cad chf clp cny cop czk dkk egp eur gbp ghs hkd huf idr ils inr isk
jod jpy kes krw kwd kzt lkr mxn myr ngn nok npr nzd omr php pkr pln qar ron rsd rub sar sek sgd
thb tnd twd uah usd vnd zar
"""
_NAMES = {
    "USD": "$ us$ dollar dollars buck bucks",
    "EUR": "€ euro euros",
    "GBP": "£ pound pounds quid sterling",
    "INR": "₹ ₨ rs rupee rupees",
    "JPY": "¥ yen 円",
    "CNY": "cn¥ yuan rmb",
    "CAD": "c$ ca$",
    "AUD": "a$ au$",
    "NZD": "nz$",
    "SGD": "s$",
    "HKD": "hk$",
    "MXN": "mx$",
    "BRL": "r$ reais",
    "CHF": "franc francs",
    "KRW": "₩",
    "RUB": "₽ rouble roubles ruble rubles",
    "TRY": "₺ lira",
    "UAH": "₴",
    "NGN": "₦ naira",
    "PHP": "₱",
    "ILS": "₪",
    "VND": "₫",
    "THB": "฿ baht",
    "PLN": "zł",
    "CZK": "kč",
    "ZAR": "rand",
    "MYR": "rm ringgit",
    "AED": "dirham dirhams",
}

#: Lower-case spelling to ISO 4217 code.
CURRENCIES = {code: code.upper() for code in _CODES.split()} | {
    name: code for code, names in _NAMES.items() for name in names.split()
}

#: A bare `$` or `¥` is the chat's own currency where that is one of these.
SHARED_SIGNS = {
    "USD": frozenset({"CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "TWD", "ARS", "CLP", "COP"}),
    "JPY": frozenset({"CNY"}),
}
SHARED_SPELLINGS = frozenset({"$", "dollar", "dollars", "buck", "bucks", "¥"})
