"""What the bot teaches. Every example here runs as a test."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Topic:
    name: str
    title: str
    summary: str
    examples: tuple[str, ...]
    #: Other words that find it.
    aliases: str = ""


OVERVIEW = Topic(
    "start",
    "The time value of money",
    "Ask in a few words, in any order, or in a sentence.",
    (
        "fv 3000 monthly 7% 25y due",
        "pv 250000 in 10y at 4%",
        "loan 300k 6.5% 30y",
        "pmt to reach 1m in 30y 7%",
        "irr -1000 300 400 500",
        "if i leave $2,000 alone for five years at 4% what does it turn into?",
    ),
)

_TOPICS = (
    Topic(
        "fv",
        "Future value",
        "What a sum, regular payments or both grow to. Payments fall at the end of each period "
        "unless you add “due”.",
        (
            "fv 1000 5% 3y",
            "fv 3000 monthly 7% 25y due",
            "fv 10k now + 200/mo 6% 10y",
            "fv 90k now withdraw 300 monthly 5% 10y",
        ),
        "future savings sip",
    ),
    Topic(
        "pv",
        "Present value",
        "What money that comes later is worth today.",
        ("pv 250000 in 10y at 4%", "pv 500 monthly 8% 20y", "pv 50 yearly plus 1000 at end 6% 10y"),
        "present discount annuity",
    ),
    Topic(
        "pmt",
        "Payment",
        "The payment that repays a loan, reaches a goal or spends a pot. Monthly unless you say "
        "otherwise.",
        ("pmt 250000 6% 30y", "pmt to reach 1m in 30y 7%", "withdraw monthly from 500k 5% 25y"),
        "payment emi goal",
    ),
    Topic(
        "rate",
        "Rate",
        "The yearly rate that links the amounts.",
        ("rate 1000 to 2000 in 10y", "cagr 1000 -> 2000 10y", "rate loan 9000 220 monthly 4y"),
        "cagr return",
    ),
    Topic(
        "nper",
        "Term",
        "How long it takes, exactly and in whole payments.",
        (
            "nper 1000 to 2000 at 7%",
            "how long loan 9000 paying 220 monthly 7%",
            "how long 400k lasts 2500 monthly 5%",
            "double at 6%",
        ),
        "term time double drawdown",
    ),
    Topic(
        "loan",
        "Loans",
        "A ledger exact to the cent. Add down, balloon, extra, prepay, interest only, fee, points "
        "or flat; ask for the schedule, a balance, the interest or the APR.",
        (
            "loan 300k 6.5% 30y down 20%",
            "loan 300k 6.5% 30y extra 200",
            "loan 300k 6.5% 30y balance after 10y",
            "loan 300k 6.5% 30y interest in year 3",
            "apr loan 300k 6.5% 30y fee 3000 2 points",
            "afford 2000 monthly 6% 30y",
        ),
        "loans mortgage apr afford schedule balance balloon",
    ),
    Topic(
        "streams",
        "Growing, endless and deferred payments",
        "Payments can rise once a year, run for ever, start later, or change in phases.",
        (
            "fv 500 monthly 7% 20y step-up 10%",
            "pv 1000 yearly forever growing 3% at 8%",
            "gordon d0 2 g 3% r 9%",
            "pv 100 yearly 6% 10y deferred 2y",
            "fv 10000 4% for 5y then 7% for 10y",
        ),
        "growing perpetuity forever gordon deferred phases",
    ),
    Topic(
        "retire",
        "Life plans",
        "Terms by age, and retirement as saving and then spending.",
        (
            "fv 50000 now + 10000 yearly 7% compounded monthly from age 30 to 65",
            "retire at 65 age 30 have 50k save 800 monthly 7% until 90 inflation 2%",
            "retire at 65 age 40 until 90 spend 3000 monthly 6%",
        ),
        "retirement age pension education",
    ),
    Topic(
        "inflation",
        "Inflation, fees and tax",
        "Each is shown as what it costs.",
        (
            "fv 3000 monthly 7% 25y inflation 2%",
            "fv 10000 7% 20y fee 1% tax 25%",
            "fv 10000 7% 20y tax 25% on gains",
            "purchasing power 100k 20y inflation 3%",
            "real rate 7% inflation 2%",
        ),
        "real fee fees tax taxes",
    ),
    Topic(
        "apy",
        "Rates and compounding",
        "A rate is nominal and yearly unless you say effective, per month, continuous or simple.",
        (
            "apy 6% quarterly",
            "nominal from 6% apy monthly",
            "convert 6% monthly to continuous",
            "simple interest 5000 9% 45 days act/360",
        ),
        "rates convert effective nominal compounding simple continuous",
    ),
    Topic(
        "npv",
        "Cash flows",
        "Give outflows a minus sign. The first flow is today; dated flows use actual/365.",
        (
            "npv 10% -1000 500x3",
            "irr -1000 300 400 500",
            "irr 2024-01-01 -1000; 2025-01-01 1100",
            "mirr -1000 300 400 500 finance 8% reinvest 5%",
            "payback 10% -1000 500x3",
        ),
        "irr mirr payback flows cashflows",
    ),
    Topic(
        "files",
        "Files",
        "Send a CSV, TSV or XLSX of cash flows, up to 2 MB, with a caption such as “irr” or "
        "“npv 8%”. Or paste the columns under the question.",
        ("irr\n2024-01-01 -1000\n2024-07-01 400\n2025-01-01 700",),
        "file csv xlsx paste",
    ),
    Topic(
        "bond",
        "Bonds",
        "Give two of price, yield and maturity to get the third, with the duration.",
        (
            "bond 1000 coupon 5% semiannual 10y yield 6%",
            "ytm price 950 face 1000 coupon 5% annual 10y",
        ),
        "bonds ytm duration",
    ),
    Topic(
        "compare",
        "Comparisons",
        "After “vs”, say only what differs. A range gives a table and a fan of curves.",
        (
            "loan 300k 6.5% 30y vs 5.9% 15y",
            "fv 500 monthly 4%..10% 30y",
            "compare compounding 10000 7% 20y",
        ),
        "vs range ranges comparisons",
    ),
    Topic(
        "formulas",
        "Spreadsheet formulas",
        "Paste a formula as it stands in a cell, with values in place of cell references.",
        ("=PMT(6%/12, 30*12, -250000)", "=IRR({-1000,300,400,500})", "=PMT(0,5%;360;-250000)"),
        "formula excel spreadsheet",
    ),
)

TOPICS = {topic.name: topic for topic in _TOPICS}

#: The slash commands that are question words, with their lines in the menu.
COMMANDS = {
    "fv": "Future value",
    "pv": "Present value",
    "pmt": "Payment for a loan or a goal",
    "rate": "Rate of return or of a loan",
    "nper": "How long it takes",
    "loan": "Loan payment, interest and schedule",
    "retire": "Retirement pot and income",
    "apy": "Effective yearly rate",
    "npv": "Net present value",
    "irr": "Internal rate of return",
    "bond": "Bond price, yield and duration",
    "compare": "Options side by side",
}


def find_topic(word: str) -> Topic | None:
    word = word.strip().lstrip("/").lower()
    return TOPICS.get(word) or next((t for t in _TOPICS if word in t.aliases.split()), None)
