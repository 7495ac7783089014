"""Button presses, inline queries and guest mentions: each takes one answer, for a short time."""

import time
from dataclasses import dataclass, field

from tests.botapi.calls import require
from tests.botapi.chats import BOT, Message
from tests.botapi.content import caption_of, check_link, check_start_parameter, keyboard_of, text_of
from tests.botapi.markup import utf16_length
from tests.botapi.sending import known_file

# Telegram documents none of these; ten seconds is what people report of inline queries.
SECONDS_TO_ANSWER = {"inline": 10, "callback": 150, "guest": 150}


@dataclass(eq=False)
class Query:
    api: object = field(repr=False)
    id: str
    kind: str
    text: str
    mention: Message | None = None
    expired: bool = False
    answer: dict | None = None  # the parameters of the bot's answer
    message: Message | None = None  # the reply to a guest mention
    update: dict | None = field(default=None, repr=False)
    at: float = field(default_factory=time.monotonic)
    answered_at: float | None = None

    @property
    def results(self):
        return self.answer["results"]

    def wait(self, timeout=None):
        self.api.wait(lambda: self.answer, timeout, what=f"an answer to {self}")
        return self


def result_content(api, result):
    """Return the fields of the Message that an inline result becomes."""
    require(1 <= len(result["id"].encode()) <= 64, "RESULT_ID_INVALID")
    require(result["type"] in ("article", "photo"), "RESULT_TYPE_INVALID")
    if result["type"] == "article":
        require(result.get("title"), "ARTICLE_TITLE_EMPTY")
        content = text_of(result["input_message_content"], "message_text")
    else:
        # No address that a test can serve is public, so only a file_id will do.
        require("photo_url" not in result, "WEBDOCUMENT_URL_INVALID")
        content = caption_of(result) | {"photo": known_file(api, result["photo_file_id"], "photo")}
    return content | {"keyboard": keyboard_of(result)}


def post_inline(api, chat, sender, **content):
    message = chat.post(sender, **content)
    message.inline_id = f"inline{api.next_id()}"
    api.inline_messages[message.inline_id] = message
    return message


def answer_callback_query(api, params, uploads):
    query = _open_query(api, "callback", params)
    require(utf16_length(params.get("text", "")) <= 200, "MESSAGE_TOO_LONG")
    if "url" in params:
        require(f"t.me/{BOT.username}?start=" in params["url"], "URL_INVALID")
        check_link(params["url"])
    return _close(query, params)


def answer_inline_query(api, params, uploads):
    query, results = _open_query(api, "inline", params), params.setdefault("results", [])
    require(not uploads, "CONTENT_URL_INVALID")
    require(len(results) <= 50, "RESULTS_TOO_MUCH")
    require(len({result["id"] for result in results}) == len(results), "RESULT_ID_DUPLICATE")
    require(len(params.get("next_offset", "").encode()) <= 64, "NEXT_OFFSET_INVALID")
    if "button" in params:
        check_start_parameter(params["button"]["start_parameter"])
    for result in results:
        result_content(api, result)
    return _close(query, params)


def answer_guest_query(api, params, uploads):
    query = _open_query(api, "guest", params)
    require(not uploads, "CONTENT_URL_INVALID")
    content = result_content(api, params["result"])
    query.message = post_inline(api, query.mention.chat, BOT, reply_to=query.mention, **content)
    _close(query, params)
    return {"inline_message_id": query.message.inline_id}


def _open_query(api, kind, params):
    query = api.queries.get(params[f"{kind}_query_id"])
    unanswered = query and query.kind == kind and query.answer is None and not query.expired
    require(
        unanswered and time.monotonic() - query.at < SECONDS_TO_ANSWER[kind],
        "query is too old and response timeout expired or query ID is invalid",
    )
    return query


def _close(query, params):
    query.answered_at = time.monotonic()
    query.answer = params
    return True


METHODS = {
    "answerCallbackQuery": answer_callback_query,
    "answerInlineQuery": answer_inline_query,
    "answerGuestQuery": answer_guest_query,
}
