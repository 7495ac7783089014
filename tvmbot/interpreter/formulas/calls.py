"""What a financial function is given, and what it gives back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from string import Formatter

from tvmbot.engine.exact import ZERO, within_limit
from tvmbot.engine.spreadsheet import FEWEST_PERIODS
from tvmbot.errors import Declined, Span
from tvmbot.interpreter.flows.returns import headline_choice, roots_note, showable
from tvmbot.interpreter.flows.timeline import rate_text
from tvmbot.limits import MAX_PERIODS
from tvmbot.model.answer import Step
from tvmbot.model.chart import Chart
from tvmbot.model.figures import Figures
from tvmbot.model.table import Style, Table

RATES = frozenset({"rate", "guess", "finance_rate", "reinvest_rate", "nominal_rate", "effect_rate"})
AMOUNTS = frozenset({"pv", "fv", "pmt", "principal", "values"})
LISTS = frozenset({"values", "dates", "schedule"})


def style_of(parameter: str) -> Style:
    if parameter in RATES or parameter == "schedule":
        return "percent"
    return "money" if parameter in AMOUNTS else "date" if parameter == "dates" else "number"


def written(value: Decimal, style: Style, figures: Figures) -> str:
    """With enough digits to redo the sum."""
    if style == "percent":
        return figures.percent(value, 8)
    if value and value.adjusted() < -12:
        return f"{value:.4e}"
    return figures.number(value, max(6, 9 - value.adjusted()) if abs(value) < 1 else 6)


@dataclass
class Arguments:
    """By Excel's names for them. One that was left out is zero."""

    figures: Figures
    numbers: dict[str, Decimal] = field(default_factory=dict)
    lists: dict[str, tuple[Decimal, ...]] = field(default_factory=dict)
    spans: dict[str, Span] = field(default_factory=dict)
    #: Remarks on how the arguments were taken, for the reply.
    remarks: list[str] = field(default_factory=list)

    def __getitem__(self, name: str) -> Decimal:
        return self.numbers.get(name, ZERO)

    def require(self, holds: object, name: str, message: str) -> None:
        if not holds:
            raise Declined(message, self.spans.get(name))

    def check_limits(self) -> None:
        for name, value in self.numbers.items():
            if name in AMOUNTS:
                within_limit(value, name)
            elif name in RATES - {"guess"}:
                self.require(
                    value > -1, name, f"{name} must be above -100%. Write 5% as 5% or 0.05."
                )
            elif name in ("nper", "npery"):
                message = f"{name} is past the limit of {MAX_PERIODS:,} periods."
                self.require(abs(value) <= MAX_PERIODS, name, message)
                message = f"{name} is too near zero to work with."
                self.require(not 0 < abs(value) < FEWEST_PERIODS, name, message)
        for value in self.lists.get("values", ()):
            within_limit(value, "A cash flow")

    def whole(self, name: str) -> Decimal:
        if self[name] != (whole := self[name].to_integral_value("ROUND_DOWN")):
            self.remarks.append(f"As in Excel, {name} is cut to the whole number {whole:f}")
        return whole

    def beyond_excel(self, applies: bool, what: str) -> None:
        if applies:
            self.remarks.append(
                f"Excel gives #NUM! for {what}; this is the same sum carried through"
            )

    def step(self, title: str, shape: str, result: str, **more: str) -> Step:
        """`shape` is an equation with each argument's name in braces."""
        texts = {name: written(self[name], style_of(name), self.figures) for name in _fields(shape)}
        numbers = {
            n: f"({text})" if text[0] in "-−" else text for n, text in (texts | more).items()
        }
        formula = shape.format_map({name: name for name in numbers})
        return Step(title, formula, shape.format_map(numbers), result)

    def chosen(self, rates: Sequence[Decimal]) -> list[Decimal]:
        """The roots with the headline first: given a guess, the one nearest it."""
        ordered = showable(rates)
        choice = headline_choice(ordered[0])
        if "guess" in self.numbers:
            nearest = min(ordered, key=lambda rate: (abs(rate - self["guess"]), -rate))
            ordered = [nearest, *sorted(rate for rate in ordered if rate is not nearest)]
            choice = "the one nearest the guess"
        if len(rates) > 1:
            names = [rate_text(rate, self.figures) for rate in sorted(rates)]
            self.remarks.append(roots_note(names, self.figures, choice))
        return ordered


def _fields(shape: str) -> list[str]:
    return [name for _, name, _, _ in Formatter().parse(shape) if name]


@dataclass(frozen=True)
class Result:
    value: Decimal
    #: Takes the title.
    chart: Callable[[str], Chart]
    steps: Callable[[], Sequence[Step]]
    conventions: tuple[str, ...] = ()
    other_values: tuple[Decimal, ...] = ()
    schedule: Callable[[], Table] | None = None


@dataclass(frozen=True)
class Function:
    label: str
    #: As Excel's help lists them; one in square brackets may be left out.
    signature: str
    style: Style
    compute: Callable[[Arguments], Result]
    #: The workbook's formula, where a spreadsheet's own function would refuse what we accept.
    sheet: str = ""

    @property
    def parameters(self) -> list[str]:
        return [name.strip("[]…") for name in self.signature.split(", ")]

    @property
    def required(self) -> int:
        return len(self.parameters) - self.signature.count("[")
