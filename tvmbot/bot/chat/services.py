"""What every handler works with."""

from dataclasses import dataclass, field

from telegram import Bot

from tvmbot.bot.recent import Recent
from tvmbot.bot.store import Store
from tvmbot.bot.workers.pool import Pool


@dataclass(frozen=True)
class Services:
    bot: Bot
    store: Store
    pool: Pool
    #: Where charts are uploaded so that inline messages can show them.
    chart_chat_id: int | None
    #: Telegram's file_id of each chart sent, by the digest of its question.
    chart_ids: Recent[str] = field(default_factory=lambda: Recent(5_000))
    #: When each press that sends a message was last served.
    presses: Recent[float] = field(default_factory=lambda: Recent(1_000))
