"""The reply to a question about a loan. Its totals and balances come from the ledger."""

from decimal import Decimal

from tvmbot.engine.exact import ZERO
from tvmbot.engine.loans import Entry, annual_percentage_rate
from tvmbot.engine.rates import Rate, real_rate
from tvmbot.errors import Declined
from tvmbot.interpreter import wording
from tvmbot.interpreter.deferred import deferred
from tvmbot.interpreter.loans.solution import LoanSolution, owed_after, solve_loan, years_to_pay_off
from tvmbot.interpreter.reading import periods_asked, reading
from tvmbot.interpreter.terms import Terms
from tvmbot.interpreter.wording import Row
from tvmbot.model.answer import Answer, Unit
from tvmbot.model.figures import Figures


def answer_loan(terms: Terms, figures: Figures) -> Answer:
    found = solve_loan(terms, figures)
    label, value, unit = headline(found, figures)
    shown = wording.shown(value, unit, figures)
    schedule = deferred("loans.schedule", "by_year", found)
    rows = [row for row in _rows(found, figures) if row != (label, shown)]
    return Answer(
        kind="loan",
        label=label,
        shown=shown,
        value=value * 100 if unit == "percent" else value,
        unit=unit,
        reading=reading(terms, figures.currency),
        figures=figures,
        rows=tuple(rows),
        table=schedule() if terms.ask == "schedule" else None,
        notes=tuple(_notes(found, figures)),
        chart=deferred("loans.chart", "loan_chart", found, f"{label}: {shown}", figures),
        steps=deferred("loans.steps", "loan_steps", found, figures),
        workbook=deferred("loans.workbook", "loan_workbook", found, figures),
        schedule=schedule,
        full_schedule=deferred("loans.schedule", "by_payment", found),
        nudges=deferred("nudges", "nudges", terms, figures),
        cost=None if terms.after else found.book.interest + found.upfront,
    )


def headline(found: LoanSolution, figures: Figures) -> tuple[str, Decimal, Unit]:
    terms, book, ask = found.terms, found.book, found.terms.ask
    agreed = found.agreed or book
    if ask == "pv" and found.solved:
        return (
            "Price you can afford" if found.down else "You can borrow",
            found.solved.value + found.down,
            "money",
        )
    if ask == "down payment" and found.solved:
        return "Down payment", (terms.present or ZERO) - found.solved.value, "money"
    if ask == "rate" and found.solved:
        return "Rate", found.solved.value, "percent"
    if ask == "apr":
        return "APR", apr(found).yearly, "percent"
    if ask == "term":
        return "Paid off in", years_to_pay_off(found, book), "years"
    if ask == "time saved":
        return (
            "Time saved",
            years_to_pay_off(found, agreed) - years_to_pay_off(found, book),
            "years",
        )
    if ask == "interest saved":
        return "Interest saved", agreed.interest - book.interest, "money"
    if terms.after:
        owed = owed_after(found, terms.after)
        if terms.with_last_payment and owed:
            last = book.entries[found.payments_by(terms.after) - 1]
            return "Balloon with last payment", owed + book.loan.major(last.planned), "money"
        after = wording.years_and_months(terms.years(terms.after), figures)
        return "Balloon" if ask == "balloon" else f"Balance after {after}", owed, "money"
    if ask in ("interest", "principal", "total paid"):
        paid, interest = _sums(found, _entries_asked(found))
        when = f" {periods_asked(terms.during)}" if terms.during else ""
        if ask == "total paid":
            return f"Total paid{when}", paid, "money"
        if ask == "principal":
            return f"Principal repaid{when}", paid - interest, "money"
        return f"Interest{when}" if when else "Total interest", interest, "money"
    return _payment_label(found), found.payment, "money"


def apr(found: LoanSolution) -> Rate:
    """Of the loan as agreed, which is how lenders state it."""
    if found.solved and found.terms.rate is None and not found.upfront:
        return found.book.loan.stretches[-1].rate.restated(found.book.loan.per_year)
    rate = annual_percentage_rate(found.agreed or found.book, found.upfront)
    if rate is None:
        raise Declined("No single rate makes these payments worth the amount received.")
    return rate


def _payment_label(found: LoanSolution) -> str:
    changes = found.book.loan.growth or found.terms.later
    return f"{'First payment' if changes else 'Payment'} {wording.each(found.book.loan.per_year)}"


def _entries_asked(found: LoanSolution) -> list[Entry]:
    entries = found.book.entries
    if not found.terms.during:
        return entries
    numbers = found.numbers(found.terms.during)
    if not numbers or not 1 <= numbers[0] <= found.book.count:
        raise Declined(f"No payment falls then: the loan has {found.book.count:,} payments.")
    return entries[numbers[0] - 1 : numbers[-1]]


