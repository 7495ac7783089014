import asyncio
from contextlib import closing

from tvmbot.bot.intake.dispatcher import Dispatcher
from tvmbot.bot.intake.work import Work
from tvmbot.bot.store import Store


def flood(tmp_path, senders_and_chats):
    """Receive updates whose handlers never end, then stop."""
    notices = []

    async def turn_away(untold):
        notices.append(untold)

    def route(payload):
        sender, chat = senders_and_chats[payload["update_id"]]
        return Work("message", chat, sender, asyncio.Event().wait, turn_away)

    async def story(store):
        dispatcher = Dispatcher(store, route)
        await dispatcher.receive([{"update_id": n} for n in range(len(senders_and_chats))])
        full = dispatcher.full
        await dispatcher.drain(0.1)
        return notices, full, await store.pending()

    with closing(Store(tmp_path / "db")) as store:
        return asyncio.run(story(store))


def test_one_sender_may_have_60_waiting_and_is_told_once_of_the_rest(tmp_path):
    notices, full, pending = flood(tmp_path, [(1, chat) for chat in range(70)])
    assert notices == [True, *[False] * 9] and len(pending) == 60 and not full


def test_one_chat_may_have_200_waiting(tmp_path):
    assert len(flood(tmp_path, [(sender, -1) for sender in range(210)])[2]) == 200


def test_at_1000_waiting_intake_pauses_and_a_stop_keeps_them_all_unblamed(tmp_path):
    notices, full, pending = flood(tmp_path, [(sender, sender) for sender in range(1000)])
    assert full and notices == [] and [update.attempts for update in pending] == [0] * 1000
