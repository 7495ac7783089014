"""Cash flows as a schedule, and as a workbook with live formulas."""

from decimal import Decimal
from itertools import accumulate

from tvmbot.engine.exact import decimal
from tvmbot.engine.flows import present_values
from tvmbot.interpreter.flows.question import FlowQuestion
from tvmbot.interpreter.flows.timeline import Timeline, adding_up
from tvmbot.model.table import Cell, Column, Formula, Table, Value, Workbook

_FLOW = Column("flow", "Flow")


def _when(timeline: Timeline) -> Column:
    if timeline.start:
        return Column("when", "Date", "date")
    return Column("when", timeline.period.capitalize(), "number")


def schedule(timeline: Timeline, rate: Decimal | None) -> Table:
    """The flows and their running total, discounted where there is a rate."""
    stream = timeline.stream
    moments = map(timeline.at, stream.steps)
    if rate is None or not timeline.can_discount(rate):
        flows = adding_up(stream.amounts, timeline.figures)
        rows = zip(moments, flows, accumulate(flows), strict=True)
        return Table("Cash flows", (_when(timeline), _FLOW, Column("total", "Total")), tuple(rows))
    values = adding_up(present_values(stream, rate), timeline.figures)
    return Table(
        f"Cash flows discounted at {timeline.rate(rate)}",
        (_when(timeline), _FLOW, Column("value", "PV"), Column("total", "Total", optional=True)),
        tuple(zip(moments, stream.amounts, values, accumulate(values), strict=True)),
    )


def workbook(question: FlowQuestion, timeline: Timeline, solved: Decimal) -> Workbook:
    """`solved` is the IRR, for that question: the spreadsheet's own search starts from it."""
    sheet = _Sheet(timeline)
    if question.ask == "irr":
        sheet.irr(solved)
    if question.rate is not None:
        sheet.rate(
            "rate", "Hurdle rate" if question.ask == "irr" else "Discount rate", question.rate
        )
        sheet.column("value", "Present value", f"{{flow}}/{sheet.growth('rate')}^{{years}}")
    if question.finance_rate is not None and question.reinvest_rate is not None:
        sheet.mirr(question.finance_rate, question.reinvest_rate)
    if question.ask == "discounted payback":
        sheet.payback("value", "Discounted payback")
    if "payback" in question.ask:
        sheet.payback("flow", "Payback")
    if question.ask == "payback" and question.rate is not None:
        sheet.payback("value", "Discounted payback")
    if question.rate is not None:
        sheet.results.append(Cell("net_value", "Net present value", Formula("SUM({value:all})")))
    return sheet.finished()


class _Sheet:
    def __init__(self, timeline: Timeline) -> None:
        self.timeline, self.stream = timeline, timeline.stream
        self.nominal = self.stream.compounding != 1
        self.inputs: list[Cell] = []
        self.results: list[Cell] = []
        self.columns = [_when(timeline), _FLOW]
        self.first: list[Value | Formula] = []
        self.later: list[Value | Formula] = []
        if timeline.start:
            self.column("years", "Years", "({when}-INDEX({when:all},1))/365", money=False)
        else:
            self.inputs.append(
                Cell("per_year", "Flows a year", decimal(self.stream.per_year), "number")
            )
            self.column("years", "Years", "{when}/{per_year}", money=False)

    def column(
        self, name: str, heading: str, formula: str, first: str = "", money: bool = True
    ) -> None:
        self.columns.append(Column(name, heading, "money" if money else "number"))
        self.first.append(Formula(first or formula))
        self.later.append(Formula(formula))

    def rate(self, name: str, label: str, rate: Decimal) -> None:
        basis = "nominal" if self.nominal else "effective"
        self.inputs.append(Cell(name, f"{label} a year, {basis}", rate, "percent"))

    def growth(self, name: str) -> str:
        """What 1 becomes in a year at the named rate."""
        return f"((1+{{{name}}}/{{per_year}})^{{per_year}})" if self.nominal else f"(1+{{{name}}})"

    def yearly(self, growth: str) -> str:
        """The inverse of `growth`."""
        return f"(({growth})^(1/{{per_year}})-1)*{{per_year}}" if self.nominal else f"{growth}-1"

    def irr(self, solved: Decimal) -> None:
        if self.timeline.start:
            guess, formula = solved, "XIRR({flow:all},{when:all},{guess})"
        else:
            guess = self.stream.growth(solved) - 1
            periodic = "IRR({flow:all},{guess})"
            formula = (
                f"{periodic}*{{per_year}}" if self.nominal else f"(1+{periodic})^{{per_year}}-1"
            )
        self.inputs.append(Cell("guess", "Where the search starts", guess, "percent"))
        self.results.append(Cell("return_rate", "IRR a year", Formula(formula), "percent"))

    def mirr(self, finance: Decimal, reinvest: Decimal) -> None:
        self.rate("finance", "Finance rate", finance)
        self.rate("reinvest", "Reinvestment rate", reinvest)
        discounted = f"-MIN({{flow}},0)/{self.growth('finance')}^{{years}}"
        grown = f"MAX({{flow}},0)*{self.growth('reinvest')}^({{term}}-{{years}})"
        self.column("outflow", "Outflow at the start", discounted)
        self.column("inflow", "Inflow at the end", grown)
        rate = self.yearly("({proceeds}/{cost})^(1/{term})")
        self.results += [
            Cell("return_rate", "MIRR a year", Formula(rate), "percent"),
            Cell("cost", "Outflows at the start", Formula("SUM({outflow:all})")),
            Cell("proceeds", "Inflows at the end", Formula("SUM({inflow:all})")),
            Cell("term", "Years", Formula("MAX({years:all})"), "number"),
        ]

    def payback(self, source: str, label: str) -> None:
        total, crossing = f"{source}_total", f"{source}_crossing"
        before, after = f"{{{total}:above}}", f"{{{total}}}"
        heading = "Running total" if source == "flow" else "Discounted total"
        self.column(total, heading, f"{before}+{{{source}}}", first=f"{{{source}}}")
        between = f"{{years:above}}-({{years}}-{{years:above}})*{before}/{{{source}}}"
        # Rounding keeps a float's dust from hiding a total of exactly zero.
        crosses = f"AND(ROUND({before},8)<0,ROUND({after},8)>=0)"
        self.column(crossing, f"{label}, years", f'IF({crosses},{between},"")', '""', money=False)
        found = f"{{{crossing}:all}}"
        earliest = Formula(f'IF(COUNT({found}),MIN({found}),"never")')
        self.results.append(Cell(f"{source}_payback", f"{label}, years", earliest, "number"))

    def finished(self) -> Workbook:
        flows = enumerate(zip(self.stream.steps, self.stream.amounts, strict=True))
        rows = tuple(
            (self.timeline.at(step), amount, *(self.later if place else self.first))
            for place, (step, amount) in flows
        )
        note = "The flows on the Schedule sheet are inputs too."
        return Workbook(tuple(self.inputs), tuple(self.results), tuple(self.columns), rows, (note,))
