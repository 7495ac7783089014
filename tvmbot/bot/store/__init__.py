"""All that the bot remembers, in one SQLite file."""

from tvmbot.bot.store.records import Pending, Reply, ReplyKind
from tvmbot.bot.store.schema import UnusableDatabase, known_version
from tvmbot.bot.store.store import QUESTION_DAYS, UPDATE_DAYS, Store

__all__ = [
    "QUESTION_DAYS",
    "UPDATE_DAYS",
    "Pending",
    "Reply",
    "ReplyKind",
    "Store",
    "UnusableDatabase",
    "known_version",
]
