"""python -m tests.benchmarks.soak [WAVES]: mixed updates, injected faults and three kills.

The real bot runs against the loopback server. Every update carries a check of its own outcome,
with figures from mpmath. The exit status is 1 if any was lost.
"""

import sys
import tempfile
import time
from collections import Counter

from tests.benchmarks.burst import megabytes
from tests.bot.running import grown
from tests.botapi import BotApi, BotProcess

WAVES, WAVE = 50, 200
_PATIENCE_SECONDS = 45


class Soak:
    def __init__(self, api):
        self.api = api
        self.sent, self.lost, self.repeated = Counter(), Counter(), 0
        self._answered = []
        self._amount = 1000

    def wave(self, during):
        """Send one wave, call `during` while it is handled, and wait for every outcome."""
        earlier, self._answered = self._answered, []
        acts = [self._follow_up, self._edit, self._press]
        checks = [acts[n % 3](*known) for n, known in enumerate(earlier[: WAVE * 3 // 10])]
        fresh = [self._private] * 4 + [self._group, self._inline, self._decline]
        checks += [fresh[n % len(fresh)]() for n in range(WAVE - len(checks))]
        self.sent.update(kind for kind, _ in checks)
        during()
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while checks and time.monotonic() < deadline:
            time.sleep(0.05)
            checks = [(kind, check) for kind, check in checks if not check()]
        self.lost.update(kind for kind, _ in checks)
        self.repeated += sum(
            len(question.chat.bot_messages) > 1 for _, question, _ in self._answered
        )

    def _question(self):
        self._amount += 1
        return f"fv {self._amount} 5% 3y", self._amount

    @staticmethod
    def _shows(chat, text):
        return lambda: any(text in message.text for message in chat.bot_messages)

    def _private(self):
        person, (text, amount) = self.api.user(), self._question()
        self._answered.append((person, person.say(text), amount))
        return "private", self._shows(person.chat, grown(amount, 5, 3))

    def _group(self):
        person, (text, amount) = self.api.user(), self._question()
        group = self.api.group(person)
        person.say(f"/calc@{self.api.bot.username} {text}", group)
        return "group", self._shows(group, grown(amount, 5, 3))

    def _decline(self):
        person = self.api.user()
        person.say(f"fv {self._question()[1]} 3y")
        return "decline", self._shows(person.chat, "need the rate")

    def _inline(self):
        query = self.api.user().type_inline(self._question()[0])
        return "inline", lambda: query.answered_at is not None

    def _follow_up(self, person, question, amount):
        person.reply(question.chat.bot_messages[-1], "at 6%")
        return "follow-up", self._shows(person.chat, grown(amount, 6, 3))

    def _edit(self, person, question, amount):
        person.edit(question, f"fv {amount} 7% 3y")
        return "edit", self._shows(person.chat, grown(amount, 7, 3))

    def _press(self, person, question, _amount):
        person.press(question.chat.bot_messages[-1], "Steps")
        return "press", self._shows(person.chat, "Grow the sum")


def inject_faults(api):
    api.faults.flood("sendPhoto", retry_after=1)
    api.faults.fail("sendPhoto", status=502)
    api.faults.fail("sendMessage", status=500)
    api.faults.fail("getUpdates", status=502)
    api.faults.hang_up("sendPhoto")


def run(waves=WAVES):
    kills = {waves * quarter // 4 for quarter in (1, 2, 3)}
    with (
        tempfile.TemporaryDirectory() as folder,
        BotApi(keep_uploads=False) as api,
        BotProcess(api, folder, workers=2, send_limits="off", log_level="ERROR") as bot,
    ):
        soak, memory, start = Soak(api), [], time.monotonic()

        def kill():
            time.sleep(0.7)
            bot.kill()
            bot.start()

        for number in range(waves):
            inject_faults(api)
            soak.wave(kill if number in kills else lambda: None)
            memory.append(round(megabytes(bot)))
        print(
            f"{soak.sent.total():,} updates in {time.monotonic() - start:.0f} s: {dict(soak.sent)}"
        )
        print(f"kills: {len(kills)}; lost: {soak.lost.total()} {dict(soak.lost)}")
        print(f"private questions with a second reply: {soak.repeated}")
        print(f"refused requests: {Counter(f'{c.method}: {c.error}' for c in api.refusals)}")
        print(f"MB after each wave: {memory}")
        return int(bool(soak.lost))


if __name__ == "__main__":
    sys.exit(run(*map(int, sys.argv[1:])))
