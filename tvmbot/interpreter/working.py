"""Steps of working from one shape: the formula in letters, then with the user's numbers."""

from decimal import Decimal
from fractions import Fraction

from tvmbot.engine.rates import Rate
from tvmbot.model.answer import Step
from tvmbot.model.figures import Figures


class _Letters(dict[str, str]):
    def __missing__(self, name: str) -> str:
        return name


class Working:
    def __init__(self, figures: Figures) -> None:
        self.figures = figures
        self.steps: list[Step] = []
        self._known = _Letters()

    def let(self, **shown: str) -> None:
        for name, text in shown.items():
            self._known[name] = f"({text})" if text.startswith("-") else text

    def step(self, title: str, name: str, shape: str, result: str) -> None:
        """`shape` names its letters in braces; `name` has `result` as its value from now on."""
        formula, numbers = shape.format_map(_Letters()), shape.format_map(self._known)
        self.steps.append(Step(title, f"{name} = {formula}", numbers, result))
        self.let(**{name: result})

    def factor(self, value: Decimal | Fraction) -> str:
        return self.figures.number(value, 8)

    def percent(self, rate: Decimal) -> str:
        return self.figures.percent(rate, 8)

    def growth_shape(self, rate: Rate, years: str = "{t}") -> str:
        """What 1 grows to at the rate r."""
        self.let(r=self.percent(rate.yearly))
        if isinstance(rate.compounding, str):
            return (
                f"e^({{r}} × {years})"
                if rate.compounding == "continuous"
                else f"(1 + {{r}} × {years})"
            )
        self.let(c=self.factor(rate.compounding))
        return (
            f"(1 + {{r}})^{years}"
            if rate.compounding == 1
            else f"(1 + {{r}} / {{c}})^({{c}} × {years})"
        )

    def rate_per_period(self, rate: Rate, per_year: Fraction, lead: str = "") -> None:
        self.let(m=self.factor(per_year))
        shape = f"{self.growth_shape(rate, '(1 / {m})')} − 1"
        if rate.compounding in (per_year, "simple"):
            shape = "{r} / {m}"
        title = f"{lead}Rate per period, for m periods a year"
        self.step(title, "i", shape, self.percent(rate.per_period(per_year)))
