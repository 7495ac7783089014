"""What the grammar makes of a question. Phrases compare by identity: each is one spot."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from tvmbot.errors import Span
from tvmbot.language.cues import Cue
from tvmbot.language.currencies import SHARED_SIGNS


@dataclass(frozen=True, eq=False, slots=True)
class Phrase:
    span: Span

    def has(self, *cues: Cue) -> bool:
        return False


@dataclass(frozen=True, eq=False, slots=True)
class Word(Phrase):
    cues: frozenset[Cue]

    def has(self, *cues: Cue) -> bool:
        return not self.cues.isdisjoint(cues)


@dataclass(frozen=True, eq=False, slots=True)
class Break(Phrase):
    """Punctuation that ends a clause."""


@dataclass(frozen=True, eq=False, slots=True)
class Amount(Phrase):
    value: Decimal
    signed: bool = False
    #: Without a sign, currency or scale, so that it could be an age or a count too.
    bare: bool = True
    repeats: int = 1


@dataclass(frozen=True, eq=False, slots=True)
class Percent(Phrase):
    #: As a fraction.
    value: Decimal


@dataclass(frozen=True, eq=False, slots=True)
class Duration(Phrase):
    count: Fraction
    #: Units in a year; None where it counts payments.
    per_year: Fraction | None


@dataclass(frozen=True, eq=False, slots=True)
class Point(Phrase):
    """Numbered periods: `year 3`, `the 60th payment`, `years 1-5`."""

    numbers: tuple[int, ...]
    #: Periods in a year; None where it numbers payments.
    per_year: Fraction | None


@dataclass(frozen=True, eq=False, slots=True)
class Frequency(Phrase):
    per_year: Fraction
    #: `monthly`, `annual`, `per month`, or a lone `month`.
    form: Literal["adverb", "adjective", "per", "unit"]


@dataclass(frozen=True, eq=False, slots=True)
class Day(Phrase):
    value: date


@dataclass(frozen=True, eq=False, slots=True)
class Range(Phrase):
    low: Phrase
    high: Phrase
    step: Phrase | None


class Manner(NamedTuple):
    """What the filler says of a text, though it forms no phrase."""

    #: Written as a command, with next to no filler, rather than as a sentence.
    terse: bool = True
    #: Says `I` or `we`.
    first_person: bool = False
    #: Has a word such as `regular` or `income`.
    hints_at_payments: bool = False
    #: Its `what` or `how much` leads to a noun that means nothing here, such as `the insurance`.
    asks_about_a_thing: bool = False


@dataclass(frozen=True)
class Parse:
    """One reading of a text."""

    phrases: tuple[Phrase, ...]
    currency: str | None
    #: Named only by a sign that several currencies share, such as `$`.
    by_shared_sign: bool
    manner: Manner

    def in_currency_of(self, home: str | None) -> "Parse":
        """In Canada, `$` is the Canadian dollar."""
        shared = self.by_shared_sign and home in SHARED_SIGNS.get(self.currency or "", ())
        return replace(self, currency=home) if shared else self
