"""Text to phrases, through `grammar/question.lark`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

import lark

from tvmbot.engine.exact import decimal
from tvmbot.errors import Declined, Span
from tvmbot.language.choices import Choices
from tvmbot.language.cues import LISTING
from tvmbot.language.currencies import SHARED_SIGNS, SHARED_SPELLINGS
from tvmbot.language.cursor import Terminal
from tvmbot.language.digits import with_numbers
from tvmbot.language.grammars import grammar_text
from tvmbot.language.lexer import terminals as lex
from tvmbot.language.manner import manner_of, without_greeting
from tvmbot.language.numbers import DecimalMark
from tvmbot.language.phrases import (
    Amount,
    Break,
    Day,
    Duration,
    Frequency,
    Parse,
    Percent,
    Phrase,
    Point,
    Range,
    Word,
)
from tvmbot.language.scanner import Piece, scan
from tvmbot.limits import MAX_AMOUNT, MAX_FLOWS


def parse(
    text: str, choices: Choices, mark: DecimalMark | None = None, *, listing: bool = False
) -> Parse:
    """The reading of `text` that `choices` selects. `listing` says that it may hold flows."""
    pieces = without_greeting(scan(text))
    listing = listing or any(p.has(*LISTING) or p.text == "cash flows" for p in pieces)
    terminals = lex(with_numbers(pieces, choices, mark, listing), choices, listing=listing)
    try:
        phrases = _parser().parse(terminals)
    except lark.UnexpectedToken as error:
        span = error.token.value.span if error.token.value else terminals[-1].span
        raise Declined("I cannot make a number or a period out of this.", span) from None
    return Parse(phrases, *_only_currency(pieces), manner_of(pieces))  # type: ignore[arg-type]


def _only_currency(pieces: list[Piece]) -> tuple[str | None, bool]:
    """The currency, and whether a shared sign is all that names it."""
    named = [piece for piece in pieces if piece.entry.currency]
    exact = [piece for piece in named if piece.text not in SHARED_SPELLINGS]
    code = (exact or named)[0].entry.currency if named else None
    for piece in named:
        own = piece.entry.currency or ""
        if own != code and (piece in exact or code not in SHARED_SIGNS[own]):
            message = f"This has two currencies, {code} and {own}, and I do not convert them."
            raise Declined(message, piece.span)
    return code, not exact


class _Ready(lark.lexer.Lexer):
    """Hands the parser terminals that are already made."""

    def __init__(self, _: object) -> None:
        pass

    def lex(self, terminals: Any) -> Iterator[lark.Token]:  # type: ignore[override]
        for terminal in terminals:
            token = lark.Token(terminal.name, "")
            token.value = terminal
            yield token


@cache
def _parser() -> lark.Lark:
    return lark.Lark(
        grammar_text("question.lark"), parser="lalr", lexer=_Ready, transformer=_Build()
    )


class _Number(NamedTuple):
    value: Fraction
    span: Span
    scaled: bool = False
    signed: bool = False


def _span(*parts: Any) -> Span:
    spans = [part.span for part in parts if part is not None]
    return spans[0][0], spans[-1][1]


def _unwrapped(method: Any, _rule: str, children: Sequence[Any], _meta: object) -> Any:
    return method(*[c.value if isinstance(c, lark.Token) else c for c in children])


@lark.v_args(wrapper=_unwrapped)
class _Build(lark.Transformer[lark.Token, tuple[Phrase, ...]]):
    """Builds a phrase for each rule as the parser reduces it."""

    def start(self, *children: Any) -> tuple[Phrase, ...]:
        phrases: list[Phrase] = []
        for child in children:
            if not isinstance(child, Terminal):
                phrases.extend(child if isinstance(child, list) else [child])
            elif child.name == "WORD":
                phrases.append(Word(child.span, child.value))  # type: ignore[arg-type]
            elif child.name == "DATE":
                phrases.append(Day(child.span, child.value))  # type: ignore[arg-type]
            elif child.name == "BREAK":
                phrases.append(Break(child.span))
        return tuple(phrases)

    def range(self, low: Phrase, high: Phrase, step: Phrase | None = None) -> Range:
        return Range(_span(low, high, step), low, high, step)

    def plain_amount(self, number: _Number, currency: Any, repeats: Any) -> Amount:
        span = _span(number, currency, repeats)
        if abs(number.value) >= MAX_AMOUNT:
            raise Declined("That is past the limit: amounts must stay below 10^18.", span)
        times = repeats.value if repeats else Fraction(1)
        if times.denominator != 1 or not 1 <= times <= MAX_FLOWS:
            message = f"A repeat is a whole number, and the limit is {MAX_FLOWS:,} cash flows."
            raise Declined(message, span)
        bare = not (number.scaled or number.signed or currency)
        return Amount(span, decimal(number.value), number.signed, bare, int(times))

    def priced_amount(self, sign: Any, before: Any, number: _Number, *rest: Any) -> Amount:
        amount = self.plain_amount(self.signed(sign, number), *rest)
        return replace(amount, span=_span(sign, before, amount), bare=False)

    def percent(self, number: _Number, unit: Any) -> Percent:
        return Percent(_span(number, unit), decimal(number.value * unit.value))

    def duration(self, *lengths: Duration) -> Duration:
        if len(lengths) == 1:
            return lengths[0]
        unit = lengths[-1].per_year or Fraction(1)
        count = sum((part.count * unit / (part.per_year or 1) for part in lengths), Fraction(0))
        return Duration(_span(*lengths), count, unit)

    def length(self, number: _Number, unit: Any, fraction: Any) -> Duration:
        span = _span(number, unit, fraction)
        if number.value < 0:
            raise Declined("A length of time cannot be negative.", span)
        return Duration(
            span, number.value + fraction.value if fraction else number.value, unit.value
        )

    def count(self, number: _Number) -> Duration:
        if number.value < 0:
            raise Declined("A number of payments cannot be negative.", number.span)
        return Duration(number.span, number.value, None)

    def adverb(self, word: Any) -> Frequency:
        return Frequency(word.span, word.value, "adverb")

    def adjective(self, word: Any) -> Frequency:
        return Frequency(word.span, word.value, "adjective")

    def per_period(self, word: Any) -> Frequency:
        return Frequency(word.span, word.value, "per")

    per_unit = per_period

    def unit(self, word: Any) -> Frequency:
        return Frequency(word.span, word.value, "unit")

    def every(self, number: Any, unit: Any) -> Frequency:
        span = _span(number, unit)
        if number.value <= 0:
            raise Declined("A period must be longer than nothing.", span)
        # Weeks and days go by the calendar that `weekly` uses: every 14 days is fortnightly.
        in_year = 364 if unit.value == 365 and number.value % 7 == 0 else unit.value
        return Frequency(span, in_year / number.value, "per")

    def times_per(self, number: Any, unit: Any) -> Frequency:
        span = _span(number, unit)
        if number.value <= 0:
            raise Declined("That must happen at least once.", span)
        return Frequency(span, number.value * unit.value, "adverb")

    multiple_per = times_per

    def each_of(self, number: Any, unit: Any) -> list[Phrase]:
        span = _span(number, unit)
        return [Frequency(span, unit.value, "per"), Duration(span, number.value, unit.value)]

    def numbered(self, unit: Any, first: Any, *others: Any) -> Point:
        span, last = _span(unit, first, *others), (first, *others)[-1].value
        if not first.value <= last <= MAX_FLOWS or last % 1:
            raise Declined("I cannot read these as numbered periods.", span)
        return Point(span, tuple(range(int(first.value), int(last) + 1)), unit.value)

    def ordinal(self, number: Any, unit: Any) -> Point:
        if number.value % 1:
            raise Declined("I cannot read this as a numbered period.", number.span)
        return Point(_span(number, unit), (int(number.value),), unit.value if unit else None)

    def signed(self, sign: Any, number: Any) -> _Number:
        value = number.value * sign.value if sign else number.value
        signed = bool(sign) or getattr(number, "signed", False) or value < 0
        return _Number(value, _span(sign, number), getattr(number, "scaled", False), signed)

    def scaled(self, number: Any, *scales: Any) -> _Number:
        value = number.value
        for scale in scales:
            value *= scale.value
        return _Number(value, _span(number, *scales), scaled=True)

    def spelled(self, *words: Any) -> _Number:
        total = group = Fraction(0)
        room: Fraction | Decimal = Decimal("Infinity")
        for word in words:
            if word.name != "SCALE":
                if word.value >= room:
                    raise Declined("I cannot read these words as one number.", _span(*words))
                group += word.value
                room = Fraction(10 if word.value >= 20 else 1) if word.value else room
            elif word.value == 100:
                group, room = group * 100, word.value
            elif total and word.value > total:
                total, group, room = (total + group) * word.value, Fraction(0), word.value
            else:
                total, group, room = total + group * word.value, Fraction(0), word.value
        return _Number(total + group, _span(*words), any(w.name == "SCALE" for w in words))

    def add(self, left: Any, right: Any) -> _Number:
        return _Number(left.value + right.value, _span(left, right))

    def subtract(self, left: Any, right: Any) -> _Number:
        return _Number(left.value - right.value, _span(left, right))

    def multiply(self, left: Any, right: Any) -> _Number:
        return _Number(left.value * right.value, _span(left, right))

    def divide(self, left: Any, right: Any) -> _Number:
        if not right.value:
            raise Declined("That divides by zero.", _span(left, right))
        return _Number(left.value / right.value, _span(left, right))

    def negate(self, number: Any) -> _Number:
        return _Number(-number.value, number.span)
