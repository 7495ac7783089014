"""Tries every way of reading a text. One sound reading is answered; none or several, declined."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from tvmbot.errors import Declined
from tvmbot.interpreter.clauses.board import Attempt
from tvmbot.interpreter.deferred import deferred
from tvmbot.interpreter.flows.question import FlowQuestion
from tvmbot.interpreter.options import Options, read_options
from tvmbot.interpreter.questions import Context, answer
from tvmbot.language.choices import Choices
from tvmbot.language.numbers import decimal_mark
from tvmbot.language.parser import parse
from tvmbot.limits import check_time
from tvmbot.model.answer import Answer

_MOST_READINGS = 32
_MOST_OFFERS = 4


@dataclass(frozen=True)
class _Outcome:
    attempt: Attempt
    options: Options | None


def understand(text: str, context: Context) -> Options:
    outcomes = list(islice(_outcomes(text, context), _MOST_READINGS + 1))
    sound = [outcome for outcome in outcomes if outcome.options and not outcome.attempt.faults]
    distinct = list(dict.fromkeys(outcome.options for outcome in sound if outcome.options))
    doubts = [doubt for outcome in sound for doubt in outcome.attempt.doubts]
    if len(distinct) == 1 and not doubts and len(outcomes) <= _MOST_READINGS:
        return distinct[0]
    if doubts:
        declined = doubts[0]
    elif sound:
        declined = Declined(
            "This can be read in more than one way.", sound[0].attempt.choices.spots[0]
        )
    else:
        sound = sorted(outcomes, key=lambda outcome: len(outcome.attempt.faults))
        faults = sound[0].attempt.faults
        declined = faults[0] if sound[0].options else faults[-1]
        declined.understood = next((fault.understood for fault in faults if fault.understood), "")
    declined.suggestions += tuple(islice(_offers(sound), _MOST_OFFERS))
    raise declined


def answer_options(options: Options) -> Answer:
    if options.kind == "one":
        return answer(options.questions[0])
    found: Answer = deferred("comparison", "answer_comparison", options)()
    return found


def _outcomes(text: str, context: Context) -> Iterator[_Outcome]:
    listing = context.base is not None and isinstance(context.base.content, FlowQuestion)
    mark = decimal_mark(context.preferences.locale)
    choices: Choices | None = Choices()
    while choices:
        check_time()
        attempt, options = Attempt(text, choices), None
        try:
            parsed = parse(text, choices, mark, listing=listing)
            attempt.manner = parsed.manner
            options = read_options(
                attempt, parsed.in_currency_of(context.preferences.currency), context
            )
        except Declined as declined:
            attempt.faults.append(declined)
        yield _Outcome(attempt, options)
        choices = choices.following()


def _offers(outcomes: list[_Outcome]) -> Iterator[str]:
    """The readings of the attempts that can be answered."""
    seen = set()
    for outcome in outcomes[: 2 * _MOST_OFFERS]:
        try:
            reading = answer_options(outcome.options).reading if outcome.options else None
        except Declined:
            continue
        if reading and reading not in seen:
            seen.add(reading)
            yield reading
