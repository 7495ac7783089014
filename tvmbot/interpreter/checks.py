"""Completes `Terms` with the conventions, and faults what is missing, surplus or out of range."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from tvmbot.engine.rates import MONTHLY, YEARLY
from tvmbot.errors import Declined
from tvmbot.interpreter.clauses.board import Attempt
from tvmbot.interpreter.reading import summary
from tvmbot.interpreter.terms import Length, Quote, Share, Terms, term_name
from tvmbot.language.phrases import Phrase
from tvmbot.limits import MAX_PERIODS, MAX_YEARS
from tvmbot.model.preferences import Preferences

_LOAN_ONLY = """down balloon with_last_payment extra extra_per_year extra_after prepayments
    interest_only points flat after during""".split()
_PLAN_ONLY = "multiple one_offs forever tax gains_tax todays_money spending future".split()
_LOAN_ASKS = (
    "balance",
    "balloon",
    "total paid",
    "principal",
    "interest saved",
    "time saved",
    "apr",
)
_RETIREMENT_ASKS = ("retire", "pot needed", "saving needed")
# What an offer puts in place of a missing term.
_EXAMPLES: dict[str, Any] = {
    "rate": Quote(Decimal("0.05")),
    "term": Length(Fraction(10)),
    "present": Decimal(10000),
    "future": Decimal(100000),
    "payment": Decimal(500),
    "inflation": Decimal("0.02"),
    "after": Length(Fraction(1)),
    "extra": Decimal(100),
    "per_year": MONTHLY,
}
_HINTS = {
    "rate": "the rate, such as `5%`",
    "term": "the term, such as `10y`",
    "present": "the starting amount",
    "future": "the amount at the end",
    "payment": "the payment, such as `500 monthly`",
    "inflation": "the inflation rate, such as `inflation 2%`",
    "after": "the time of the balance, such as `after 5y`",
    "extra": "the extra payment, such as `extra 200`",
    "per_year": "how often the payments are made",
}


class _Check:
    def __init__(self, terms: Terms, attempt: Attempt, sources: Mapping[str, Phrase]) -> None:
        self.terms = terms
        self.attempt = attempt
        self._sources = sources
        self._missing: list[str] = []
        self._as_said = terms

    def put(self, **values: Any) -> None:
        self.terms = replace(self.terms, **values)

    def has(self, name: str) -> bool:
        return getattr(self.terms, name) is not None

    def need(self, *names: str) -> None:
        for name in names:
            if not self.has(name):
                self._missing.append(name)
                self.put(**{name: _EXAMPLES[name]})

    def refuse(self, names: Iterable[str], why: str = "makes no sense for this question") -> None:
        for name in names:
            if self.has(name):
                self.attempt.fault(f"The {term_name(name)} {why}.", self._sources.get(name))
                self.put(**{name: None})

    def stop(self, message: str, name: str) -> Declined:
        source = self._sources.get(name)
        return Declined(message, source.span if source else None)

    def report_missing(self) -> None:
        if self._missing:
            self.attempt.fault(f"I still need {' and '.join(_HINTS[n] for n in self._missing)}.")
            self.attempt.faults[-1].understood = summary(self._as_said)


def settle(
    terms: Terms, attempt: Attempt, sources: Mapping[str, Phrase], preferences: Preferences
) -> Terms:
    """Terms that can be answered as they stand. A missing one is faulted and given an example."""
    check = _Check(terms, attempt, sources)
    _check_ranges(check)
    _spread_over_phases(check)
    if _is_plain_loan(check.terms):
        check.put(loan=True)
    if check.terms.ask in _RETIREMENT_ASKS or len(terms.ages or ()) == 3:
        _check_retirement(check)
    else:
        _term_from_ages(check)
        _check_loan(check) if check.terms.loan else _check_plan(check)
    check.report_missing()
    _apply_defaults(check, preferences)
    _check_length(check)
    return check.terms


def _is_plain_loan(terms: Terms) -> bool:
    """`pmt 250000 6% 30y`"""
    plain = terms.ask == "pmt" and terms.present and terms.direction is None
    paid = any(phase.payment is not None or phase.direction for phase in terms.phases)
    return bool(plain) and not paid and all(getattr(terms, name) is None for name in _PLAN_ONLY)


def _check_ranges(check: _Check) -> None:
    for phase in check.terms.phases:
        for name in ("rate", "growth"):
            if (quote := getattr(phase, name)) and quote.value <= -1:
                raise check.stop(f"The {term_name(name)} must be above -100%.", name)
        periodic = phase.rate and phase.rate.per_year != 1
        if periodic and phase.compounding == "continuous":
            raise check.stop("A continuous rate is given by the year.", "compounding")
    terms = check.terms
    if terms.inflation is not None and terms.inflation <= -1:
        raise check.stop("Inflation must be above -100%.", "inflation")
    for name in ("tax", "gains_tax", "points"):
        if not 0 <= (getattr(terms, name) or 0) < 1:
            raise check.stop(f"The {term_name(name)} must be from 0% to under 100%.", name)
    for name in ("fee", "down", "balloon"):
        share = getattr(terms, name)
        if share and (
            share.value < 0 or (share.is_percent and share.value >= 1 + (name == "balloon"))
        ):
            raise check.stop(f"The {term_name(name)} must be from 0% to under 100%.", name)


def _spread_over_phases(check: _Check) -> None:
    """One rate, wherever it is said, is the rate of all phases; the last takes the time left."""
    terms = check.terms
    if not terms.later:
        return
    rated = [phase for phase in terms.later if phase.rate]
    if terms.rate is None and rated:
        if len(rated) > 1 or terms.ask == "rate":
            raise Declined("Give the rate of the first phase too.")
        only = rated[0]
        check.put(rate=only.rate, effective=only.effective, compounding=only.compounding)
    *middle, last = terms.later
    if terms.whole_term:
        before = [phase.term.years(MONTHLY) for phase in (terms, *middle) if phase.term]
        left = terms.whole_term.years(MONTHLY) - sum(before)
        if left <= 0 or (last.term and last.term.years(MONTHLY) != left):
            raise check.stop("The phases do not add up to the whole term.", "whole_term")
        last = replace(last, term=Length(left))
        check.put(whole_term=None, later=(*middle, last))
    if any(phase.forever or not (phase.term or phase.ages) for phase in (terms, *middle)):
        raise Declined("Each phase before a `then` needs its length, such as `for 10y`.")
    if (last.term is None and not last.forever) != (terms.ask == "term"):
        raise Declined("The last phase needs its length, unless that is what you ask for.")
    if any(not phase.said().keys() - {"term", "forever"} for phase in terms.later):
        raise Declined("Say what changes after `then`: the rate, or the payment (`0 monthly`).")


def _term_from_ages(check: _Check) -> None:
    ages = check.terms.ages
    if ages is None or (len(ages) == 1 and (check.has("term") or check.terms.ask == "term")):
        check.refuse(["ages"], "is not needed here; leave the age out")
        return
    if len(ages) != 2:
        raise check.stop("Give two ages, as in `from age 30 to 65`.", "ages")
    years = ages[1] - ages[0]
    if check.terms.term and check.terms.years(check.terms.term) != years:
        check.attempt.fault("The ages and the term disagree; give one of them.")
    check.put(term=Length(years), ages=None)


def _check_retirement(check: _Check) -> None:
    terms = check.terms
    if len(terms.ages or ()) != 3:
        raise Declined("Give three ages, as in `retire at 65 age 30 until 90`.")
    others = "term forever later multiple one_offs gains_tax deferred first_payment future loan"
    check.refuse([*_LOAN_ONLY, *others.split()])
    check.need("rate")
    if terms.todays_money:
        check.need("inflation")
    ask = terms.ask
    if terms.spending is None:
        if terms.present is None:
            check.need("payment")
        ask = "retire" if ask in ("fv", "retire") else None
    elif terms.payment is None:
        ask = {"pmt": "saving needed", "retire": "pot needed"}.get(ask or "", ask)  # type: ignore[assignment]
    else:
        ask = "retire" if ask == "fv" else ask
    if ask not in _RETIREMENT_ASKS or (ask != "retire" and terms.spending is None):
        check.attempt.fault("With three ages I give the pot and the income that it supports.")
        ask = "retire"
    check.put(ask=ask, direction="in", per_year=check.terms.per_year or MONTHLY)


def _check_plan(check: _Check) -> None:
    terms, ask = check.terms, check.terms.ask
    if ask in _LOAN_ASKS or ask == "down payment":
        raise Declined("That is a figure of a loan: start with `loan`, its amount and its rate.")
    check.refuse([*_LOAN_ONLY, "spending"])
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
            check.refuse(["todays_money"], "needs an end amount; let payments rise with `growing`")
    _check_payments(check)


def _check_unknown_is_open(check: _Check) -> None:
    terms = check.terms
    given = {
        "pv": ["present"],
        "rate": ["rate"],
        "term": [] if terms.later else ["term", "forever"],
    }
    given["pmt"] = [] if terms.later else ["payment"]
    check.refuse(given.get(terms.ask or "", ["future"]), "is given, but it is also what is asked")
    if terms.ask not in ("rate", "term", "pmt"):
        check.refuse(["multiple"])
    if terms.future is not None:
        check.refuse(["multiple"], "cannot be combined with an end amount")
    if terms.phases[-1].forever:
        if terms.ask not in ("pv", "pmt", "rate"):
            raise check.stop("Payments that never end have only a present value.", "forever")
        check.refuse(["future", "multiple", "gains_tax"], "needs a term that ends")
        if not terms.later:
            check.refuse(["term"], "cannot be combined with `forever`")


def _check_amounts(check: _Check) -> None:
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


def _check_payments(check: _Check) -> None:
    terms, ask = check.terms, check.terms.ask
    if terms.payment is None and ask != "pmt":
        check.refuse(["due", "growth", "first_payment", "per_year"], "needs regular payments")
        check.refuse(["deferred"], "needs regular payments")
        check.put(direction=None)
    elif terms.per_year is None:
        counted = terms.term is not None and terms.term.per_year is None
        if ask == "pmt" and not counted or (terms.future and ask != "pv" and not counted):
            check.put(per_year=MONTHLY)
        elif (counted or terms.forever or terms.phases[-1].forever) and not terms.compounding:
            periodic = terms.rate is not None and terms.rate.per_year != 1
            message = "How often are the payments made?"
            if periodic and terms.rate:
                check.put(per_year=terms.rate.per_year)
            elif terms.forever or (terms.term and terms.term.count <= 50 and ask != "pmt"):
                check.put(per_year=YEARLY)
            else:
                check.put(per_year=check.attempt.either((MONTHLY, YEARLY), message))
        else:
            check.need("per_year")
    if terms.deferred:
        check.refuse(["first_payment"], "cannot be combined with a deferral")
    if ask in ("fv", "interest") and terms.present is None and not terms.later and not terms.one_offs:
        check.put(direction="in" if terms.payment is not None else None)  # Received, and saved.
    elif terms.payment is not None and terms.direction is None:
        check.put(direction=_usual_direction(check))
    simple = [phase.compounding == "simple" for phase in terms.phases if phase.compounding]
    spends = any(phase.direction == "out" for phase in check.terms.phases)
    if any(simple) and (spends or not all(simple) or terms.compounding != "simple"):
        check.refuse(["compounding"], "cannot be simple where money is taken out along the way")
    if spends and terms.ask != "fv" or (spends and terms.present):
        check.refuse(["gains_tax"], "is taken once at the end, so it does not go with withdrawals")
    if ask == "compare compounding":
        check.refuse(["compounding", "later"])
        if terms.effective:
            check.refuse(["effective"])


def _usual_direction(check: _Check) -> str:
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


def _check_loan(check: _Check) -> None:
    terms, ask = check.terms, check.terms.ask
    check.put(direction=None)
    if ask not in (
        *_LOAN_ASKS,
        "pmt",
        "pv",
        "rate",
        "term",
        "interest",
        "schedule",
        "down payment",
    ):
        raise Declined("For a loan, ask for the `balance after 5y` or the `total interest`.")
    check.refuse(_PLAN_ONLY, "makes no sense for a loan")
    if terms.compounding == "simple":
        check.refuse(["compounding"], "of a loan cannot be simple; for a flat rate say `flat`")
    if ask in ("balance", "balloon"):
        if terms.after is None and terms.payment is not None and terms.term:
            check.put(after=terms.term, term=None)
        check.need("after")
        if ask == "balloon":
            check.refuse(["balloon"], "is given, but it is also what is asked")
    else:
        check.put(after=None, with_last_payment=None)
    if ask not in ("interest", "principal", "total paid"):
        check.put(during=None)
    if ask in ("interest saved", "time saved") and not terms.prepayments:
        check.need("extra")
    if ask == "pmt" and terms.balloon == Share(Decimal(1), is_percent=True) and not terms.term:
        check.put(term=Length(Fraction(1)))  # Interest alone is the same whatever the term.
    _check_loan_unknown(check)
    if check.terms.per_year is None:
        check.put(per_year=MONTHLY)
    if terms.flat:
        unfit = "compounding effective growth later deferred first_payment balloon extra"
        unfit += " prepayments interest_only" + " due" * bool(terms.due)
        check.refuse(
            [n for n in unfit.split() if getattr(terms, n)], "does not go with a flat rate"
        )
        check.need("present", "rate", "term")
        check.refuse(["payment"], "follows from a flat rate")
    if terms.interest_only and terms.due:
        check.refuse(["due"], "of an interest-only loan is the end of each period")
    if terms.later:
        check.refuse(["growth", "interest_only"], "does not go with the phases of a loan")
        if any(
            phase.said().keys() & {"per_year", "due", "growth", "forever"}
            and (phase.per_year or check.terms.per_year) != check.terms.per_year
            or phase.growth
            or phase.forever
            or phase.due not in (None, terms.due)
            for phase in terms.later
        ):
            raise Declined("The phases of a loan may change its rate or its payment.")
    if terms.deferred:
        check.refuse(["first_payment"], "cannot be combined with a deferral")


def _check_loan_unknown(check: _Check) -> None:
    """Three of amount, rate, term and payment give the fourth."""
    terms, ask = check.terms, check.terms.ask
    solved = {"pmt": "payment", "pv": "present", "rate": "rate", "down payment": None}
    needed = ["present", "rate", "term", "payment"]
    if ask in solved:
        name = solved[ask]
        check.refuse([name] if name else ["down"], "is given, but it is also what is asked")
        check.need(*(other for other in needed if other != name))
    elif ask == "term" and terms.later:
        check.need("present", "rate", "payment")
    elif ask == "term" and not (terms.extra or terms.prepayments):
        check.need("present", "rate", "payment")
    else:
        missing = [name for name in needed if not check.has(name)]
        check.need(*missing[:-1])


def _apply_defaults(check: _Check, preferences: Preferences) -> None:
    """Make timing and the kind of rate explicit, so that the reading holds in any chat."""
    phases = []
    timed = based = False
    for phase in check.terms.phases:
        if phase.effective and phase.compounding == "simple":
            raise check.stop("A rate is effective or simple, not both.", "effective")
        if phase.effective:
            phase = replace(phase, compounding=None)
        based = based or phase.compounding is not None or phase.effective is not None
        if phase.per_year and not timed:
            always_in_arrears = phase.flat or phase.interest_only
            due = preferences.due and not always_in_arrears if phase.due is None else phase.due
            phase, timed = replace(phase, due=due), True
        if phase.per_year not in (None, 1) and not based:
            quoted = check.terms.rate is None or check.terms.rate.per_year == 1
            effective = preferences.effective and quoted and not phase.flat
            phase, based = replace(phase, effective=effective), True
        phases.append(phase)
    check.terms = replace(phases[0], later=tuple(phases[1:]) or None)
    terms = check.terms
    if terms.days_in_year == 360:
        in_days = terms.term is None or terms.term.per_year == 365
        if not in_days or terms.compounding != "simple":
            check.refuse(["days_in_year"], "act/360 is for simple interest over a number of days")


def _check_length(check: _Check) -> None:
    terms = check.terms
    lengths = [terms.deferred, terms.first_payment, terms.after, terms.extra_after]
    lengths += [timed.when for timed in (terms.one_offs or ()) + (terms.prepayments or ())]
    years = periods = Fraction(0)
    per_year = YEARLY
    for phase in terms.phases:
        per_year = phase.per_year or (phase.periods_per_year if phase is terms else per_year)
        own = phase.term.years(per_year) if phase.term else Fraction(1)
        growth = phase.growth or terms.growth
        years, periods = (
            years + own,
            periods + own * max(per_year, growth.per_year if growth else 0),
        )
        compounding = phase.compounding if isinstance(phase.compounding, Fraction) else 1
        if per_year > MAX_PERIODS or compounding > MAX_PERIODS or per_year * MAX_YEARS < 1:
            raise check.stop(f"That is past the limit of {MAX_PERIODS:,} periods.", "per_year")
    wait = terms.deferred or terms.first_payment
    years += terms.years(wait) if wait else 0
    if max([years, *(terms.years(length) for length in lengths if length)]) > MAX_YEARS:
        raise check.stop(f"That is past the limit of {MAX_YEARS:,} years.", "term")
    if periods > MAX_PERIODS:
        raise check.stop(f"That is past the limit of {MAX_PERIODS:,} periods.", "term")
