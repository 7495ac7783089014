"""Cuts text into digits, dates, symbols and declared words, each with its place in the text."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from tvmbot.errors import Span
from tvmbot.language.cues import COMMANDS, Cue
from tvmbot.language.vocabulary import Entry, in_background, vocabulary

MINUS = "−"
PER_WORDS = ("a", "an", "per", "/", "every", "each")
_LEFT_TO_THE_LEXER = ("a", "an", "per", "x", "next", "th", "st", "nd")
_FOLDED = {
    **dict.fromkeys("‐‑‒–—―﹣➖", "-"),
    **dict.fromkeys("’‘ʼ′´", "'"),
    **dict.fromkeys('"“”„«»`•·', " "),
    **dict.fromkeys("×✕✖", "x"),
    **dict.fromkeys("…。！!¡¿", "!"),
    **dict.fromkeys("➡⇒⟶➔➜", "→"),
    **dict.fromkeys("❓❔", "?"),
    **dict.fromkeys("\r\v\f\x85\u2028\u2029", "\n"),
    "➕": "+",
    "÷": "/",
    "é": "e",
    "⁄": "/",
    "٪": "%",
    "﹪": "%",
    "💲": "$",
    "、": ",",
}
# Pictures that say a number or a "no" are not decoration, nor is what stands for a lost sign.
_MEANINGFUL_PICTURES = "🔟💯❌🚫⛔➗°\ufffd"

_DATE = r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d))(?!\d)"
_PIECE = re.compile(
    rf"""(?P<date>{_DATE})
    |(?P<digits>(?:\d|(?<![\w.%)])\.\d)(?:\d|[.,'_](?=\d)(?!{_DATE}))*(?:e[+-]?\d+)?)
    |(?P<word>(?:us|ca|au|nz|hk|mx|[acsr])\$|cn¥|p\.[amw]\b\.?|[^\W\d_¼-¾⅐-⅞]+(?:'[a-z]+)?)
    |(?P<symbol>\.\.+|[^\s']|\n)""",
    re.VERBOSE,
)
_NOTHING = Entry()


@dataclass(slots=True)
class Piece:
    kind: Literal["date", "digits", "word", "symbol", "edge"]
    text: str
    start: int
    end: int
    #: Its meanings, if it is declared.
    entry: Entry = _NOTHING
    #: The value of digits, once their grouping is settled.
    number: Decimal | None = None

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def declared(self) -> bool:
        return self.entry is not _NOTHING

    @property
    def is_a_stranger(self) -> bool:
        """A word that neither the vocabulary nor the lexer knows."""
        return self.kind == "word" and not self.declared and self.text not in _LEFT_TO_THE_LEXER

    def has(self, *cues: Cue) -> bool:
        return not self.entry.cues.isdisjoint(cues)

    def value(self, table: str) -> Fraction | None:
        values = self.entry.values.get(table)
        return values[0] if values else None

    def is_in(self, *tables: str) -> bool:
        return not self.entry.values.keys().isdisjoint(tables)


#: Stands before the first piece and after the last.
EDGE = Piece("edge", "", -1, -1)


def scan(text: str) -> list[Piece]:
    pieces = [
        Piece(match.lastgroup, match[0], *match.span())  # type: ignore[arg-type]
        for match in _PIECE.finditer("".join(map(_fold, text)))
    ]
    known = vocabulary().entries
    for piece in pieces:
        if "'" in piece.text and piece.kind == "word":
            plain = piece.text.replace("'", "")  # `what's` is declared; `inflation's` is not.
            piece.text = (
                plain
                if plain in known and plain != "ones"
                else piece.text.removesuffix("'s").replace("'", "")
            )
    pieces = _with_entries([piece for i, piece in enumerate(pieces) if not _is_silent(pieces, i)])
    strangers = [piece for piece in pieces if piece.is_a_stranger]
    if strangers and not _is_a_bare_command(pieces):
        for piece in strangers:
            piece.entry = in_background(piece.text) or _NOTHING
    return pieces


def _is_a_bare_command(pieces: list[Piece]) -> bool:
    """In `fv 100 monthly 5% 10y dew` an everyday word is more likely a slip than small talk."""
    talks = any(
        p.entry.lists & {"speaker", "small_words"} or p.text in ("a", "an", "?") for p in pieces
    )
    return not talks and pieces[0].has(*COMMANDS) and " " not in pieces[0].text


@lru_cache(maxsize=4096)
def _fold(character: str) -> str:
    """One character for one, so that places in the folded text are places in the user's."""
    if "！" <= character <= "～" or "￠" <= character <= "￦":
        character = unicodedata.normalize("NFKC", character)[0]
    if character in _FOLDED:
        return _FOLDED[character]
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.digit(character))
    decoration = category in ("So", "Sk", "Mn", "Cf", "Zs") and character != "^"
    if decoration and character not in _MEANINGFUL_PICTURES:
        return " "
    return character.lower()[0]


def _is_silent(pieces: list[Piece], index: int) -> bool:
    """The article, the hyphen of `30-year`, the point of `Rs.`, a second `?`, a command's slash."""
    piece = pieces[index]
    before = pieces[index - 1] if index else EDGE
    after = pieces[index + 1] if index + 1 < len(pieces) else EDGE
    if piece.text == "-":
        joined = before.end == piece.start and piece.end == after.start
        return joined and before.kind in ("word", "digits") and after.kind == "word"
    if piece.text == ".":
        return before.text in ("rs", "vs", "approx", "incl", "no") and before.end == piece.start
    if piece.text == "?":
        return before.text == "?"
    return piece.text == "the" or (piece.text == "/" and not index)


def _with_entries(pieces: list[Piece]) -> list[Piece]:
    """Join the longest runs of pieces that the vocabulary declares."""
    words = vocabulary()
    joined: list[Piece] = []
    index = 0
    while index < len(pieces):
        first = best = pieces[index]
        best.entry = words.entries.get(first.text) or words.inflected(first.text) or _NOTHING
        spelling, reach = first.text, index + 1
        index += 1
        while spelling in words.beginnings and reach < len(pieces):
            last = pieces[reach]
            spelling, reach = f"{spelling} {last.text}", reach + 1
            entry = words.entries.get(spelling)
            after = pieces[reach] if reach < len(pieces) else EDGE
            if entry and not _splits_a_phrase(joined, first, entry, after):
                best, index = Piece("word", spelling, first.start, last.end, entry), reach
        joined.append(best)
    return joined


def _splits_a_phrase(joined: list[Piece], first: Piece, entry: Entry, after: Piece) -> bool:
    """`twice a month end` has no month-end in it, and `at month start with` no `start with`."""
    *_, earlier, before = EDGE, EDGE, *joined[-2:]
    if (
        first.kind == "word"
        and len(first.text) == 1
        and before.kind == "digits"
        and before.end == first.start
    ):
        return True  # `5k = ` has no `k =` in it.
    if Cue.ARREARS in entry.cues and "adverbs" in entry.values:
        counts_them = (
            before.kind == "digits" and len(before.text) < 3 and not earlier.entry.currency
        )
        counts_them = (
            counts_them and "counted" not in vocabulary().entries.get(after.text, _NOTHING).lists
        )
        return counts_them or before.text in PER_WORDS
    is_timing = before.is_in("units") and earlier.kind != "digits"
    return is_timing and Cue.HELD in entry.cues and first.has(Cue.START, Cue.DUE)
