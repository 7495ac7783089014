"""What a question about saving, spending or retirement needs."""

from tvmbot.engine.rates import MONTHLY, YEARLY
from tvmbot.errors import Declined
from tvmbot.interpreter.checks.check import ALSO_ASKED, LOAN_ASKS, LOAN_ONLY, Check

_MOST_YEARLY_PERIODS = 50
_SIMPLE_WITH_WITHDRAWALS = "cannot be simple where money is taken out along the way"
RETIREMENT_ASKS = ("retire", "pot needed", "saving needed")


def check_retirement(check: Check) -> None:
    terms = check.terms
    if len(terms.ages or ()) != 3:
        raise Declined("Give three ages, as in “retire at 65 age 30 until 90”.")
    others = "term forever later multiple one_offs gains_tax deferred first_payment future loan"
    check.refuse([*LOAN_ONLY, *others.split()])
    if terms.fee and not terms.fee.is_percent:
        check.refuse(["fee"], "on an investment must be a yearly percentage")
    if terms.compounding == "simple":
        check.refuse(["compounding"], _SIMPLE_WITH_WITHDRAWALS)
    check.need("rate")
    if terms.todays_money:
        check.need("inflation")
    if terms.spending is None and terms.present is None:
        check.need("payment")
    if terms.spending and terms.payment is None:
        asks = {"retire": "pot needed", "pmt": "saving needed"}
        asks |= {ask: ask for ask in asks.values()}
    else:
        asks = dict.fromkeys(("fv", *RETIREMENT_ASKS), "retire")
    if terms.ask not in asks:
        check.attempt.fault("With three ages I give the pot and the income that it supports.")
    ask = asks.get(terms.ask or "", asks["retire"])
    check.put(ask=ask, direction="in", per_year=check.terms.per_year or MONTHLY)


def check_plan(check: Check) -> None:
    terms, ask = check.terms, check.terms.ask
    if ask in LOAN_ASKS or ask == "down payment":
        raise Declined("That is a figure of a loan: start with “loan”, its amount and its rate.")
    check.refuse([*LOAN_ONLY, "spending"])
    if terms.fee and not terms.fee.is_percent:
        check.refuse(["fee"], "on an investment must be a yearly percentage")
    if terms.tax is not None:
        check.refuse(["gains_tax"], "cannot be combined with a yearly tax")
    if ask in ("purchasing power", "future cost"):
        check.put(todays_money=None)
        kept = {"ask", "present", "term", "inflation"}
        check.refuse(terms.said().keys() - kept)
        check.need("present", "term", "inflation")
        return
    _check_unknown_is_open(check)
    _check_amounts(check)
    if ask != "rate":
        check.need("rate")
    if ask != "term" and not terms.phases[-1].forever:
        check.need("term")
    if terms.todays_money:
        check.need("inflation")
        if ask != "fv" and not (terms.future or terms.multiple):
            check.refuse(["todays_money"], "needs an end amount; let payments rise with “growing”")
    _check_payments(check)


def _check_unknown_is_open(check: Check) -> None:
    terms = check.terms
    given = {
        "pv": ["present"],
        "rate": ["rate"],
        "term": [] if terms.later else ["term", "forever"],
    }
    given["pmt"] = [] if terms.later else ["payment"]
    check.refuse(given.get(terms.ask or "", ["future"]), ALSO_ASKED)
    if terms.ask not in ("rate", "term", "pmt"):
        check.refuse(["multiple"])
    if terms.future is not None:
        check.refuse(["multiple"], "cannot be combined with an end amount")
    if terms.phases[-1].forever:
        if terms.ask not in ("pv", "pmt", "rate"):
            raise check.stop("Payments that never end have only a present value.", "forever")
        check.refuse(["future", "multiple", "gains_tax"], "needs a term that ends")
        if not terms.later:
            check.refuse(["term"], "cannot be combined with “forever”")


def _check_amounts(check: Check) -> None:
    terms, ask = check.terms, check.terms.ask
    pays = any(phase.payment is not None for phase in terms.phases) or bool(terms.one_offs)
    spends = any(phase.direction == "out" for phase in terms.phases)
    if terms.multiple:
        if pays or ask == "pmt":
            check.need("present")
    elif ask == "pv":
        if terms.phases[-1].forever and not pays:
            check.need("payment")
        elif not pays:
            check.need("future")
    elif ask == "pmt":
        if terms.direction == "out" or (terms.forever and not terms.later):
            check.need("present")
        elif not spends and not terms.phases[-1].forever:
            check.need("future")
    elif ask in ("rate", "term"):
        if not pays:
            check.need("present", "future")
        elif terms.direction == "out" and not terms.later:
            check.need("present")
        elif not spends and (terms.direction == "in" or terms.present is None):
            check.need("future")
    elif not pays:
        check.need("present")


def _check_payments(check: Check) -> None:
    terms, ask = check.terms, check.terms.ask
    if terms.payment is None and ask != "pmt":
        check.refuse(
            ["due", "growth", "first_payment", "per_year", "deferred"], "needs regular payments"
        )
        check.put(direction=None)
    elif terms.per_year is None:
        _assume_frequency(check)
    if terms.deferred:
        check.refuse(["first_payment"], "cannot be combined with a deferral")
    if terms.payment is not None:
        only_payments = terms.present is None and not (terms.later or terms.one_offs)
        saved_up = only_payments and ask in ("fv", "interest")
        check.put(direction="in" if saved_up else terms.direction or _usual_direction(check))
    kinds = {phase.compounding for phase in terms.phases} - {None}
    if any(phase.direction == "out" for phase in check.terms.phases):
        check.refuse(["gains_tax"], "is taken once at the end, so it does not go with withdrawals")
        if "simple" in kinds:
            check.refuse(["compounding"], _SIMPLE_WITH_WITHDRAWALS)
    if "simple" in kinds and (len(kinds) > 1 or terms.compounding != "simple"):
        raise Declined("Simple interest must hold for all the phases, or for none.")
    if ask == "compare compounding":
        check.refuse(["compounding", "later", *(["effective"] if terms.effective else [])])


def _assume_frequency(check: Check) -> None:
    """Goals default to monthly, and a textbook's `n=10` or perpetuity to the rate's own period."""
    terms = check.terms
    count = terms.term.count if terms.term and terms.term.per_year is None else None
    endless = terms.phases[-1].forever
    if count is None and (terms.ask == "pmt" or (terms.future and terms.ask != "pv")):
        check.put(per_year=MONTHLY)
    elif (count is None and not endless) or terms.compounding:
        check.need("per_year")
    elif terms.rate and terms.rate.per_year != 1:
        check.put(per_year=terms.rate.per_year)
    elif endless or (count and count <= _MOST_YEARLY_PERIODS and terms.ask != "pmt"):
        check.put(per_year=YEARLY)
    else:
        check.put(
            per_year=check.attempt.either((MONTHLY, YEARLY), "How often are the payments made?")
        )


def _usual_direction(check: Check) -> str:
    terms = check.terms
    if terms.ask == "pv":
        return "in" if any(phase.direction == "out" for phase in terms.phases) else "out"
    if terms.ask not in ("rate", "term") or terms.present is None or terms.later:
        return "in"
    if terms.future is None and not terms.multiple:
        return "out"
    count = terms.years(terms.term) * terms.periods_per_year if terms.term else 0
    paid = terms.present + (terms.payment or 0) * int(count)
    if terms.future is None or terms.future > paid:
        return "in"
    return check.attempt.either(("out", "in"), "Are the payments put in, or taken out?")
