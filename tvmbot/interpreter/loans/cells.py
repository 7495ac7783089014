"""A loan as spreadsheet cells, and its ledger as columns of live formulas."""

from fractions import Fraction
from itertools import accumulate

from tvmbot.engine.exact import decimal
from tvmbot.interpreter import sheet_formulas as sheet
from tvmbot.interpreter.loans.solution import LoanSolution
from tvmbot.model.table import Cell, Column, Formula, Style, Value

MOST_ROWS = 20_000


class LoanCells:
    def __init__(self, found: LoanSolution) -> None:
        self.found, self.terms, self.loan = found, found.terms, found.book.loan
        self.inputs: list[Cell] = []
        self.results: list[Cell] = []
        self.notes: list[str] = []
        self._lay_out()

    def input(self, name: str, label: str, value: Value | Fraction, style: Style = "money") -> None:
        self.inputs.append(
            Cell(name, label, decimal(value) if isinstance(value, Fraction) else value, style)
        )

    def result(self, name: str, label: str, formula: str, style: Style = "money") -> None:
        self.results.append(Cell(name, label, Formula(formula), style))

    def rounded(self, formula: str) -> str:
        """Twice, so that the noise of floats does not tip an exact half the wrong way."""
        return f"ROUND(ROUND({formula},{self.loan.places + 5}),{self.loan.places})"

    def _lay_out(self) -> None:
        found, terms, loan = self.found, self.terms, self.loan
        stretch = loan.stretches[found.repaying]
        kind = stretch.rate.compounding
        waits = found.waited
        unknown = (
            found.solved.terms.ask if found.solved else "pmt" if terms.payment is None else None
        )
        if found.solved and (terms.later or (unknown != "pv" and (waits or loan.growth))):
            unknown = None
            self.notes.append(sheet.SOLVED_BY_THE_BOT)
        flows = "-{payment},{loan},-{balloon},{due}"

        if unknown == "pv":
            self.result(
                "carried",
                "Loan that the payments carry",
                "({payment}*{annuity}+{balloon}/(1+{period_rate})^{repaying})/(1+{period_rate})^{deferred}",
            )
            self.result("loan", "Borrowed", self.rounded("{carried}"))
        else:
            self.input("price", "Price" if found.down else "Loan", loan.principal + found.down)
            self.result("loan", "Borrowed", "{price}-{down}")
        if terms.ask == "down payment" and unknown == "pv":
            self.input("price", "Price", terms.present)
        else:
            self.input("down", "Down payment", found.down)
        if unknown == "rate":
            self.input(
                "guess",
                "Where the search starts",
                stretch.rate.per_period(loan.per_year),
                "percent",
            )
            grown = f"1+RATE({{repaying}},{flows},{{guess}})"
            self.result(
                "rate",
                "Yearly rate",
                sheet.yearly_rate(kind, "{compoundings}", grown, "1/{per_year}"),
                "percent",
            )
        else:
            self.input("rate", "Yearly rate", stretch.rate.yearly, "percent")
        if unknown == "term":
            self.result(
                "years",
                "Years",
                f"(NPER({{period_rate}},{flows})+{{interest_only}})/{{per_year}}",
                "number",
            )
        else:
            self.input(
                "years", "Years of payments", (loan.periods - waits) / loan.per_year, "number"
            )
        if unknown != "pmt":
            self.input("payment", "Payment", found.payment)
        elif loan.flat:
            self.result("payment", "Payment", "{loan}*(1+{rate}*{years})/{repaying}")
        else:
            self.result(
                "payment",
                "Payment",
                "({loan}*(1+{period_rate})^{deferred}-{balloon}/(1+{period_rate})^{repaying})/{annuity}",
            )
        self.unknown = unknown

        self.input("per_year", "Payments a year", loan.per_year, "number")
        self.inputs += sheet.compounding_input("compoundings", kind)
        self.input("due", "Paid at the start (1) or end (0)", int(loan.due), "number")
        self.input("balloon", "Balloon", loan.balloon)
        self.input("growth", "Yearly rise of the payment", loan.growth, "percent")
        self.input("deferred", "Periods deferred", waits, "number")
        self.input(
            "interest_only",
            "Periods of interest only",
            sum(s.periods for s in loan.stretches if s.payment == "interest"),
            "number",
        )
        self.input("fees", "Fees and points", found.upfront)
        self.result(
            "period_rate",
            "Rate per period",
            f"{sheet.growth(kind, '{rate}', '{compoundings}', '1/{per_year}')}-1",
            "percent",
        )
        self.result(
            "repaying",
            "Payments that repay",
            "ROUNDUP(ROUND({years}*{per_year},7),0)-{interest_only}",
            "number",
        )
        self.result("periods", "Periods in all", "{deferred}+{interest_only}+{repaying}", "number")
        index = sheet.counter("{repaying}")
        annuity = (
            f"SUMPRODUCT((1+{{growth}})^INT({index}/{{per_year}}+1E-9)/(1+"
            f"{{period_rate}})^({index}+1-{{due}}))"
        )
        self.result("annuity", "What payments of 1 are worth", annuity, "number")

    def ledger(self, prefix: str, extra: str) -> list[tuple[Column, str]]:
        """The columns of one ledger. A balloon is the row after the last period."""
        above, interest, paid = (
            f"{{{prefix}balance:above}}",
            f"{{{prefix}interest}}",
            f"{{{prefix}paid}}",
        )
        charged = f"IF({{number}}<={{due}},0,{self.rounded(f'{above}*{{row_rate}}')})"
        if self.loan.flat:
            so_far = "{loan}*{rate}*{years}*(%s)/{periods}"
            charged = f"{self.rounded(so_far % '{number}')}-{self.rounded(so_far % '{number}-1')}"
        waiting = self.rounded(f"{above}*{{row_rate}}*{{due}}")
        planned = (
            f"IF({{number}}<={{deferred}},0,IF({{number}}<={{deferred}}+{{interest_only}},"
            f"{interest},{{regular}}))+{extra}"
        )
        owed, left = f"{above}+{interest}", self.rounded("{balloon}/(1+{row_rate}*{due})")
        closing = (
            f"MAX({owed}-{left},0)"
            if extra == "0"
            else f"IF({{balloon}}>0,MIN({planned},{owed}),{owed})"
        )
        of = ", as agreed" if prefix else ""
        return [
            (
                Column(f"{prefix}interest", f"Interest{of}"),
                f"IF({{number}}>{{periods}},{waiting},{charged})",
            ),
            (
                Column(f"{prefix}paid", f"Paid{of}"),
                f"IF({{number}}>{{periods}},{owed},IF({{number}}={{periods}},{closing},MIN({planned},{owed})))",
            ),
            (Column(f"{prefix}balance", f"Balance{of}"), self.rounded(f"{owed}-{paid}")),
        ]

    def rate_and_payment(self) -> list[tuple[Column, str]]:
        """Each row's rate and regular payment. A later phase has its own as inputs."""
        loan, first = self.loan, self.found.repaying + 1
        rate = "{period_rate}"
        payment = self.rounded(
            "{payment}*(1+{growth})^INT(({number}-1-{deferred}-{interest_only})/{per_year}+1E-9)"
        )
        starts = list(accumulate(stretch.periods for stretch in loan.stretches))
        payments = (self.found.agreed or self.found.book).payments
        for place in range(first, len(payments)):
            self.input(
                f"rate_{place}",
                f"Rate per period after payment {starts[place - 1]}",
                loan.stretches[place].rate.per_period(loan.per_year),
                "percent",
            )
            self.input(
                f"payment_{place}", f"Payment after payment {starts[place - 1]}", payments[place]
            )
            rate = f"IF({{number}}>{starts[place - 1]}+{{due}},{{rate_{place}}},{rate})"
            payment = (
                f"IF({{number}}>{starts[place - 1]},{self.rounded(f'{{payment_{place}}}')},"
                f"{payment})"
            )
        return [
            (Column("row_rate", "Rate", "percent"), rate),
            (Column("regular", "Regular payment"), payment),
        ]

    def extra(self) -> str:
        loan, parts = self.loan, []
        if loan.extra:
            self.input("extra", "Extra payment", loan.extra.amount)
            self.input("extra_after", "Extra starts after payment", loan.extra.after, "number")
            parts.append(
                f"IF(AND({{number}}>{{extra_after}},MOD({{number}}-{{extra_after}},{loan.extra.every})=0),{{extra}},0)"
            )
        for place, (number, amount) in enumerate(loan.prepayments.items(), 1):
            self.input(f"prepay_{place}", f"Prepayment with payment {number}", amount)
            parts.append(f"IF({{number}}={number},{{prepay_{place}}},0)")
        return "+".join(parts) or "0"

    def asked(self) -> str:
        """The formula of the headline."""
        found, terms, ask = self.found, self.terms, self.terms.ask
        agreed = "agreed_" if found.agreed else ""
        if terms.after:
            self.input("after", "Payments made", found.payments_by(terms.after), "number")
            row = "INDEX({%s:all},{after}+1)"
            planned = row % "regular" + (f"+{row % 'extra_paid'}" if found.agreed else "")
            # Where only the payment is given, the ledger's last one also clears what is left.
            cleared = (
                f"MAX({row % 'paid'}-({planned}),0)*({{after}}={{periods}})"
                if self.unknown is None and not self.loan.balloon
                else "0"
            )
            owed = f"{row % 'balance'}+{cleared}"
            if terms.with_last_payment:
                return f"{owed}+{planned}"
            if ask == "balloon":
                return self.rounded(f"({owed})*(1+{{due}}*INDEX({{row_rate:all}},{{after}}+2))")
            return owed
        if ask in ("interest", "principal", "total paid"):
            numbers = found.numbers(terms.during) if terms.during else range(1, MOST_ROWS * 2)
            within = f'{{number:all}},">={numbers[0]}",{{number:all}},"<={numbers[-1]}"'
            total = f"SUMIFS({{%s:all}},{within})"
            return {"interest": total % "interest", "total paid": total % "paid"}.get(
                ask, f"{total % 'paid'}-{total % 'interest'}"
            )
        if ask in ("term", "time saved"):
            own = "{years}" if self.unknown == "term" else self._years(agreed, "0")
            return (
                f"{own}-{self._years('', '{extra_paid:all}')}"
                if ask == "time saved"
                else self._years("", "{extra_paid:all}")
                if agreed
                else own
            )
        formulas = {
            "pv": "{carried}+{down}" if self.unknown == "pv" else "{price}",
            "down payment": "{price}-{carried}" if self.unknown == "pv" else "{down}",
            "rate": "{rate}",
            "apr": "IRR({flow:all},{period_rate}+0.001)*{per_year}",
            "interest saved": "SUM({agreed_interest:all})-SUM({interest:all})",
        }
        return formulas.get(ask or "", "{payment}")

    def _years(self, prefix: str, extras: str) -> str:
        """A smaller last payment counts as part of a period."""
        last = f'MIN(COUNTIF({{{prefix}balance:all}},">0"),{{periods}})'
        planned = f"INDEX({{regular:all}},{last}+1)" + (
            f"+INDEX({extras},{last}+1)" if extras != "0" else ""
        )
        share = f"MIN(1,INDEX({{{prefix}paid:all}},{last}+1)/({planned}))"
        if extras == "0" and not (self.found.solved and self.found.solved.term):
            share = f"IF({last}={{periods}},1,{share})"
        return f"({last}-1+{share})/{{per_year}}"
