"""A call to the Bot API, and its refusal."""

import time
from dataclasses import dataclass, field


@dataclass(slots=True)
class Call:
    method: str
    params: dict
    status: int | None = None  # None until the server has acted on it
    error: str = ""
    dropped: bool = False  # acted on, but the response never left
    at: float = field(default_factory=time.monotonic)


class Refused(Exception):
    def __init__(self, status, description, **parameters):
        super().__init__(description)
        self.status = status
        self.description = description
        self.parameters = parameters


def bad_request(reason, **parameters):
    return Refused(400, f"Bad Request: {reason}", **parameters)


def too_many_requests(seconds):
    return Refused(429, f"Too Many Requests: retry after {seconds}", retry_after=seconds)


def require(condition, reason):
    if not condition:
        raise bad_request(reason)
