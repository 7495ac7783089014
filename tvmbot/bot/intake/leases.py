"""A limit on how much starts at once, which nothing that waits can use up."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager


class Leases:
    """A semaphore whose places come back after `seconds`, even if their holders go on."""

    def __init__(self, count: int, seconds: float) -> None:
        self._places = asyncio.Semaphore(count)
        self._seconds = seconds

    @asynccontextmanager
    async def lease(self) -> AsyncIterator[None]:
        await self._places.acquire()
        held = True

        def give_back() -> None:
            nonlocal held
            if held:
                held = False
                self._places.release()

        timer = asyncio.get_running_loop().call_later(self._seconds, give_back)
        try:
            yield
        finally:
            timer.cancel()
            give_back()
