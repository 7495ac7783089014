"""Telegram's HTML, which is far stricter than a browser's."""

import re

from tests.botapi.calls import bad_request

ENTITY_TYPES = {
    "b": "bold",
    "strong": "bold",
    "i": "italic",
    "em": "italic",
    "u": "underline",
    "ins": "underline",
    "s": "strikethrough",
    "strike": "strikethrough",
    "del": "strikethrough",
    "span": "spoiler",
    "tg-spoiler": "spoiler",
    "a": "text_link",
    "code": "code",
    "pre": "pre",
    "blockquote": "blockquote",
    "tg-emoji": "custom_emoji",
    "tg-time": "date_time",
}
NAMED_CHARACTERS = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}
PIECE = re.compile(r"<[^>]*>?|[^<]+")
TAG = re.compile(r"""<(/?)([^\s>]*)((?:\s+[\w-]+(?:=(?:"[^"]*"|'[^']*'|[\w.-]+))?)*)\s*>""")
CHARACTER = re.compile(r"&(?:(lt|gt|amp|quot)|#(\d{1,6})|#x([0-9a-fA-F]{1,5}));")
LINK = re.compile(r"""href=["']([^"']*)""")


def utf16_length(text):
    return len(text.encode("utf-16-le")) // 2


def parse_html(html):
    """Return the visible text and its entities."""
    visible, entities, open_tags, offset = [], [], [], 0
    for piece in PIECE.findall(html):
        if not piece.startswith("<"):
            visible.append(_unescape(piece))
            offset += utf16_length(visible[-1])
            continue
        tag = TAG.fullmatch(piece)
        if not tag:
            raise _unparsable(f"Unclosed start tag {piece[:20]!r}")
        closing, name, attributes = tag[1], tag[2].lower(), tag[3]
        if not closing:
            open_tags.append((name, _entity(name, attributes, offset)))
        elif not open_tags or open_tags[-1][0] != name:
            raise _unparsable(f'Unmatched end tag "{name}"')
        else:
            entity = open_tags.pop()[1]
            if offset > entity["offset"]:
                entities.append(entity | {"length": offset - entity["offset"]})
    if open_tags:
        raise _unparsable(f'Can\'t find end tag corresponding to start tag "{open_tags[-1][0]}"')
    return "".join(visible), sorted(entities, key=lambda entity: entity["offset"])


def _entity(name, attributes, offset):
    if name not in ENTITY_TYPES:
        raise _unparsable(f'Unsupported start tag "{name}"')
    if name == "span" and "tg-spoiler" not in attributes:
        raise _unparsable('Tag "span" must have class "tg-spoiler"')
    entity = {"type": ENTITY_TYPES[name], "offset": offset}
    if name == "blockquote" and "expandable" in attributes:
        entity["type"] = "expandable_blockquote"
    if link := LINK.search(attributes):
        entity["url"] = _unescape(link[1])
    return entity


def _unescape(text):
    def character(match):
        name, decimal, hexadecimal = match.groups()
        if name:
            return NAMED_CHARACTERS[name]
        return chr(int(decimal) if decimal else int(hexadecimal, 16))

    return CHARACTER.sub(character, text)


def _unparsable(reason):
    return bad_request(f"can't parse entities: {reason}")
