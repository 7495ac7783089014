"""Cash flows laid out in time, with the words and figures to speak of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from tvmbot.engine.exact import ONE, ZERO, decimal
from tvmbot.engine.flows import DAILY, Stream, present_values
from tvmbot.engine.rates import YEARLY
from tvmbot.errors import Declined
from tvmbot.limits import MAX_AMOUNT, MAX_FLOWS, MAX_YEARS
from tvmbot.model.figures import Figures


@dataclass(frozen=True)
class Timeline:
    stream: Stream
    figures: Figures
    #: What one step is called.
    period: str
    #: The date of step 0, where the flows have dates.
    start: date | None = None

    @classmethod
    def dated(
        cls, amounts: Sequence[Decimal], dates: Sequence[date], figures: Figures
    ) -> "Timeline":
        """Valued at the first date listed, on actual/365."""
        ordered = sorted(zip(dates, amounts, strict=True), key=lambda flow: flow[0])
        steps = [(day - dates[0]).days for day, _ in ordered]
        if steps[-1] - steps[0] > MAX_YEARS * 365.25:
            raise Declined(f"The dates span more than the limit of {MAX_YEARS:,} years.")
        stream = Stream([amount for _, amount in ordered], steps, DAILY, YEARLY)
        return cls(stream, figures, "day", dates[0])

    def __post_init__(self) -> None:
        if len(self.stream.amounts) > MAX_FLOWS:
            raise Declined(f"That is past the limit of {MAX_FLOWS:,} cash flows.")

    def at(self, step: int) -> date | int:
        return self.start + timedelta(step) if self.start else step

    def moment(self, step: int) -> str:
        """ "in year 3", "on 2025-01-01"."""
        return f"on {self.at(step)}" if self.start else f"in {self.period} {step}"

    @property
    def axis(self) -> str:
        return f"Years from {self.start}" if self.start else f"{self.period.capitalize()}s"

    @property
    def positions(self) -> tuple[float, ...]:
        """Of the flows along `axis`."""
        return tuple(step / (365 if self.start else 1) for step in self.stream.steps)

    def can_discount(self, rate: Decimal) -> bool:
        """Near -100% the present values outgrow every limit, even where they cancel."""
        if rate <= -decimal(self.stream.compounding):
            return False
        return max(map(abs, present_values(self.stream, rate))) < MAX_AMOUNT

    def rate(self, rate: Decimal) -> str:
        return rate_text(rate, self.figures, self.stream.compounding)


def rate_text(rate: Decimal, figures: Figures, compounding: Fraction = YEARLY) -> str:
    """A rate that would round to a total loss is shown as short of one."""
    floor = -decimal(compounding)
    if rate - floor < Decimal("1e-8"):
        return f"just above {figures.percent(floor)}"
    return figures.percent(rate, 6 if rate - floor < Decimal("1e-4") else 3)


def adding_up(parts: Sequence[Decimal], figures: Figures) -> list[Decimal]:
    """The parts rounded to sum to their rounded total; those nearest a tie give way."""
    shown = [figures.rounded(part) for part in parts]
    missing = figures.rounded(sum(parts, ZERO)) - sum(shown, ZERO)
    unit = ONE.scaleb(-figures.places).copy_sign(missing)
    places = sorted(range(len(parts)), key=lambda place: (shown[place] - parts[place]) / unit)
    for place in places[: int(missing / unit)]:
        shown[place] += unit
    return shown
