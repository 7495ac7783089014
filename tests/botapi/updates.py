"""The updates that wait for the bot, and long polling for them."""

import asyncio
import contextlib
import itertools
from collections import deque

from tests.botapi.calls import Refused

SENT_ONLY_ON_REQUEST = {"chat_member", "message_reaction", "message_reaction_count"}


class Updates:
    def __init__(self, api):
        self._api = api
        self._ids = itertools.count(500_001)
        self._poll = None
        self.pending = deque()  # not yet confirmed by the bot
        self.allowed = []

    def push(self, kind, payload):
        """Queue an update and return it, or None if the bot has not asked for its kind."""
        if kind not in self.allowed if self.allowed else kind in SENT_ONLY_ON_REQUEST:
            return None
        with self._api.changed:
            update = {"update_id": next(self._ids), kind: payload}
            self.pending.append(update)
        self._api.loop.call_soon_threadsafe(self._announce)
        return update

    def repeat(self, update):
        """Deliver an update once more, as when its confirmation was lost."""
        with self._api.changed:
            self.pending.append(dict(update, repeated=True))
        self._api.loop.call_soon_threadsafe(self._announce)

    def configure(self, params):
        self.allowed = params.get("allowed_updates", self.allowed)
        if params.get("drop_pending_updates"):
            self.pending.clear()

    async def poll(self, params):
        self._refuse_under_webhook()
        self.interrupt_poll()
        self._poll = woken = asyncio.Event()
        with self._api.changed:
            self.configure(params)
            self._confirm(params.get("offset", 0))
            self._api.changed.notify_all()
        if not self.pending and params.get("timeout"):
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(woken.wait(), params["timeout"])
        if self._poll is not woken:
            # A poller that has just hung up is cancelled during this pause, and is no rival.
            await asyncio.sleep(0.1)
            raise Refused(
                409,
                "Conflict: terminated by other getUpdates request; "
                "make sure that only one bot instance is running",
            )
        self._refuse_under_webhook()
        with self._api.changed:
            batch = list(itertools.islice(self.pending, min(params.get("limit", 100), 100)))
            for update in batch:
                update.pop("repeated", None)
        return batch

    def interrupt_poll(self):
        if self._poll:
            self._poll.set()

    def _confirm(self, offset):
        while offset < 0 and len(self.pending) > -offset:
            self.pending.popleft()
        while self.pending and self.pending[0]["update_id"] < offset:
            if "repeated" in self.pending[0]:
                break
            self.pending.popleft()

    def _announce(self):
        if self.pending:
            self.interrupt_poll()
            self._api.webhook.deliver_pending()

    def _refuse_under_webhook(self):
        if self._api.webhook.url:
            raise Refused(
                409,
                "Conflict: can't use getUpdates method while webhook is active; "
                "use deleteWebhook to delete the webhook first",
            )
