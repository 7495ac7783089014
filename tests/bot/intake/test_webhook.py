import json

import pytest

from tests.bot.running import SAVINGS, SAVINGS_VALUE, after_earlier_messages, ask, request
from tests.botapi import BotApi, BotProcess, free_port


@pytest.fixture(scope="module")
def hooked(tmp_path_factory):
    listen = f"127.0.0.1:{free_port()}"
    settings = {"webhook_url": "https://bot.example.org/hook", "webhook_listen": listen}
    with BotApi() as server:
        server.webhook.proxy = f"http://{listen}"
        with BotProcess(server, tmp_path_factory.mktemp("bot"), **settings) as bot:
            yield server, bot


def post(hooked, body, secret=None):
    server, bot = hooked
    secret = server.webhook.secret if secret is None else secret
    headers = {"X-Telegram-Bot-Api-Secret-Token": secret} if secret else {}
    return request(bot.settings["webhook_listen"], "POST", "/hook", body, headers)[0]


def test_a_question_is_answered_once_and_the_secret_is_always_on(hooked):
    server, _ = hooked
    ann = server.user()
    question = ann.say(SAVINGS)
    assert SAVINGS_VALUE in server.reply_to(question).text and len(server.webhook.secret) >= 32
    assert post(hooked, json.dumps(question.update)) == 200
    assert len(after_earlier_messages(ann)) == 1 and server.calls_to("getUpdates") == []


@pytest.mark.parametrize("secret", ["", "wrong", "é"])
def test_a_wrong_secret_is_refused(hooked, secret):
    ann = hooked[0].user()
    message = ann.chat.post(ann.account, text=SAVINGS).as_json()
    assert post(hooked, json.dumps({"update_id": ann.id, "message": message}), secret) == 403
    assert after_earlier_messages(ann) == []


@pytest.mark.parametrize(
    "body",
    [b"", b"\xff{", b"[]", b'{"update_id": "1"}', b'{"update_id": %d}' % 2**63, b"[" * 100_000],
    ids=["empty", "no json", "no object", "no number", "huge id", "deep"],
)
def test_a_malformed_body_is_refused(hooked, body):
    assert post(hooked, body) == 400


def test_an_oversized_body_is_refused(hooked):
    assert post(hooked, json.dumps({"update_id": 1, "padding": "x" * 1024 * 1024})) == 413


def test_an_update_that_cannot_be_read_is_taken_so_that_it_is_not_sent_for_ever(hooked):
    assert post(hooked, json.dumps({"update_id": 2, "message": {"text": 5}})) == 200
    assert ask(hooked[0].user(), SAVINGS).photo


def test_what_was_confirmed_before_a_kill_is_answered_after_it(hooked):
    server, bot = hooked
    questions = [server.user().say(f"fv {n} 5% 3y") for n in range(1, 41)]
    server.wait(lambda: not server.updates.pending)
    bot.kill()
    assert not all(question.chat.bot_messages for question in questions)
    bot.start()
    assert all(server.reply_to(question).photo for question in questions)
