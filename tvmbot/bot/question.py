"""A question with all that is needed to answer it again, the same way."""

import base64
import hashlib
from dataclasses import dataclass

from tvmbot.model.preferences import Preferences


@dataclass(frozen=True)
class FileRef:
    """A file that stays with Telegram; the bot downloads it each time it is needed."""

    id: str
    name: str
    size: int = 0


@dataclass(frozen=True)
class Question:
    text: str
    preferences: Preferences
    file: FileRef | None = None


def digest(*parts: object) -> str:
    """Sixteen characters, safe in a button and in a link, that stand for these values."""
    hashed = hashlib.sha256(ascii(parts).encode()).digest()
    return base64.urlsafe_b64encode(hashed[:12]).decode()
