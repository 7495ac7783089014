"""One whole story for each way of use, across a restart."""

import io
from urllib.parse import urlsplit

import openpyxl

from tests.bot.running import (
    SAVINGS,
    SAVINGS_VALUE,
    ask,
    follow,
    grown,
    press_for_edit,
    press_for_message,
    saved,
)
from tests.botapi import BotProcess


def press_each_detail(person, answer, value):
    schedule = press_for_message(person, answer, "Schedule")
    assert value in press_for_edit(person, schedule, "Last").text
    assert value in press_for_message(person, answer, "Steps").text
    workbook = openpyxl.load_workbook(
        io.BytesIO(press_for_message(person, answer, "Excel").document.data)
    )
    assert any(cell.data_type == "f" for row in workbook.active for cell in row)
    table = press_for_message(person, answer, "CSV").document
    assert table.name.endswith(".csv") and value.replace(",", "").encode() in table.data


def test_a_private_chat(fresh, tmp_path):
    ann = fresh.user()
    with BotProcess(fresh, tmp_path, send_limits="off") as bot:
        question = ann.say(SAVINGS)
        answer = fresh.reply_to(question)
        assert SAVINGS_VALUE in answer.text and answer.photo.data.startswith(b"\x89PNG")
        assert saved(3000, 5, 25, due=True) in ask(ann, "at 5%").text

        first_chart = answer.photo
        ann.edit(question, "fv 2000 monthly 7% 25y due")
        fresh.wait(lambda: saved(2000, 7, 25, due=True) in answer.text)
        assert answer.photo.data != first_chart.data
        press_each_detail(ann, answer, saved(2000, 7, 25, due=True))
        press_for_edit(ann, press_for_edit(ann, answer, "What if"), "Term +5y")
        assert saved(2000, 7, 30, due=True) in answer.text

        bot.restart()
        assert saved(2000, 4, 30, due=True) in ask(ann, "at 4%").text
        assert saved(2000, 7, 25, due=True) in press_for_edit(ann, answer, "Term −5y").text
        assert "Term +5y" not in press_for_edit(ann, answer, "Done").buttons
        ann.edit(question, "pv 250000 in 10y at 4%")
        fresh.wait(lambda: "168,891.04" in answer.text)
    assert fresh.refusals == []


def test_a_group(fresh, tmp_path):
    ann, bob = fresh.user("Ann"), fresh.user("Bob")
    team = fresh.group(ann, forum=True)
    topic = team.open_topic("Pensions", by=ann)
    with BotProcess(fresh, tmp_path, send_limits="off") as bot:
        question = ann.say("/fv@tvm_test_bot 3000 monthly 7% 25y due", team, topic=topic)
        answer = fresh.reply_to(question)
        assert SAVINGS_VALUE in answer.text and answer.photo
        assert saved(3000, 7, 30, due=True) in follow(bob, answer, "what if 30y").text
        ann.edit(question, "/fv@tvm_test_bot 3000 monthly 6% 25y due")
        value = saved(3000, 6, 25, due=True)
        fresh.wait(lambda: value in answer.text)
        press_each_detail(bob, answer, value)

        copy = press_for_message(bob, answer, "What if")
        assert saved(3000, 6, 20, due=True) in press_for_edit(bob, copy, "Term −5y").text
        assert value in answer.text and "What if" in answer.buttons

        bot.restart()
        assert value in press_for_message(ann, answer, "Steps").text
        assert saved(3000, 6, 15, due=True) in press_for_edit(bob, copy, "Term −5y").text
        assert saved(3000, 5, 25, due=True) in follow(bob, answer, "at 5%").text
    assert {message.topic for message in team.bot_messages} == {topic}
    assert fresh.refusals == []


def test_inline(fresh, tmp_path):
    ann, bob = fresh.user("Ann"), fresh.user("Bob")
    team = fresh.group()
    fresh.inline_feedback = False
    with BotProcess(fresh, tmp_path, send_limits="off") as bot:
        assert "term" in ann.type_inline("fv 1000 5%").wait().results[0]["title"]
        sent = ann.choose(ann.type_inline(SAVINGS), chat=team)
        assert SAVINGS_VALUE in sent.text and fresh.calls_to("sendPhoto") == []

        question = bob.reply(sent, "at 5%")
        answer = fresh.reply_to(question)
        assert saved(3000, 5, 25, due=True) in answer.text
        bob.edit(question, "at 4%")
        fresh.wait(lambda: saved(3000, 4, 25, due=True) in answer.text)

        # With no chart chat, the one button leads to the bot's private chat.
        (label,) = sent.buttons
        start = f"/start {urlsplit(sent.button(label)['url']).query.removeprefix('start=')}"
        opened = ask(bob, start)
        assert SAVINGS_VALUE in opened.text and opened.photo
        press_each_detail(bob, opened, SAVINGS_VALUE)

        bot.settings["chart_chat_id"] = fresh.channel().id
        bot.restart()
        assert SAVINGS_VALUE in ask(ann, start).text
        later = ann.choose(ann.type_inline("fv 1000 5% 9y"))
        bot.restart()
        assert grown(1000, 5, 9) in press_for_edit(bob, later, "Show chart").text and later.photo
    assert fresh.refusals == []
