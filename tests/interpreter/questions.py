"""Strategies for valid questions, as lists of clauses whose order must not matter."""

from hypothesis import strategies as st


def _some(**clauses):
    """Any few of the optional clauses; each keyword holds the rivals for one place."""
    places = [st.none() | st.sampled_from(rivals) for rivals in clauses.values()]
    return st.tuples(*places).map(lambda chosen: [clause for clause in chosen if clause])


def _joined(*parts):
    lists = [st.just([part]) if isinstance(part, str) else part for part in parts]
    return st.tuples(*lists).map(lambda chosen: [clause for part in chosen for clause in part])


def _one(*clauses):
    return st.sampled_from(clauses).map(lambda clause: [clause])


RATE = _one("at 7%", "at 4.25%", "at 6% effective", "at 0.5% per month", "at 5% compounded daily")
TERM = _one("for 10y", "for 18 years", "for 96 months", "for 12.5y")
PAYMENT = _one("250 monthly", "$1500 quarterly", "4k yearly", "75.50 weekly", "90 twice a month")
STREAM = _some(
    timing=["due"],
    growth=["growing 2%"],
    wait=["deferred 2y", "first payment in 3y"],
    inflation=["inflation 2.5%"],
    fee=["fee 0.5%"],
    tax=["tax 20%"],
)
LOAN = _some(
    down=["down 20%", "down 15000"],
    end=["balloon 20k", "interest only 3y"],
    extra=["extra 150 monthly", "extra 1000 yearly after 2y", "prepay 9000 at 4y"],
    costs=["fee 1200", "2 points"],
)

plans = st.one_of(
    _joined("fv", PAYMENT, RATE, TERM, STREAM, _some(sum=["5000 now"])),
    _joined("pv", PAYMENT, RATE, TERM, STREAM),
    _joined("pmt", "to reach 900k", RATE, TERM, STREAM, _some(sum=["5000 now"])),
    _joined("rate", PAYMENT, "to reach 900k", TERM, STREAM, _some(sum=["5000 now"])),
    _joined("how long", PAYMENT, "to reach 300k", RATE, STREAM, _some(sum=["5000 now"])),
    _joined(
        "fv", "12000 now", RATE, TERM, _some(tax=["tax 25% on gains"], prices=["inflation 3%"])
    ),
)
loans = _joined(
    _one("pmt", "total interest", "total paid", "schedule"),
    "loan 240k",
    _one("at 6.5%", "at 3.9% compounded semiannually"),
    _one("for 25y", "for 180 months"),
    LOAN,
)
others = st.one_of(
    _joined("npv", "at 9%", "-1000 400x2 650"),
    _joined("mirr", "-1000 400x2 650", "finance 8%", "reinvest 5%"),
    _joined(
        "bond", "face 1000", "coupon 5% semiannually", "for 10y", _one("yield 6%", "price 950")
    ),
    _joined(
        "retire at 65",
        "age 35",
        "have 40k",
        "save 600 monthly",
        "at 6%",
        "until 90",
        _some(i=["inflation 2%"]),
    ),
)
questions = plans | loans | others
