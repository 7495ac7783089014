"""Names each piece as a terminal of `grammar/question.lark`, looking at its neighbours."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from tvmbot.errors import Declined, Span
from tvmbot.language.choices import Choices
from tvmbot.language.cues import Cue
from tvmbot.language.scanner import EDGE, MINUS, Piece
from tvmbot.limits import MAX_BRACKET_DEPTH

_OPERATORS = {
    **{"(": "_OPEN", ")": "_CLOSE", "+": "_PLUS", "-": "_MINUS", MINUS: "_MINUS"},
    **{"*": "_STAR", "x": "_STAR", "/": "_SLASH"},
}
_BREAKS = frozenset(",;.!()[]{}|\n")
_FREQUENCY_TABLES = ("adverbs", "adjectives", "per_period", "two_frequencies")
_LEADS_TO_TIME = (Cue.FOR, Cue.IN, Cue.AFTER, Cue.UNTIL, Cue.DEFERRED)
_LEADS_TO_POINT = (Cue.IN, Cue.AFTER, Cue.AT, Cue.ON, Cue.OF, Cue.FROM, Cue.UNTIL, Cue.FOR)


class Terminal(NamedTuple):
    name: str
    value: object
    span: Span


class Lexer:
    def __init__(self, pieces: list[Piece], choices: Choices, listing: bool) -> None:
        _refuse_names_with_digits(pieces)
        self._pieces = [piece for piece in pieces if not _is_only_filler(piece)]
        self._choices = choices
        self._listing = listing
        self._index = 0
        self._out: list[Terminal] = []

    def terminals(self) -> list[Terminal]:
        while self._index < len(self._pieces):
            self._out.extend(self._read(self._at(0)))
            self._index += 1
        return self._out

    def _at(self, offset: int) -> Piece:
        index = self._index + offset
        return self._pieces[index] if 0 <= index < len(self._pieces) else EDGE

    def _last_is(self, *names: str) -> bool:
        return bool(self._out) and self._out[-1].name in names

    def _after_number(self) -> bool:
        return self._last_is("NUMBER", "NUMBER_WORD", "SCALE", "AND_FRACTION", "_CLOSE")

    def _read(self, piece: Piece) -> Iterator[Terminal]:
        if piece.kind == "date":
            yield Terminal("DATE", _date(piece), piece.span)
        elif piece.number is not None:
            yield from self._digits(piece, piece.number)
        elif piece.entry.currency:
            yield from self._currency(piece)
        elif piece.text in ("a", "an", "per", "/", "every", "each", "next"):
            yield from self._lead_in(piece)
        elif piece.text == "(" and (length := self._arithmetic_length()):
            yield from self._arithmetic(length)
        elif found := self._joiner(piece) or self._valued_word(piece):
            yield from found
        elif piece.text == "x" and self._is_length(1):
            yield Terminal("WORD", frozenset({Cue.FOR}), piece.span)
        elif piece.entry.cues:
            yield Terminal("WORD", piece.entry.cues, piece.span)
            if piece.text == "?":
                yield Terminal("BREAK", None, piece.span)
        elif piece.text in _BREAKS or piece.text in ("-", "..", "...", "...."):
            yield Terminal("BREAK", None, piece.span)
        elif "filler" not in piece.entry.lists and piece.text != "cf":
            raise _unknown(piece)

    def _digits(self, piece: Piece, number: Decimal) -> Iterator[Terminal]:
        after = self._at(1)
        if after.text in ("st", "nd", "rd", "th") and after.start == piece.end:
            self._index += 1
            yield from self._ordinal(Fraction(number), (piece.start, after.end))
        elif (fraction := self._slashed_fraction(number)) is not None:
            whole = self._out[-1].value if self._last_is("NUMBER") else None
            mixed = isinstance(whole, Fraction) and whole.denominator == 1 and whole < 100
            span = (piece.start, self._at(2).end)
            self._index += 2
            yield Terminal("AND_FRACTION" if mixed else "NUMBER", fraction, span)
        else:
            yield Terminal("NUMBER", Fraction(number), piece.span)
            yield from self._count_mark(piece)

    def _slashed_fraction(self, top: Decimal) -> Fraction | None:
        bottom = self._at(2).number
        if self._at(1).text != "/" or not bottom or not self._at(3).is_in("percents", "units"):
            return None
        return Fraction(top) / Fraction(bottom) if top < bottom <= 365 else None

    def _count_mark(self, piece: Piece) -> Iterator[Terminal]:
        """`24 payments` is a count; `200 monthly payments` may be a count or an amount."""
        if self._at(-1).entry.currency or (piece.number or 0) % 1:
            return
        offset = 1
        while self._at(offset).text in ("equal", "more") or self._at(offset).is_in(
            *_FREQUENCY_TABLES
        ):
            offset += 1
        if "counted" not in self._at(offset).entry.lists:
            return
        certain = offset == 1 or piece.number is None or self._at(offset + 1).has(Cue.OF)
        if certain or not self._choices.pick(2, piece.span):
            yield Terminal("_COUNTED", None, piece.span)
            if self._at(1).text in ("equal", "more"):
                self._index += 1

    def _ordinal(self, number: Fraction, span: Span) -> Iterator[Terminal]:
        yield Terminal("ORDINAL", number, span)
        if (unit := self._at(1).value("units")) is not None:
            self._index += 1
            yield Terminal("ORDINAL_UNIT", unit, self._at(0).span)

    def _currency(self, piece: Piece) -> Iterator[Terminal]:
        after = self._at(1)
        offset = 2 if after.text in ("-", MINUS) and after.start == piece.end else 1
        leads = _starts_number(self._at(offset)) or (
            self._at(offset).text == "(" and after.start == piece.end
        )
        if leads and (after.start == piece.end or not self._after_number()):
            yield Terminal("CURRENCY_BEFORE", piece.entry.currency, piece.span)
        else:
            name = "CURRENCY_AFTER" if self._after_number() else "LONE_CURRENCY"
            yield Terminal(name, piece.entry.currency, piece.span)

    def _lead_in(self, piece: Piece) -> Iterator[Terminal]:
        """The small words whose meaning lies in what follows them."""
        after, word = self._at(1), piece.text
        unit = after.value("units")
        if after.text == "quarter" and self._at(2).is_in("scales", "percents"):
            return  # `a quarter million`: the fraction speaks for itself.
        if word in ("a", "an") and self._is_one_of(after):
            yield Terminal("NUMBER_WORD", Fraction(1), piece.span)
        elif word == "next":
            if unit is not None:
                yield from self._ordinal(Fraction(1), piece.span)
        elif unit is not None:
            yield Terminal("_PER", None, piece.span)
        elif word in ("every", "each", "per", "/") and self._is_length(1):
            yield Terminal("_EVERY", None, piece.span)
        elif word == "each" and after.has(Cue.OF) and self._is_length(2 + self._is_next(2)):
            self._index += 1 + self._is_next(2)
            yield Terminal("_EACH_OF", None, piece.span)
        elif word in ("each", "every"):
            yield Terminal("WORD", piece.entry.cues, piece.span)
        elif word == "/" and (self._listing or self._at(-1).end < piece.start):
            yield Terminal("BREAK", None, piece.span)
        elif word == "per" and after.has(Cue.PAYMENT, Cue.PMT):
            yield Terminal("WORD", frozenset({Cue.EACH}), piece.span)
        elif word in ("per", "/") and not after.has(Cue.PERIODS):
            raise Declined("Per what? Say `per month` or `per year`.", piece.span)

    def _is_next(self, offset: int) -> bool:
        return self._at(offset).text == "next"

    def _is_length(self, offset: int) -> bool:
        return _starts_number(self._at(offset)) and self._at(offset + 1).is_in("units")

    def _is_one_of(self, after: Piece) -> bool:
        """`a million` and `for a year`, but not `500 a year`."""
        unit = after.value("units")
        if unit is None:
            return after.is_in("scales") and not self._after_number()
        then = self._at(2)
        dated = then.text in ("from now", "from today", "later", "ago")
        return (
            unit < 1 or dated or then.is_in("added_fractions") or self._at(-1).has(*_LEADS_TO_TIME)
        )

    def _joiner(self, piece: Piece) -> list[Terminal]:
        name = self._joiner_name(piece)
        value = -1 if piece.text in ("-", MINUS) else 1
        return [Terminal(name, value, piece.span)] if name else []

    def _joiner_name(self, piece: Piece) -> str | None:
        before, after, text = self._at(-1), self._at(1), piece.text
        if self._is_numbering() and _starts_number(after) and not self._is_measured(1):
            number = int(after.number or after.value("numbers") or 0)
            follows = text in (",", "and", "&") and self._out[-1].value == number - 1
            if follows or text in ("-", "to", "through", "thru", ".."):
                after.number = after.number or Decimal(number)
                return "_ALSO" if follows else "_THROUGH"
        if text in ("-", MINUS, "+"):
            return self._sign(piece)
        glued = before.end == piece.start or text == ".."
        if text in ("..", "...") and glued and _starts_quantity(after) and self._after_quantity():
            return "_RANGE" if text == ".." or piece.end == after.start else None
        if text == "step" and any(terminal.name == "_RANGE" for terminal in self._out):
            return "_STEP"
        if text in ("x", "*") and self._listing and after.number is not None and not self._is_length(1):
            return "_REPEAT"
        if text in ("times", "x") and self._after_number() and self._is_per(1):
            return "_TIMES"
        if text in ("and", "&", ",") and self._continues_duration(1):
            return "_AND_THEN"
        return None

    def _after_quantity(self) -> bool:
        return self._after_number() or self._last_is("PERCENT", "UNIT", "CURRENCY_AFTER")

    def _is_per(self, offset: int) -> bool:
        lead = self._at(offset).text in ("a", "an", "per", "/", "every", "each")
        return lead and self._at(offset + 1).is_in("units")

    def _is_numbering(self) -> bool:
        names = [terminal.name for terminal in self._out[-2:]]
        return names in (["NUMBERED", "NUMBER"], ["_ALSO", "NUMBER"])

    def _is_measured(self, offset: int) -> bool:
        after = self._at(offset + 1)
        return after.is_in("percents", "units", "scales", *_FREQUENCY_TABLES) or (
            self._is_per(offset + 1) or "counted" in after.entry.lists
        )

    def _continues_duration(self, offset: int) -> bool:
        """`2y 6mo`: a few of a smaller unit, after a larger one."""
        larger = self._out[-1].value if self._last_is("UNIT") else None
        count = self._at(offset).number or self._at(offset).value("numbers")
        smaller = self._at(offset + 1).value("units")
        is_length = len(self._out) > 1 and self._out[-2].name in ("NUMBER", "NUMBER_WORD")
        if not (isinstance(larger, Fraction) and count and smaller and is_length):
            return False
        return smaller > larger and Fraction(count) / smaller < 1 / larger

    def _sign(self, piece: Piece) -> str | None:
        before, after = self._at(-1), self._at(1)
        if not (_starts_quantity(after) or (after.text == "(" and after.start == piece.end)):
            return None
        attached = after.start == piece.end
        if piece.text == "+":
            return "SIGN" if attached and (self._listing or before.has(Cue.AT)) else None
        if attached and before.end == piece.start and self._after_quantity():
            if self._listing:
                raise Declined("Put a space between the flows.", piece.span)
            return "_RANGE"
        if attached or piece.text == MINUS:
            return "SIGN"
        if self._listing or before.has(Cue.AT, Cue.RATE, Cue.KEY) or before.number is not None:
            message = "Is this dash a minus? Join it to its number, or leave it out."
            raise Declined(message, piece.span)
        return None

    def _valued_word(self, piece: Piece) -> list[Terminal]:
        """Number words, scales, units and frequencies."""
        values, after, span = piece.entry.values, self._at(1), piece.span
        if self._is_numbered(piece):
            return [Terminal("NUMBERED", piece.value("units"), span)]
        if piece.text == "point" and self._last_is("NUMBER_WORD") and after.is_in("numbers"):
            return self._spoken_decimals(piece)
        if (piece.has(Cue.POINTS) or piece.text == "point") and self._after_number():
            return [Terminal("PERCENT", Fraction(1, 100), span), Terminal("WORD", frozenset({Cue.POINTS}), span)]
        if piece.text == "and" and self._joins_number_words():
            return [Terminal("NUMBER_WORD", Fraction(0), span)]
        if not values:
            return []
        if "fractions" in values and after.is_in("scales"):
            start = [Terminal("BREAK", None, span)] if self._after_number() else []
            return [*start, Terminal("NUMBER_WORD", values["fractions"][0], span)]
        if "numbers" in values:
            return [Terminal("NUMBER_WORD", values["numbers"][0], span), *self._count_mark(piece)]
        if self._after_number() and (found := self._measure(piece)):
            return found
        if "added_fractions" in values:
            name = "AND_FRACTION" if self._after_number() or self._last_is("UNIT") else "NUMBER"
            return [Terminal(name, values["added_fractions"][0], span)]
        if "fractions" in values and after.is_in("units", "percents"):
            return [Terminal("NUMBER_WORD", values["fractions"][0], span)]
        if "multiples" in values and after.is_in("adverbs"):
            self._index += 1
            often = values["multiples"][0] * after.entry.values["adverbs"][0]
            return [Terminal("ADVERB", often, (piece.start, after.end))]
        if "multiples" in values and self._is_per(1):
            return [Terminal("MULTIPLE", values["multiples"][0], span)]
        if "ordinals" in values:
            dated = self._at(3).has(Cue.HENCE) or self._at(2).text.endswith("time")
            if self._is_length(1) and piece.text == "first" and not dated:
                return [Terminal("WORD", frozenset({Cue.FOR}), span)]
            return list(self._ordinal(values["ordinals"][0], span))
        return self._period(piece)

    def _spoken_decimals(self, point: Piece) -> list[Terminal]:
        """`six point two five`"""
        digits = ""
        while (digit := self._at(1).value("numbers")) is not None and digit < 10:
            digits += str(digit)
            self._index += 1
        if not digits:
            raise Declined("I cannot read these words as one number.", point.span)
        return [Terminal("AND_FRACTION", Fraction(f"0.{digits}"), (point.start, self._at(0).end))]

    def _joins_number_words(self) -> bool:
        spelled = self._at(-2).is_in("numbers", "scales") or self._at(-2).text == "a"
        return self._last_is("SCALE") and spelled and self._at(1).is_in("numbers")

    def _is_numbered(self, piece: Piece) -> bool:
        """`in year 3` and `after payment 60`, but not `per year 3%`."""
        after = self._at(1)
        number = after.value("numbers") if after.number is None else after.number
        if number is None or number % 1 or number > 1200:
            return False
        heads_a_flow = self._listing and (self._at(2).has(Cue.KEY) or after.start == piece.end)
        if self._after_number() and not (heads_a_flow and self._at(-1).end < piece.start):
            return False
        asks_the_term = self._at(-1).has(Cue.TERM) or not (self._index or self._listing)
        if piece.text == "cf":
            return after.number is not None
        if self._is_measured(1) or self._last_is("_PER") or asks_the_term:
            return False
        led = self._at(-1).has(*_LEADS_TO_POINT)
        if self._at(-1).has(Cue.OF):
            led = self._at(-2).has(Cue.WHAT, Cue.TOTAL_INTEREST, Cue.PRINCIPAL_PAID, Cue.INTEREST, Cue.END)
        numbers_payments = "numbered" in piece.entry.lists and led
        if not (piece.is_in("units") or numbers_payments):
            return False
        after.number = Decimal(int(number))
        return True

    def _measure(self, piece: Piece) -> list[Terminal]:
        """What a number is a number of."""
        scale, unit = piece.value("scales"), piece.value("units")
        if scale and unit:
            priced = self._at(-2).entry.currency or self._at(1).entry.currency
            timed = self._at(-2).has(*_LEADS_TO_TIME) or self._at(-2).is_in("units")
            in_years = any(terminal.name == "UNIT" for terminal in self._out)
            if priced or self._listing or self._last_is("SCALE"):
                unit = None
            elif self._choices.pick(2, (self._at(-1).start, piece.end)) == timed:
                unit = None
            elif in_years and self._out[-2].name == "UNIT":
                self._out.insert(-1, Terminal("_AND_THEN", None, piece.span))
                return [Terminal("UNIT", unit, piece.span)]
        if unit:
            return self._unit(unit, piece)
        if scale:
            return [Terminal("SCALE", scale, piece.span)]
        percent = piece.value("percents")
        return [Terminal("PERCENT", percent, piece.span)] if percent else []

    def _unit(self, unit: Fraction, piece: Piece) -> list[Terminal]:
        found = [Terminal("UNIT", unit, piece.span)]
        self._out.extend(found)
        if self._at(2).text != "m" and self._continues_duration(1):
            found.append(Terminal("_AND_THEN", None, piece.span))
        self._out.pop()
        return found

    def _period(self, piece: Piece) -> list[Terminal]:
        values = piece.entry.values
        if "two_frequencies" in values:
            both = values["two_frequencies"]
            return [Terminal("ADVERB", both[self._choices.pick(2, piece.span)], piece.span)]
        lone = "UNIT" if self._last_is("_PER") else "LONE_UNIT"
        names = {"adverbs": "ADVERB", "adjectives": "ADJECTIVE", "per_period": "PER_PERIOD"}
        for table, name in (names | {"units": lone}).items():
            if table in values:
                return [Terminal(name, values[table][0], piece.span)]
        return []

    def _arithmetic_length(self) -> int:
        """How many pieces a bracket of pure arithmetic spans; 0 for a bracket of words."""
        depth = 0
        for offset in range(len(self._pieces) - self._index):
            piece = self._at(offset)
            depth += (piece.text == "(") - (piece.text == ")")
            if depth > MAX_BRACKET_DEPTH:
                message = f"Brackets go past the limit of {MAX_BRACKET_DEPTH} deep."
                raise Declined(message, piece.span)
            if not depth:
                return offset + 1
            numeric = piece.number is not None or piece.is_in("scales") or piece.entry.currency
            if not (numeric or piece.text in _OPERATORS):
                break
        return 0

    def _arithmetic(self, length: int) -> Iterator[Terminal]:
        inside = [self._at(offset) for offset in range(length)]
        self._index += length - 1
        currencies = [piece for piece in inside if piece.entry.currency]
        for piece in currencies:
            if not self._last_is("SIGN", "CURRENCY_BEFORE"):
                yield Terminal("LONE_CURRENCY", piece.entry.currency, piece.span)
        lone_number = not any(piece.text in _OPERATORS for piece in inside[1:-1])
        if self._listing and lone_number and not self._last_is("SIGN"):
            yield Terminal("SIGN", -1, inside[0].span)
        for piece in inside:
            if piece.number is not None:
                yield Terminal("NUMBER", Fraction(piece.number), piece.span)
            elif piece.text in _OPERATORS:
                yield Terminal(_OPERATORS[piece.text], None, piece.span)
            elif not piece.entry.currency:
                yield Terminal("SCALE", piece.value("scales"), piece.span)


def _refuse_names_with_digits(pieces: list[Piece]) -> None:
    """The 2 of `option2` is no amount."""
    for word, after in pairwise(pieces):
        if after.kind == "digits" and word.end == after.start and word.kind == "word":
            if _is_only_filler(word):
                raise Declined("I cannot tell what this number is for.", (word.start, after.end))


def _is_only_filler(piece: Piece) -> bool:
    entry = piece.entry
    meaningful = entry.cues or entry.values or entry.currency or piece.text == "times"
    return "filler" in entry.lists and not meaningful


def _starts_number(piece: Piece) -> bool:
    return piece.number is not None or piece.is_in("numbers")


def _starts_quantity(piece: Piece) -> bool:
    return _starts_number(piece) or bool(piece.entry.currency)


def _date(piece: Piece) -> date:
    year, month, day = piece.text.replace("/", "-").replace(".", "-").split("-")
    try:
        return date(int(year), int(month), int(day))
    except ValueError:
        raise Declined(f"{piece.text} is not a date in the calendar.", piece.span) from None


def _unknown(piece: Piece) -> Declined:
    shown = piece.text[:30]
    if "unsupported" in piece.entry.lists:
        message = f"“{shown}” changes the question in a way that I cannot follow."
    elif piece.declared:
        message = f"“{shown}” needs a number with it."
    else:
        message = f"I do not know “{shown}”."
    return Declined(message, piece.span)
