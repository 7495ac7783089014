"""`tvmbot health`: ask the running bot's /health, for a container or a supervisor."""

import sys
from contextlib import closing
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException

from tvmbot.bot.config import Address, ConfigError, load

TIMEOUT_SECONDS = 5.0
_LOOPBACK_FOR_WILDCARD = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def run() -> int:
    """Return 0 for healthy and 1 for anything else, which is all that Docker understands."""
    healthy, report = _probe()
    print(report, file=sys.stdout if healthy else sys.stderr)
    return 0 if healthy else 1


def _probe() -> tuple[bool, str]:
    try:
        listen = load().monitor_listen
    except ConfigError as error:
        return False, str(error)
    if listen is None:
        return False, "Set TVMBOT_MONITOR_LISTEN, such as 127.0.0.1:9090, here and for the bot."
    address = Address(_LOOPBACK_FOR_WILDCARD.get(listen.host, listen.host), listen.port)
    try:
        # http.client, unlike urllib, never takes a proxy from the environment.
        with closing(HTTPConnection(*address, timeout=TIMEOUT_SECONDS)) as connection:
            connection.request("GET", "/health")
            response = connection.getresponse()
            body = response.read(1000).decode(errors="replace").strip()
    except (OSError, HTTPException) as error:
        return False, f"The bot does not answer at {address}: {error}"
    if response.status != HTTPStatus.OK:
        return False, f"The bot is not healthy (HTTP {response.status}): {body}"
    return True, body
