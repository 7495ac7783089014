"""/privacy and /forget."""

from telegram import Message

from tvmbot.bot.chat import access, delivery
from tvmbot.bot.chat.delivery import Content, Place
from tvmbot.bot.chat.messages import Said, sender_of
from tvmbot.bot.chat.services import Services
from tvmbot.bot.store import QUESTION_DAYS, UPDATE_DAYS

_STORED = f"""\
<b>What I store</b>
• Questions, for {QUESTION_DAYS} days, with the ids of the chat, the asker and my reply, so that \
buttons, follow-ups and edits work.
• Inline questions, for {QUESTION_DAYS} days, once they have an answer, even if you do not send \
it. Whoever sees that answer can open it from its button.
• This chat's settings, until /forget.
• A message meant for me, until I have answered it. One that I cannot handle stays for \
{UPDATE_DAYS} days.

Of a file I keep only its name and Telegram's id for it, though a short list of flows becomes \
part of its question. I keep nothing of a group's other messages, and my logs hold no questions.

/forget deletes what is stored about this chat. In our private chat that includes your inline \
questions."""

_CHART_CHAT = (
    "\n\nTo show a chart inline I first post it in a chat that this bot's owner can read. "
    "/forget does not remove it from there."
)


async def explain(services: Services, message: Message, said: Said) -> None:
    text = _STORED + (_CHART_CHAT if services.chart_chat_id else "")
    await delivery.send(services, Place.under(message), Content(text))


async def forget(services: Services, message: Message, said: Said) -> None:
    if not await access.is_admin(services.bot, message.chat_id, sender_of(message)):
        text = "Only this group's admins can make me forget it."
    elif await services.store.forget(message.chat_id):
        text = "I have deleted this chat's questions and settings. Earlier buttons no longer work."
    else:
        text = "I cannot reach my database, so nothing was deleted. Please try again later."
    await delivery.send(services, Place.under(message), Content(text))
