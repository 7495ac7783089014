"""Questions that come as messages: new or edited, whole or following up, with a file or not."""

from datetime import timedelta

from telegram import Chat, Message

from tvmbot.bot.chat import messages, replies
from tvmbot.bot.chat.asking import ask
from tvmbot.bot.chat.delivery import Place
from tvmbot.bot.chat.messages import Said
from tvmbot.bot.chat.replies import Addressee
from tvmbot.bot.chat.services import Services
from tvmbot.bot.question import Question, digest
from tvmbot.bot.store import Reply, ReplyKind
from tvmbot.errors import Declined
from tvmbot.model.preferences import Preferences

# Telegram also reports edits that change no word. Past this age, an edited question with no
# reply on record is more likely one of those than a correction.
_EDIT_AGE = timedelta(days=2)


def text_asked(said: Said) -> str:
    """`/fv 1000 5% 3y` asks `fv 1000 5% 3y`, and `/calc` adds no word of its own."""
    return said.text if said.command in (None, "calc") else f"{said.command} {said.text}".strip()


async def answer(services: Services, message: Message, said: Said) -> None:
    store, text = services.store, text_asked(said)
    document = message.document.file_unique_id if message.document else None
    to = Addressee(
        Place.under(message), messages.sender_of(message), message.id, digest(text, document)
    )
    old = await store.reply_to(message.chat_id, message.id) if message.edit_date else None
    if old and old.prompt_digest == to.prompt_digest:
        return
    if not old and message.edit_date and message.edit_date - message.date > _EDIT_AGE:
        return
    preferences = await store.preferences(message.chat_id)
    question = Question(text, preferences, messages.file_for(message))
    outcome = await ask(services, question, await _earlier(services, message, said, preferences))
    is_chatter = isinstance(outcome.result, Declined) and not outcome.result.is_question
    if said.direct or old or not is_chatter:
        await replies.show(services, outcome, to, old)


def shown_in_quote(message: Message, preferences: Preferences) -> list[Question]:
    """The question answered by the message that this one replies to, going by its words."""
    quoted = messages.replied_to(message)
    reading = messages.reading_shown_in(quoted) if quoted else None
    return [Question(reading, preferences)] if reading else []


async def _earlier(
    services: Services, message: Message, said: Said, preferences: Preferences
) -> list[Question]:
    """The questions that the message may be following up, the likelier first."""
    store, chat_id = services.store, message.chat_id
    if quoted := messages.replied_to(message):
        find = store.reply_in if messages.is_the_bots(quoted) else store.reply_to
        on_record = await _questions_of(services, await find(chat_id, quoted.id))
        return on_record or shown_in_quote(message, preferences)
    if message.chat.type != Chat.PRIVATE or said.command not in (None, "calc"):
        return []
    topic = messages.topic_of(message)
    last = await store.last_reply(chat_id, topic, message.id)
    if last and last.kind == ReplyKind.DECLINE:
        answered = await store.last_reply(chat_id, topic, message.id, answered=True)
        return await _questions_of(services, last, answered)
    return await _questions_of(services, last)


async def _questions_of(services: Services, *shown: Reply | None) -> list[Question]:
    found = [await services.store.question(one.question_key, one.chat_id) for one in shown if one]
    return [question for question in found if question]
