"""The public way in from Python: what `tvmbot ask` does."""

from dataclasses import dataclass

from tvmbot.calculator import calculate
from tvmbot.model.answer import Answer
from tvmbot.render.text import answer_plain


@dataclass(frozen=True)
class Result:
    """An answer, with the fields of `tvmbot ask --json`."""

    #: The headline, unrounded unless it comes from a ledger.
    value: float
    #: "money", "percent" (7 is 7% a year), "years" or "number".
    unit: str
    #: Further roots.
    other_values: tuple[float, ...]
    #: The canonical command.
    reading: str
    #: The reply as plain text.
    text: str


def ask(text: str) -> Result:
    """Answer a question, or raise `Declined` with the cause and commands to try."""
    return result_of(calculate(text))


def result_of(answer: Answer) -> Result:
    others = tuple(map(float, answer.other_values))
    return Result(float(answer.value), answer.unit, others, answer.reading, answer_plain(answer))
