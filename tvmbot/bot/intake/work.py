"""What the dispatcher needs to know of an update."""

from collections.abc import Awaitable, Callable, Coroutine
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Work:
    #: One sender's updates of one type in one chat are handled in order, and all else at once.
    type: Literal["message", "button", "inline"]
    #: For what comes from no chat of the bot's, the sender's private chat.
    chat_id: int
    sender_id: int
    handle: Callable[[], Awaitable[None]]
    #: Called instead of `handle` in a flood, with whether the sender is yet to be told of it.
    turn_away: Callable[[bool], Coroutine[None, None, None]]
