"""Names each piece as a terminal of `grammar/question.lark`.

Many words are one terminal here and another there (`m`, `a`, `and`, `-`), so each reader looks at
the neighbours. A reader returns True if it has dealt with the piece.
"""

from collections.abc import Callable, Sequence
from datetime import date
from itertools import pairwise

from tvmbot.errors import Declined
from tvmbot.language import counts, numerals, periods, signs
from tvmbot.language.choices import Choices
from tvmbot.language.cues import Cue
from tvmbot.language.cursor import Cursor, Terminal
from tvmbot.language.scanner import EDGE, Piece
from tvmbot.language.vocabulary import THINGS

_BREAKS = frozenset((*",;.!()[]{}|\n-", "..", "...", "...."))


def terminals(pieces: list[Piece], choices: Choices, *, listing: bool) -> list[Terminal]:
    _refuse_numbers_of_things(pieces)
    kept = [
        piece
        for piece, after in pairwise([*pieces, EDGE])
        if not _is_only_filler(piece) or (piece.text == "up" and after.kind == "digits")
    ]
    cursor = Cursor(kept, choices, listing=listing)
    while cursor[0] is not EDGE:
        for read in _readers_of(cursor[0]):
            if read(cursor):
                break
        else:
            raise _unknown(cursor[0])
        cursor.place += 1
    return cursor.made


def _readers_of(piece: Piece) -> Sequence[Callable[[Cursor], bool]]:
    """Most pieces need only a few of the readers."""
    if piece.number is not None:
        return (counts.periods_a_year, counts.times, numerals.digits)
    if piece.text == "%":
        return (periods.measure,)
    return _READERS if _depends_on_neighbours(piece) else (_plain_word,)


def _depends_on_neighbours(piece: Piece) -> bool:
    entry = piece.entry
    has_other_uses = (
        entry.values
        or entry.lists
        or piece.text.endswith((" / y", "more"))
        or piece.has(Cue.POINTS, Cue.AND, Cue.EACH, Cue.PLUS, Cue.TO, Cue.FOR)
    )
    return bool(has_other_uses) or not entry.cues


def _date(cursor: Cursor) -> bool:
    piece = cursor[0]
    if piece.kind != "date":
        return False
    first, second, third = piece.text.replace("/", "-").replace(".", "-").split("-")
    if len(first) == 4:
        year, month, day = first, second, third
    elif len(third) == 4:
        # Both orders are tried, for all dates alike; one that the calendar refuses drops out.
        month_first = cursor.choices.pick(2, piece.span, "order of dates")
        year, month, day = (third, first, second) if month_first else (third, second, first)
    else:
        raise Declined("Write the year in full, as in 2024-01-31.", piece.span)
    try:
        return cursor.emit("DATE", date(int(year), int(month), int(day)))
    except ValueError:
        raise Declined(f"{piece.text} is not a date in the calendar.", piece.span) from None


def _rise(cursor: Cursor) -> bool:
    """`5% more each year`, `up 5% a year`"""
    more = cursor[0].text == "more" and cursor.follows("PERCENT")
    up = cursor[0].text == "up" and cursor[1].kind == "digits" and cursor[2].is_in("percents")
    recurs = any(
        cursor[ahead].text in ("each", "every", "a", "per") or cursor[ahead].is_in("adverbs")
        for ahead in (1, 3)
    )
    return (more or up) and recurs and cursor.emit("WORD", frozenset({Cue.STEP_UP}))


def _deduction(cursor: Cursor) -> bool:
    """In `7% less a 1% fee` the word only repeats what a fee does."""
    if cursor[0].text not in ("less", "minus"):
        return False
    ahead = 1
    while cursor[ahead].kind == "digits" or _may_lead_a_label(cursor[ahead]):
        ahead += 1
    return ahead > 1 and cursor[ahead].has(Cue.FEE, Cue.DOWN) and cursor.emit("BREAK")


def _may_lead_a_label(piece: Piece) -> bool:
    measures = piece.is_in("percents", "scales", "adjectives", "adverbs")
    return measures or bool(piece.entry.currency) or piece.text == "a"


def _plain_word(cursor: Cursor) -> bool:
    piece = cursor[0]
    if piece.entry.cues:
        cursor.emit("WORD", piece.entry.cues)
    if piece.text in _BREAKS or piece.text == "?":
        return cursor.emit("BREAK")
    return bool(piece.entry.cues) or "filler" in piece.entry.lists or piece.text == "cf"


_READERS = (
    counts.periods_a_year,
    counts.times,
    _date,
    numerals.currency,
    periods.lead_in,
    signs.brackets,
    periods.joiner,
    signs.operator,
    periods.numbered,
    counts.one_as_a_word,
    numerals.spelled,
    periods.measure,
    numerals.fraction,
    periods.frequency,
    _deduction,
    _rise,
    _plain_word,
)


def _refuse_numbers_of_things(pieces: list[Piece]) -> None:
    """The 2 of `option2` is no amount, nor is the 300 of `300 shares`."""
    for before, word, after in zip([EDGE, *pieces], pieces, pieces[1:], strict=False):
        counts_things = after.text.endswith("s") and not after.entry.lists.isdisjoint(THINGS)
        if (
            word.kind == "digits"
            and counts_things
            and after.text != "times"
            and not before.entry.currency
        ):
            message = "Is that a sum of money? If so, give it a currency."
            raise Declined(message, (word.start, after.end))
        glued = word.kind == "word" and after.kind == "digits" and word.end == after.start
        if glued and _is_only_filler(word):
            raise Declined("I cannot tell what this number is for.", (word.start, after.end))


def _is_only_filler(piece: Piece) -> bool:
    entry = piece.entry
    meaningful = entry.cues or entry.values or entry.currency or piece.text == "times"
    return "filler" in entry.lists and not meaningful


def _unknown(piece: Piece) -> Declined:
    shown = piece.text[:30]
    if "unsupported" in piece.entry.lists:
        message = f"“{shown}” changes the question in a way that I cannot follow."
    elif piece.declared:
        message = f"“{shown}” needs a number with it."
    else:
        message = f"I do not know “{shown}”."
    return Declined(message, piece.span)
