"""Telegram's limits on what a message may hold: text, captions, keyboards and photos."""

import io
import re
from urllib.parse import parse_qs, urlsplit

from PIL import Image, UnidentifiedImageError

from tests.botapi.calls import bad_request, require
from tests.botapi.markup import parse_html, utf16_length

MEGABYTE = 1024 * 1024
CONTROL_CHARACTERS = dict.fromkeys(set(range(32)) - {10}, " ") | {13: None}
BUTTON_ACTIONS = {
    "callback_data",
    "url",
    "copy_text",
    "switch_inline_query",
    "switch_inline_query_current_chat",
    "switch_inline_query_chosen_chat",
}


def text_of(params, key="text"):
    """Return the fields of a Message that a request's text sets."""
    words = _words(params, key)
    require(words["text"], "message text is empty")
    require(utf16_length(words["text"]) <= 4096, "message is too long")
    return words


def caption_of(params):
    words = _words(params, "caption")
    require(utf16_length(words["text"]) <= 1024, "message caption is too long")
    return words


def _words(params, key):
    raw, mode = params.get(key, ""), params.get("parse_mode", "").lower()
    require(len(raw.encode()) <= 32768, "text is too long")
    require(mode in ("", "html"), "unsupported parse_mode")
    text, entities = parse_html(raw) if mode else (raw, [])
    return {"text": text.translate(CONTROL_CHARACTERS).strip(), "entities": entities, "html": raw}


def keyboard_of(params):
    rows = (params.get("reply_markup") or {}).get("inline_keyboard", [])
    require(all(len(row) <= 8 for row in rows), "REPLY_MARKUP_TOO_LONG")
    require(sum(map(len, rows)) <= 100, "REPLY_MARKUP_TOO_LONG")
    for row in rows:
        for button in row:
            _check_button(button)
    return [row for row in rows if row]


def _check_button(button):
    require(button.get("text"), "can't parse inline keyboard button: no text")
    require(len(BUTTON_ACTIONS & button.keys()) == 1, "BUTTON_TYPE_INVALID")
    require(button.get("style", "primary") in ("primary", "success", "danger"), "invalid style")
    if "callback_data" in button:
        require(1 <= len(button["callback_data"].encode()) <= 64, "BUTTON_DATA_INVALID")
    if "copy_text" in button:
        require(1 <= len(button["copy_text"]["text"]) <= 256, "BUTTON_COPY_TEXT_INVALID")
    if "url" in button:
        check_link(button["url"])


def check_link(url):
    parts = urlsplit(url)
    require(parts.scheme in ("http", "https", "tg") or url.startswith("t.me/"), "URL_INVALID")
    for parameter in parse_qs(parts.query, keep_blank_values=True).get("start", []):
        check_start_parameter(parameter)


def check_start_parameter(parameter):
    require(re.fullmatch(r"[A-Za-z0-9_-]{1,64}", parameter), "START_PARAM_INVALID")


def photo_size(data):
    require(len(data) <= 10 * MEGABYTE, "file is too big for a photo")
    try:
        width, height = Image.open(io.BytesIO(data)).size
    except UnidentifiedImageError:
        raise bad_request("IMAGE_PROCESS_FAILED") from None
    proportionate = max(width, height) <= 20 * min(width, height)
    require(width + height <= 10_000 and proportionate, "PHOTO_INVALID_DIMENSIONS")
    return width, height
