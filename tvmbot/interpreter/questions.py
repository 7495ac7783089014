"""Which family a question belongs to, and so what reads it and what answers it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from tvmbot.errors import Declined
from tvmbot.interpreter.bonds.interpret import interpret_bond, is_about_a_bond
from tvmbot.interpreter.bonds.question import BondQuestion
from tvmbot.interpreter.checks import settle
from tvmbot.interpreter.clauses.bind import bind
from tvmbot.interpreter.clauses.board import Attempt, Board
from tvmbot.interpreter.deferred import deferred
from tvmbot.interpreter.flows.interpret import FlowSource, interpret_flows, is_about_flows
from tvmbot.interpreter.flows.question import FlowQuestion
from tvmbot.interpreter.rates.interpret import interpret_rates, is_about_rates
from tvmbot.interpreter.rates.question import RateQuestion
from tvmbot.interpreter.terms import Terms
from tvmbot.language.phrases import Amount, Phrase
from tvmbot.model.answer import Answer
from tvmbot.model.figures import Figures
from tvmbot.model.preferences import Preferences

Content = Terms | FlowQuestion | BondQuestion | RateQuestion


@dataclass(frozen=True)
class Question:
    content: Content
    figures: Figures


@dataclass(frozen=True)
class Context:
    """What a question is read against."""

    preferences: Preferences
    source: FlowSource | None = None
    #: The question that this one changes.
    base: Question | None = None


def interpret(
    attempt: Attempt, phrases: Sequence[Phrase], currency: str | None, context: Context
) -> Question:
    board = Board(attempt, phrases)
    base, preferences = context.base, context.preferences
    old = base.content if base else None
    if base:
        currency = currency or base.figures.currency
    figures = Figures(currency or preferences.currency, preferences.locale)
    content: Content
    if isinstance(old, FlowQuestion) or (not old and (context.source or is_about_flows(board))):
        content = interpret_flows(board, old, None if old else context.source, preferences)
        if len({currency, content.flows.currency} - {None}) > 1 and content.flows.notes and not old:
            raise Declined("The question and the file name different currencies.")
        figures = replace(figures, currency=currency or content.flows.currency or figures.currency)
        content = replace(content, flows=replace(content.flows, currency=figures.currency))
    elif isinstance(old, BondQuestion) or (not old and is_about_a_bond(board)):
        content = interpret_bond(board, old, figures.currency)
    elif isinstance(old, RateQuestion) or (not old and is_about_rates(board)):
        content = interpret_rates(board, old)
    else:
        said, sources = bind(board, old if isinstance(old, Terms) else None)
        content = settle(
            _changed(old, said, attempt) if isinstance(old, Terms) else said,
            attempt,
            sources,
            preferences,
        )
        in_cents = any(_has_cents(attempt.text, amount) for amount in board.every(Amount)[:1])
        if (
            content.loan
            and not currency
            and figures.places != 2
            and (in_cents or (base and not base.figures.currency))
        ):
            figures = replace(figures, currency=None)
    return Question(content, figures)


def _has_cents(text: str, amount: Amount) -> bool:
    return text[slice(*amount.span)][-3:-2] == "." and amount.value == amount.value.quantize(
        Decimal("0.01")
    )


def _changed(old: Terms, said: Terms, attempt: Attempt) -> Terms:
    """A follow-up that asks for one of the old terms lets go of it."""
    if (
        said.rate
        and old.rate
        and said.rate.per_year == 1 != old.rate.per_year
        and not said.effective
    ):
        if "year" not in attempt.text.lower() and attempt.either(
            (True, False), "Is the new rate for the same period as the old, or for a year?"
        ):
            said = replace(said, rate=old.rate._replace(value=said.rate.value))
    if said.ask and said.ask != old.ask:
        freed = {"fv": "future", "pv": "present", "pmt": "payment", "rate": "rate", "term": "term"}
        kept_for_extras = (
            said.ask == "term" and old.loan and old.payment is None and said.payment is None
        )
        if said.ask in freed and not kept_for_extras:
            old = replace(old, **{freed[said.ask]: None})  # type: ignore[arg-type]
    return old.updated(said)


def answer(question: Question) -> Answer:
    content = question.content
    if isinstance(content, FlowQuestion):
        module, function = "flows.answer", "answer_flows"
    elif isinstance(content, BondQuestion):
        module, function = "bonds.answer", "answer_bond"
    elif isinstance(content, RateQuestion):
        module, function = "rates.answer", "answer_rates"
    elif content.ages:
        module, function = "plans.retirement", "answer_retirement"
    elif content.loan:
        module, function = "loans.answer", "answer_loan"
    else:
        module, function = "plans.answer", "answer_plan"
    found: Answer = deferred(module, function, content, question.figures)()
    return found