def _sums(found: LoanSolution, entries: list[Entry]) -> tuple[Decimal, Decimal]:
    major = found.book.loan.major
    return major(sum(e.paid for e in entries)), major(sum(e.interest for e in entries))


def _rows(found: LoanSolution, figures: Figures) -> list[Row]:
    terms, book, loan = found.terms, found.book, found.book.loan
    amounts = [(_payment_label(found), found.payment)]
    if terms.interest_only and len(book.payments) >= found.repaying:
        amounts.append(("While interest only", book.payments[found.repaying - 1]))
    amounts += [("Then", payment) for payment in book.payments[found.repaying + 1 :]]
    if loan.extra:
        amounts.append(
            (f"Extra {wording.each(loan.per_year / loan.extra.every)}", loan.extra.amount)
        )
    if loan.prepayments:
        amounts.append(("Prepaid", sum(loan.prepayments.values(), ZERO)))
    if found.down:
        amounts.append(("Down payment", found.down))
    if terms.after:
        made = book.entries[: found.payments_by(terms.after)]
        owed = owed_after(found, terms.after)
        _, interest = _sums(found, made)
        amounts += [("Borrowed", loan.principal), ("Interest so far", interest)]
        amounts.append(("Paid so far", owed - loan.principal - interest))
    elif terms.during:
        paid, interest = _sums(found, _entries_asked(found))
        amounts += [("Interest", interest), ("Principal", paid - interest), ("Paid then", paid)]
    else:
        amounts += [
            ("Borrowed", loan.principal),
            ("Total interest", book.interest),
            ("Total paid", book.paid),
        ]
    rows = [(label, figures.money(amount)) for label, amount in amounts]
    return rows + _consequences(found, figures)


def _consequences(found: LoanSolution, figures: Figures) -> list[Row]:
    terms, book, loan, rows = found.terms, found.book, found.book.loan, []
    if found.agreed or terms.ask == "term":
        rows.append(("Ends in", wording.years_and_months(book.count / loan.per_year, figures)))
    if agreed := found.agreed:
        rows.append(("Interest saved", figures.money(agreed.interest - book.interest)))
        rows.append(
            (
                "Sooner by",
                wording.years_and_months((agreed.count - book.count) / loan.per_year, figures),
            )
        )
    if found.upfront:
        rows.append(("Fees up front", figures.money(found.upfront)))
    if found.upfront or terms.flat or terms.ask == "apr":
        rate = apr(found)
        rows += [
            ("APR", f"{figures.percent(rate.yearly)} a year"),
            ("APR, effective", figures.percent(rate.effective)),
        ]
    if terms.inflation is not None:
        prices = Rate(terms.inflation)
        last = loan.major(book.entries[book.count - 1].planned) / prices.growth(
            book.time_of(book.count - 1)
        )
        rows.append(("Last in today's money", figures.money(last)))
        if not (terms.flat or terms.later):
            rows.append(
                (
                    "Real rate",
                    figures.percent(real_rate(loan.stretches[-1].rate.effective, terms.inflation)),
                )
            )
    return rows


def _notes(found: LoanSolution, figures: Figures) -> list[str]:
    terms, book, loan = found.terms, found.book, found.book.loan
    waited = loan.stretches[0].periods if terms.deferred or terms.first_payment else 0
    line = (
        f"{figures.count(max(book.count - waited, 0), 'payment')} "
        f"{wording.timing(loan.per_year, loan.due)}"
    )
    last = book.entries[book.count - 1]
    open_ended = terms.after and terms.payment is not None and found.solved is None
    if last.paid != last.planned and not open_ended:
        line += f"; the last is {figures.money(loan.major(last.paid))}"
    lines = [line]
    if waited:
        lines.append(
            "Interest is added to the loan for the first "
            f"{wording.years_and_months(waited / loan.per_year, figures)}"
        )
    if loan.growth:
        lines.append(f"The payment changes by {figures.percent(loan.growth)} once a year")
    if len(book.entries) > loan.periods:
        lines.append(
            f"A balloon of {figures.money(loan.major(book.entries[-1].paid))} on top, at the end"
        )
    if terms.flat:
        lines.append(
            f"{figures.percent(loan.stretches[0].rate.yearly)} a year flat: on the whole "
            "loan throughout"
        )
    else:
        rates = dict.fromkeys(stretch.rate for stretch in loan.stretches)
        lines.append(", then ".join(wording.rate_in_words(rate, figures) for rate in rates))
    if terms.later and terms.payment is None:
        lines.append("The payment is worked out afresh when the rate changes")
    if found.agreed:
        lines.append("Extra payments shorten the loan; the payment stays")
    if terms.ask == "balloon" and not terms.with_last_payment:
        lines.append("The balloon is on top of the last regular payment")
    if terms.inflation is not None:
        lines.append(f"Prices rise {figures.percent(terms.inflation)} a year")
    return lines
