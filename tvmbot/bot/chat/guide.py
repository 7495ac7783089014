"""/start, /help and the command menu."""

from telegram import BotCommand, InlineKeyboardMarkup, Message

from tvmbot.bot.chat import delivery, keyboards, replies
from tvmbot.bot.chat.asking import ask
from tvmbot.bot.chat.buttons import Action, Button, linked_key
from tvmbot.bot.chat.delivery import Content, Place
from tvmbot.bot.chat.messages import Said, sender_of
from tvmbot.bot.chat.press import Press, Stale
from tvmbot.bot.chat.replies import Addressee
from tvmbot.bot.chat.services import Services
from tvmbot.help import COMMANDS, OVERVIEW, TOPICS, Topic, find_topic
from tvmbot.render.text import topic_html

MENU = tuple(
    BotCommand(name, description)
    for name, description in {
        **COMMANDS,
        "calc": "Any question, in your own words",
        "help": "Examples, by topic",
        "settings": "Currency, number format and defaults",
        "privacy": "What is stored, and for how long",
        "forget": "Delete what is stored about this chat",
    }.items()
)


async def start(services: Services, message: Message, said: Said) -> None:
    """Greet, or answer the inline question whose link was followed."""
    place, key = Place.under(message), linked_key(said.text)
    if key is None:
        await delivery.send(services, place, _page(services, message.chat_id, OVERVIEW))
    elif question := await services.store.question(key, message.chat_id):
        outcome = await ask(services, question)
        await replies.show(services, outcome, Addressee(place, sender_of(message)))
    else:
        expired = "That link has expired. Copy the last line of the answer and send it to me."
        await delivery.send(services, place, Content(expired))


async def teach(services: Services, message: Message, said: Said) -> None:
    """For /help, for a command with nothing after it, and for a message with no words."""
    word = said.text if said.command == "help" else said.command
    topic = find_topic(word) if word else None
    preface = "I have no topic of that name.\n\n" if said.text and not topic else ""
    page = _page(services, message.chat_id, topic or OVERVIEW, preface)
    await delivery.send(services, Place.under(message), page)


async def open_topic(press: Press) -> None:
    topic = find_topic(press.button.subject) if press.button.subject else OVERVIEW
    if topic is None:
        raise Stale
    page = _page(press.services, press.chat_id, topic)
    await press.acknowledge()
    await press.turn_to(page)


def _page(services: Services, chat_id: int, topic: Topic, preface: str = "") -> Content:
    name = services.bot.username
    # In a group only a command that names the bot is sure to reach it.
    lead = f"/calc@{name} " if chat_id < 0 else ""
    html = topic_html(topic.title, topic.summary, [lead + text for text in topic.examples])
    if topic is not OVERVIEW:
        back = Button(Action.HELP).labelled("‹ All topics")
        return Content(html, InlineKeyboardMarkup.from_button(back))
    ways = (
        "Reply to an answer to change it, as in <code>at 5%</code>. "
        f"In a group, start with <code>/calc@{name}</code>. "
        f"In any other chat, type <code>@{name}</code> and a question."
    )
    topics = [Button(Action.HELP, one.name).labelled(one.title) for one in TOPICS.values()]
    return Content(f"{preface}{html}\n\n{ways}", InlineKeyboardMarkup(keyboards.in_rows(topics, 2)))
