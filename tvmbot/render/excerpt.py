"""The spot in a question that a decline points at."""

import unicodedata
from typing import NamedTuple

from tvmbot.errors import Span
from tvmbot.render.columns import PHONE_WIDTH
from tvmbot.render.markup import tagged

_LONGEST_SPOT = 24
_MISSING = "___"


class Excerpt(NamedTuple):
    before: str
    spot: str
    after: str

    def plain(self) -> str:
        carets = "^" * max(1, _width(self.spot))
        return f"{''.join(self)}\n{' ' * _width(self.before)}{carets}"

    def html(self) -> str:
        spot = f"<b>{tagged(self.spot, 'u')}</b>"
        return f"<blockquote>{tagged(self.before)}{spot}{tagged(self.after)}</blockquote>"


def excerpt(question: str, span: Span) -> Excerpt:
    """One phone-wide line of the question around the span; an empty span shows as a blank."""
    start, end = span
    near = slice(max(0, start - 2 * PHONE_WIDTH), start)
    before = _one_line(question[near]).lstrip()
    spot = _one_line(question[start:end])
    after = _one_line(question[end : end + 2 * PHONE_WIDTH]).rstrip()
    if not spot.strip():
        before, spot, after = f"{before.rstrip()} ".lstrip(), _MISSING, f" {after.strip()}".rstrip()
    if _width(spot) > _LONGEST_SPOT:
        spot, after = _opening(spot, _LONGEST_SPOT), ""
    room = PHONE_WIDTH - _width(spot)
    before = _opening(before[::-1], max(room // 2, room - _width(after)))[::-1]
    return Excerpt(before, spot, _opening(after, room - _width(before)))


def _one_line(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def _width(text: str) -> int:
    return sum(
        2 if unicodedata.east_asian_width(character) in "WF" else 1
        for character in text
        if not unicodedata.combining(character)
    )


def _opening(text: str, width: int) -> str:
    """As many whole words as fit, then "…"."""
    if _width(text) <= width:
        return text
    head = text[: width - 1]
    while _width(head) >= width:
        head = head[:-1]
    words, space, _ = head.rpartition(" ")
    return f"{words}{space}…" if space else f"{head}…"
