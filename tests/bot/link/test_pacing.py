import asyncio
from types import SimpleNamespace

import pytest

from tvmbot.bot.link import pacing


@pytest.fixture
def send_times(monkeypatch):
    """When each of a series of messages may go, on a clock that jumps instead of waiting."""
    clock = SimpleNamespace(now=1000.0)

    async def sleep(seconds):
        clock.now += seconds + 1e-9

    monkeypatch.setattr(pacing, "time", SimpleNamespace(monotonic=lambda: clock.now))
    monkeypatch.setattr(pacing, "asyncio", SimpleNamespace(sleep=sleep))

    async def send(pacer, chat_ids):
        return [await pacer.take_turn(chat_id) or clock.now - 1000 for chat_id in chat_ids]

    return lambda pacer, chat_ids: asyncio.run(send(pacer, chat_ids))


@pytest.mark.parametrize(
    ("chat_ids", "most", "seconds"),
    [(range(1, 200), 30, 1), ([5] * 40, 3, 3), ([-5] * 70, 20, 60)],
    ids=["overall", "private", "group"],
)
def test_sends_keep_just_inside_telegrams_limits(send_times, chat_ids, most, seconds):
    times = send_times(pacing.Pacer(limited=True), chat_ids)
    gaps = [later - earlier for earlier, later in zip(times, times[most:], strict=False)]
    assert seconds <= min(gaps) <= max(gaps) < seconds * 1.1


def test_with_limits_off_only_telegrams_own_wait_holds_and_only_its_chat(send_times):
    pacer = pacing.Pacer(limited=False)
    pacer.hold(-5, 40)
    assert send_times(pacer, [*[-6] * 100, -5]) == pytest.approx([*[0] * 100, 40])
