import pytest

from tests.bot.running import SAVINGS, ask, follow, grown, press_for_edit, press_for_message
from tvmbot.bot.chat.buttons import Action, Button, deep_link, linked_key
from tvmbot.bot.chat.keyboards import for_decline


def test_version_1_of_buttons_and_links_stays_readable():
    released = "steps schedule full xlsx csv whatif close chart nudge try menu set help"
    for action in released.split():
        button = Button.read(f"1:{action}:key:2")
        assert button.labelled("Go").callback_data == f"1:{action}:key:2"
    assert Button.read("1:set:timing:start") == Button(Action.SET, "timing", "start")
    assert deep_link("a_bot", "-k_") == "https://t.me/a_bot?start=1--k_"
    assert linked_key("1--k_") == "-k_"


def test_long_suggestions_are_labelled_by_where_they_differ():
    lead = "loan 300000 6.5% 30y extra 200 after 5y balloon"
    rows = for_decline([f"{lead} 250", f"{lead} 250000"], ["a", "b"]).inline_keyboard
    assert [row[0].text for row in rows] == ["… 250", "… 250000"]


def test_a_schedule_pages_by_year_and_by_payment_down_to_zero(ann):
    schedule = press_for_message(ann, ask(ann, "loan 300k 6.5% 30y"), "Schedule")
    assert "(1/30)" in press_for_edit(ann, schedule, "By payment").text
    last_row = press_for_edit(ann, schedule, "Last").text.splitlines()[-1].split()
    assert (last_row[0], last_row[-1]) == ("360", "0.00")
    assert max(map(len, schedule.text.splitlines())) <= 32
    assert "(1/3)" in press_for_edit(ann, schedule, "By year").text


def test_a_reply_to_the_steps_or_an_export_follows_up_their_answer(ann):
    answer = ask(ann, "fv 1000 5% 3y")
    for label in ("Steps", "CSV"):
        assert grown(1000, 6, 3) in follow(ann, press_for_message(ann, answer, label), "at 6%").text


def test_a_double_tap_sends_one_message(ann):
    answer = ask(ann, SAVINGS)
    for press in [ann.press(answer, "Steps"), ann.press(answer, "Steps")]:
        press.wait()
    ann.press(answer, data="last").wait()
    assert len(ann.chat.bot_messages) == 2


@pytest.mark.parametrize(
    "data",
    ["x", "1:steps", "2:steps:KEY:", "1:dance:KEY:", "1:steps:gone:", "1:steps:KEY:-1",
     "1:steps:KEY:²", "1:chart:KEY:", "1:set:currency:<b>", "1:menu:x:", "1:help:x:",
     "1:try:';--:"],
)  # fmt: skip
def test_a_forged_press_is_answered_and_changes_nothing(ann, data):
    answer = ask(ann, SAVINGS)
    key = answer.button("Steps")["callback_data"].split(":")[2]
    assert (
        "no longer works" in ann.press(answer, data=data.replace("KEY", key)).wait().answer["text"]
    )
    assert answer.edits == 0 and ann.chat.bot_messages == [answer]


def test_a_key_from_another_chat_opens_nothing(ann, bob):
    secret = ask(ann, "fv 777 5% 3y").button("Steps")["callback_data"]
    assert "no longer works" in bob.press(ask(bob, SAVINGS), data=secret).wait().answer["text"]
    assert "expired" in ask(bob, f"/start 1-{secret.split(':')[2]}").text


def test_a_page_turn_forged_onto_an_answer_does_not_overwrite_it(telegram, ann, bob):
    team = telegram.group()
    decline = ask(ann, "/fv 1000 5%", team)
    bob.press(decline, data="1:help::").wait()
    telegram.wait(lambda: len(team.bot_messages) == 2)
    assert decline.edits == 0


def test_a_press_on_a_message_that_telegram_no_longer_describes_is_served(telegram, ann):
    answer = ask(ann, "fv 1000 5% 3y")
    ann.press(answer, "Steps", inaccessible=True).wait()
    assert grown(1000, 5, 3) in telegram.wait(lambda: ann.chat.bot_messages[1:])[0].text
