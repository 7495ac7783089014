"""Reading a message: whether it is meant for the bot, who sent it, and what it refers to."""

import re
from dataclasses import dataclass

from telegram import Chat, Message, MessageEntity

from tvmbot.bot.chat.buttons import Action, Button
from tvmbot.bot.question import FileRef

_COMMAND = re.compile(r"/(?P<name>[A-Za-z]\w*)(?:@(?P<bot>\w+))?\s*", re.ASCII)
_PLAIN_HELP = re.compile(r"help(?:\s+(?P<topic>[a-z-]+))?[.!?]*", re.IGNORECASE)


@dataclass(frozen=True)
class Said:
    #: Lower case, with no slash.
    command: str | None
    #: What is left without the command and the mention, line breaks and all.
    text: str
    #: The message is in a private chat or names the bot, so it is owed a reply whatever it says.
    direct: bool


def said_to_bot(message: Message, commands: frozenset[str]) -> Said | None:
    """None for chatter, other bots' commands, and all that no person typed."""
    if not _is_from_a_person(message):
        return None
    username = message.get_bot().username
    words = message.text or message.caption or ""
    text, mentions = re.subn(rf"(?i)(?<!\w)@{re.escape(username)}\b[,:]?", "", words)
    text, direct = text.strip(), bool(mentions) or message.chat.type == Chat.PRIVATE
    if command := _COMMAND.match(text):
        name, named_bot = command["name"].lower(), command["bot"]
        if named_bot and named_bot.lower() != username.lower():
            return None
        is_ours = direct or named_bot or name in commands
        return _command(name, text[command.end() :]) if is_ours else None
    if direct and (plea := _PLAIN_HELP.fullmatch(text)):
        return Said("help", plea["topic"] or "", direct)
    if direct:
        return Said(None, text, direct) if words or message.effective_attachment else None
    quoted = replied_to(message)
    if quoted and is_the_bots(quoted) and (text or message.document):
        return Said(None, text, direct=False)
    return None


def _command(name: str, text: str) -> Said:
    if text.lower() in ("help", "?"):
        return Said("help", name, direct=True)
    # An example that is pasted after its own command has the word twice.
    first, *rest = text.split(maxsplit=1) or [""]
    return Said(name, "".join(rest) if first.lower() == name else text, direct=True)


def _is_from_a_person(message: Message) -> bool:
    if message.via_bot or message.is_automatic_forward:
        return False
    return bool(message.sender_chat or (message.from_user and not message.from_user.is_bot))


def sender_of(message: Message) -> int:
    """An anonymous admin is the group itself: the user id is one that all such admins share."""
    sender = message.sender_chat or message.from_user
    return sender.id if sender else message.chat_id


def topic_of(message: Message) -> int | None:
    """Reply threads and a forum's General topic have ids too, which a send may not name."""
    return message.message_thread_id if message.is_topic_message else None


def replied_to(message: Message) -> Message | None:
    """A message in a topic that replies to nothing points at the topic's creation."""
    quoted = message.reply_to_message
    return None if quoted is None or quoted.forum_topic_created else quoted


def is_the_bots(message: Message) -> bool:
    author = message.via_bot or message.from_user
    return author is not None and author.id == message.get_bot().id


def file_for(message: Message) -> FileRef | None:
    """The file sent with the message, or the one it replies to, unless the bot exported that."""
    quoted = replied_to(message)
    document = message.document or (quoted.document if quoted and not is_the_bots(quoted) else None)
    if document is None:
        return None
    return FileRef(document.file_id, document.file_name or "", document.file_size or 0)


def reading_shown_in(message: Message) -> str | None:
    """The command that one of the bot's answers ends with. It needs nothing from the store."""
    rows = message.reply_markup.inline_keyboard if message.reply_markup else ()
    buttons = [Button.read(button.callback_data) for row in rows for button in row]
    is_answer = (
        any(button and button.action == Action.XLSX for button in buttons)
        # Of what goes out inline, only an answer holds a command in code.
        or message.via_bot
        or any(button.url for row in rows for button in row)
    )
    parts = message.parse_entities() or message.parse_caption_entities()
    commands = [text for entity, text in parts.items() if entity.type == MessageEntity.CODE]
    words = message.text or message.caption or ""
    if is_the_bots(message) and is_answer and commands and words.endswith(commands[-1]):
        return commands[-1]
    return None
