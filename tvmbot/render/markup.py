"""A message as styled blocks of text, and its plain and Telegram HTML forms.

Lengths are settled on the blocks, before any markup exists, so a cut cannot split a tag.
"""

import html
import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

MESSAGE_LIMIT = 4_096
# Telegram ignores the formatting past about 100 entities.
_MAX_BLOCKS = 90
_TAG = re.compile(r"<[^>]*>")


class Block(NamedTuple):
    """One or more whole lines in one style. A tap on a "code" block copies it."""

    text: str
    tag: Literal["", "b", "i", "code", "pre"] = ""


GAP = Block("")


def to_plain(blocks: Iterable[Block]) -> str:
    return "\n".join([block.text for block in blocks])


def to_html(blocks: Iterable[Block]) -> str:
    return "\n".join([tagged(text, tag) for text, tag in blocks])


def tagged(text: str, tag: str = "") -> str:
    escaped = html.escape(text, quote=False)
    return f"<{tag}>{escaped}</{tag}>" if tag and text else escaped


def units(text: str) -> int:
    """The length in UTF-16 units, the stricter of Telegram's two ways to count."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def length(blocks: Iterable[Block]) -> int:
    return units(to_plain(blocks))


def visible_length(markup: str) -> int:
    """The length that Telegram counts once it has parsed our HTML."""
    return units(html.unescape(_TAG.sub("", markup)))


def clipped(text: str, limit: int) -> str:
    """At most `limit` units, cut after a whole line or word where there is one, with "…"."""
    if units(text) <= limit:
        return text
    kept = text.encode("utf-16-le", "surrogatepass")[: 2 * max(limit - 1, 0)]
    head = kept.decode("utf-16-le", "ignore")
    for separator in "\n ":
        cut = head.rfind(separator)
        if cut >= len(head) // 2:
            return f"{head[: cut + 1]}…"
    return f"{head}…"


def fitted(blocks: list[Block], limit: int = MESSAGE_LIMIT) -> list[Block]:
    """Shorten the longest blocks until all fit. A command is dropped whole, never cut."""
    blocks = blocks[:_MAX_BLOCKS]
    while (excess := length(blocks) - limit) > 0:
        longest = max(range(len(blocks)), key=lambda index: units(blocks[index].text))
        text, tag = blocks[longest]
        size = units(text)
        if tag == "code" or size < 8:
            del blocks[longest]
        else:
            blocks[longest] = Block(clipped(text, max(size - excess, size // 2)), tag)
    return blocks


def pages(sections: Iterable[list[Block]]) -> Iterator[list[Block]]:
    """Fill messages with whole sections, a gap between each two."""
    page: list[Block] = []
    for section in map(fitted, sections):
        longer = [*page, GAP, *section] if page else section
        if length(longer) > MESSAGE_LIMIT or len(longer) > _MAX_BLOCKS:
            yield page
            longer = section
        page = longer
    yield page
