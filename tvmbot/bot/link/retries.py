"""Which failed calls are made again, and for how long."""

import asyncio
import logging
import math
import time
import warnings
from collections.abc import Callable, Coroutine, Iterator
from datetime import timedelta
from typing import Any

from telegram.error import BadRequest, NetworkError, RetryAfter, TelegramError, TimedOut
from telegram.ext import BaseRateLimiter

from tvmbot.bot import metrics
from tvmbot.bot.link.pacing import Pacer
from tvmbot.bot.link.transport import Dropped, Unreachable

log = logging.getLogger(__name__)

# Seconds after which Telegram no longer takes the answer to a query.
_QUERY_LIFETIMES = {"answerInlineQuery": 8, "answerCallbackQuery": 30, "answerGuestQuery": 30}
_FILE_SENDS = {"sendPhoto", "sendDocument"}
#: Seconds of server errors after which a chart gives way to its text.
UPLOAD_PATIENCE = 3
_PATIENCE = 3_600
_LONGEST_PAUSE = 5

_Result = bool | dict[str, Any] | list[dict[str, Any]]


def pauses() -> Iterator[float]:
    """Ever longer waits between tries."""
    pause = 0.25
    while True:
        yield pause
        pause = min(2 * pause, _LONGEST_PAUSE)


def pause_after(error: TelegramError, backoff: Iterator[float]) -> float:
    if not isinstance(error, RetryAfter):
        return next(backoff)
    # The library warns of the attribute's coming change of type, and both types are read here.
    with warnings.catch_warnings(action="ignore"):
        wait = error.retry_after
    return wait.total_seconds() if isinstance(wait, timedelta) else wait


def count(error: TelegramError) -> None:
    metrics.TELEGRAM_ERRORS.labels(type(error).__name__).inc()


def patience(method: str, error: TelegramError) -> float:
    """For how many seconds from its first failure a call is repeated after this error."""
    # BadRequest is a NetworkError to the library, but asking again cannot mend it.
    if isinstance(error, BadRequest) or not isinstance(error, NetworkError | RetryAfter):
        return 0
    if method in _QUERY_LIFETIMES:
        return _QUERY_LIFETIMES[method]
    if isinstance(error, RetryAfter | Unreachable):
        return math.inf
    # These may have been delivered, and a second send would show twice.
    if isinstance(error, TimedOut) and method.startswith("send"):
        return 0
    if isinstance(error, Dropped) and method in _FILE_SENDS:
        return 0
    return UPLOAD_PATIENCE if method in {*_FILE_SENDS, "editMessageMedia"} else _PATIENCE


class Persistence(BaseRateLimiter[None]):
    """Every call but getUpdates passes through here."""

    def __init__(self, pacer: Pacer) -> None:
        self._pacer = pacer

    async def initialize(self) -> None:
        """There is nothing to set up."""

    async def shutdown(self) -> None:
        """There is nothing to release."""

    async def process_request(
        self,
        callback: Callable[..., Coroutine[Any, Any, _Result]],
        args: Any,
        kwargs: dict[str, Any],
        endpoint: str,
        data: dict[str, Any],
        rate_limit_args: None,
    ) -> _Result:
        chat_id = data.get("chat_id") if endpoint.startswith(("send", "edit")) else None
        backoff, first_failure = pauses(), None
        while True:
            if chat_id is not None:
                await self._pacer.take_turn(chat_id)
            try:
                return await callback(*args, **kwargs)
            except TelegramError as error:
                count(error)
                pause = pause_after(error, backoff)
                failing_for = time.monotonic() - first_failure if first_failure else 0
                if failing_for + pause > patience(endpoint, error):
                    raise
                if not first_failure:
                    first_failure = time.monotonic()
                    log.warning("%s failed, and will be tried again: %s", endpoint, error)
                if isinstance(error, RetryAfter) and chat_id is not None:
                    self._pacer.hold(chat_id, pause)
            await asyncio.sleep(pause)
