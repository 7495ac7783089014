"""The time value of money, asked in plain words. These three names are the public interface."""

from typing import TYPE_CHECKING

from tvmbot.errors import Declined

if TYPE_CHECKING:
    from tvmbot.api import Result, ask

__all__ = ["Declined", "Result", "ask"]


def __getattr__(name: str) -> object:
    # On first use, so that a process that only draws or probes does not load the language.
    if name in __all__:
        from tvmbot import api

        return getattr(api, name)
    raise AttributeError(f"module 'tvmbot' has no attribute {name!r}")
