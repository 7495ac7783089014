"""Faults that a test injects, and Telegram's flood limits."""

import math
import time
from collections import defaultdict, deque
from dataclasses import dataclass
from http import HTTPStatus

from tests.botapi.calls import Refused, too_many_requests


@dataclass
class Fault:
    method: str | None = None  # None is any method but getUpdates
    chat: object = None
    times: float = 1  # math.inf for ever
    refusal: Refused | None = None
    seconds_before: float = 0
    seconds_after: float = 0
    hang_up: bool = False

    def applies_to(self, call):
        named = call.method == self.method if self.method else call.method != "getUpdates"
        return named and (self.chat is None or call.params.get("chat_id") == self.chat.id)


class Faults:
    def __init__(self, lock):
        self._lock = lock
        self._waiting = []

    def flood(self, method=None, *, retry_after=1, **where):
        self._add(Fault(method, refusal=too_many_requests(retry_after), **where))

    def fail(self, method=None, *, status=502, description=None, **where):
        refusal = Refused(status, description or HTTPStatus(status).phrase)
        self._add(Fault(method, refusal=refusal, **where))

    def delay(self, method=None, *, seconds, **where):
        """Wait before acting on the call; nothing happens if the bot hangs up first."""
        self._add(Fault(method, seconds_before=seconds, **where))

    def stall(self, method=None, *, seconds=600, **where):
        """Act on the call, then hold back the response."""
        self._add(Fault(method, seconds_after=seconds, **where))

    def hang_up(self, method=None, **where):
        """Act on the call, then drop the connection with no response."""
        self._add(Fault(method, hang_up=True, **where))

    def clear(self):
        with self._lock:
            self._waiting.clear()

    def take(self, call):
        for fault in self._waiting:
            if fault.applies_to(call):
                fault.times -= 1
                if fault.times <= 0:
                    self._waiting.remove(fault)
                return fault
        return Fault()

    def _add(self, fault):
        with self._lock:
            self._waiting.append(fault)


class SendLimits:
    """30 messages a second in all, 20 a minute in a group, one a second in a chat, with bursts."""

    def __init__(self):
        self._sent = defaultdict(deque)

    def spend(self, chat):
        now = time.monotonic()
        windows = [(self._sent[None], 30, 1)]
        windows.append((self._sent[chat.id], *((10, 5) if chat.type == "private" else (20, 60))))
        for sent, most, seconds in windows:
            while sent and sent[0] <= now - seconds:
                sent.popleft()
            if len(sent) >= most:
                raise too_many_requests(math.ceil(sent[0] + seconds - now))
        for sent, _, _ in windows:
            sent.append(now)
