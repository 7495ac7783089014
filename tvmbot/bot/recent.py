"""A mapping that keeps only its most recently set entries."""

from collections import OrderedDict
from typing import TypeVar

_T = TypeVar("_T")


class Recent(OrderedDict[object, _T]):
    def __init__(self, most: int) -> None:
        super().__init__()
        self._most = most

    def __setitem__(self, key: object, value: _T) -> None:
        super().__setitem__(key, value)
        self.move_to_end(key)
        if len(self) > self._most:
            self.popitem(last=False)
