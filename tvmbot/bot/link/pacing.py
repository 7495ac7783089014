"""Telegram's send limits, kept for each chat apart so that one chat's wait is only its own."""

import asyncio
import time
from collections import deque
from dataclasses import dataclass, field

# Messages in so many seconds. The extra hundredths allow for jitter on the way to Telegram.
_OVERALL = (30, 1.05)
_ANY_CHAT = (3, 3.05)
_GROUP = (20, 60.5)


class _Window:
    def __init__(self, most: int, seconds: float) -> None:
        self.seconds = seconds
        self.sends: deque[float] = deque([float("-inf")] * most, maxlen=most)

    @property
    def opens_at(self) -> float:
        return self.sends[0] + self.seconds


@dataclass
class _Gate:
    windows: list[_Window]
    #: Set by Telegram's own `retry_after`.
    closed_until: float = 0
    queue: asyncio.Lock = field(default_factory=asyncio.Lock)

    async def opened(self) -> None:
        while (wait := self._opens_at() - time.monotonic()) > 0:  # noqa: ASYNC110
            await asyncio.sleep(wait)

    def count_send(self) -> None:
        for window in self.windows:
            window.sends.append(time.monotonic())

    def is_idle(self) -> bool:
        ends = [self.closed_until, *(window.sends[-1] + window.seconds for window in self.windows)]
        return not self.queue.locked() and max(ends) < time.monotonic()

    def _opens_at(self) -> float:
        return max([self.closed_until, *(window.opens_at for window in self.windows)])


class Pacer:
    def __init__(self, *, limited: bool) -> None:
        """Without limits, only the waits that Telegram asks for are kept."""
        self._limited = limited
        self._overall = self._gate(_OVERALL)
        self._chats: dict[int, _Gate] = {}
        self._next_sweep = 0.0

    async def take_turn(self, chat_id: int) -> None:
        """Return when a message may go to this chat."""
        chat = self._chat(chat_id)
        async with chat.queue:
            await chat.opened()
            async with self._overall.queue:
                await self._overall.opened()
                self._overall.count_send()
            chat.count_send()

    def hold(self, chat_id: int, seconds: float) -> None:
        chat = self._chat(chat_id)
        chat.closed_until = max(chat.closed_until, time.monotonic() + seconds)

    def _chat(self, chat_id: int) -> _Gate:
        if time.monotonic() > self._next_sweep:
            self._chats = {id: gate for id, gate in self._chats.items() if not gate.is_idle()}
            self._next_sweep = time.monotonic() + 10
        if chat_id not in self._chats:
            self._chats[chat_id] = self._gate(_ANY_CHAT, *([_GROUP] if chat_id < 0 else []))
        return self._chats[chat_id]

    def _gate(self, *limits: tuple[int, float]) -> _Gate:
        return _Gate([_Window(*limit) for limit in limits if self._limited])
