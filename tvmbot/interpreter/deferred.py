"""Charts, working and workbooks are made, and their modules loaded, only when asked for."""

from collections.abc import Callable
from importlib import import_module
from typing import Any


def deferred(module: str, function: str, *arguments: object) -> Callable[[], Any]:
    return lambda: getattr(import_module(f"tvmbot.interpreter.{module}"), function)(*arguments)
