import sys

import pytest

from tests.botapi import BotApi, BotProcess, free_port

# The real bot, with the two waits shortened that a test would otherwise sit through.
_IMPATIENT = """
from tvmbot.bot import app
from tvmbot.bot.link import retries, transport
transport.READ_SECONDS, retries.UPLOAD_PATIENCE = 3, 1
raise SystemExit(app.run())
"""


@pytest.fixture(scope="session")
def _shared(tmp_path_factory):
    with BotApi() as server:
        charts = server.channel()
        with BotProcess(
            server,
            tmp_path_factory.mktemp("bot"),
            command=[sys.executable, "-c", _IMPATIENT],
            workers=2,
            send_limits="off",
            log_level="DEBUG",
            chart_chat_id=charts.id,
            monitor_listen=f"127.0.0.1:{free_port()}",
        ) as process:
            yield server, process


@pytest.fixture
def telegram(_shared):
    """The server of a bot that tests share. A test that provokes a refusal must clear it."""
    server, _ = _shared
    server.refusals.clear()
    yield server
    server.faults.clear()
    server.privacy_mode = server.inline_feedback = True
    assert server.refusals == []


@pytest.fixture
def shared_bot(_shared, telegram):
    return _shared[1]


@pytest.fixture
def ann(telegram):
    return telegram.user("Ann")


@pytest.fixture
def bob(telegram):
    return telegram.user("Bob")


@pytest.fixture
def fresh():
    """A server with no bot yet, for a test that starts its own."""
    with BotApi() as server:
        yield server
