import io
import json

import httpx
import pytest
from PIL import Image


def png(width=16, height=9):
    image = io.BytesIO()
    Image.new("1", (width, height)).save(image, "PNG")
    return {"photo": ("chart.png", image.getvalue())}


def keyboard(**action):
    return {"inline_keyboard": [[{"text": "Go", **action}]]}


def article(result_id="1", **fields):
    content = {"message_text": "text"}
    return {
        "type": "article",
        "id": result_id,
        "title": "t",
        "input_message_content": content,
    } | fields


def link(parameter):
    return keyboard(url=f"https://t.me/tvm_test_bot?start={parameter}")


@pytest.mark.parametrize(
    ("params", "reason"),
    [
        ({"text": "a <3 b"}, "can't parse entities"),
        ({"text": "a<br>b"}, "Unsupported start tag"),
        ({"text": "<b>a"}, "Can't find end tag"),
        ({"text": "<b><i>a</b></i>"}, "Unmatched end tag"),
        ({"text": "<span>a</span>"}, "tg-spoiler"),
        ({"text": "<b> </b>"}, "text is empty"),
        ({"text": "x" * 4097}, "too long"),
        ({"text": "😀" * 2049}, "too long"),
        ({"reply_markup": keyboard(callback_data="é" * 33)}, "BUTTON_DATA_INVALID"),
        ({"reply_markup": keyboard()}, "BUTTON_TYPE_INVALID"),
        ({"reply_markup": keyboard(copy_text={"text": "x" * 257})}, "COPY_TEXT_INVALID"),
        ({"reply_markup": link("a=")}, "START_PARAM_INVALID"),
        ({"reply_markup": link("a" * 65)}, "START_PARAM_INVALID"),
        ({"message_thread_id": 1}, "thread not found"),
        ({"reply_parameters": {"message_id": 9}}, "to be replied not found"),
        ({"chat_id": 1}, "chat not found"),
    ],
)
def test_a_bad_message_is_refused_and_recorded(api, call, params, reason):
    ann = api.user()
    response = call(
        "sendMessage", **{"chat_id": ann.id, "text": "a", "parse_mode": "HTML"} | params
    )
    assert response["error_code"] == 400
    assert reason in response["description"]
    assert [refusal.error for refusal in api.refusals] == [response["description"]]
    assert ann.chat.messages == []


def test_a_message_at_every_limit_is_accepted(api, call):
    ann, text = api.user(), f"<b>{'&lt;' * 4093}</b>&#x1F600;&"
    markup = keyboard(callback_data="é" * 32)
    sent = call("sendMessage", chat_id=ann.id, text=text, parse_mode="HTML", reply_markup=markup)
    assert sent["result"]["entities"] == [{"type": "bold", "offset": 0, "length": 4093}]
    assert ann.chat.messages[0].text == "<" * 4093 + "😀&"


@pytest.mark.parametrize(
    ("files", "caption", "reason"),
    [
        (png(), "x" * 1025, "caption is too long"),
        (png(21, 1), "", "PHOTO_INVALID_DIMENSIONS"),
        ({"photo": ("chart.png", b"not a picture")}, "", "IMAGE_PROCESS_FAILED"),
    ],
)
def test_a_bad_photo_is_refused(api, call, files, caption, reason):
    response = call("sendPhoto", files, chat_id=api.user().id, caption=caption)
    assert reason in response["description"]


def test_only_a_known_photo_is_sent_by_its_id(api, call):
    ann = api.user()
    file_id = call("sendPhoto", png(), chat_id=ann.id)["result"]["photo"][0]["file_id"]
    document = ann.send_file("flows.csv", b"1").document
    assert call("sendPhoto", chat_id=ann.id, photo=file_id)["ok"]
    assert "wrong file identifier" in call("sendPhoto", chat_id=ann.id, photo="x")["description"]
    assert "as photo" in call("sendPhoto", chat_id=ann.id, photo=document.id)["description"]


def test_an_edit_must_change_something_that_the_message_has(api, call):
    ann = api.user()
    call("sendPhoto", png(), chat_id=ann.id, caption="a")
    photo = {"chat_id": ann.id, "message_id": 1}
    assert "not modified" in call("editMessageCaption", **photo, caption="a")["description"]
    assert "no text" in call("editMessageText", **photo, text="b")["description"]
    assert call("editMessageCaption", **photo, caption="b")["ok"]
    assert (ann.chat.messages[0].text, ann.chat.messages[0].edits) == ("b", 1)


def test_a_deleted_message_is_quoted_only_with_leave_to_do_without(api, call):
    ann = api.user()
    ann.delete(question := ann.say("fv"))
    reply = {"message_id": question.id}
    assert not call("sendMessage", chat_id=ann.id, text="a", reply_parameters=reply)["ok"]
    reply["allow_sending_without_reply"] = True
    assert call("sendMessage", chat_id=ann.id, text="a", reply_parameters=reply)["ok"]


def test_only_a_forum_topic_takes_a_thread_id(api, call):
    ann, forum = api.user(), api.group(forum=True)
    topic = forum.open_topic("Loans", by=ann)
    in_general = ann.reply(ann.say("hello", forum), "/fv").update["message"]
    in_topic = ann.say("/fv", forum, topic=topic).update["message"]
    assert "forum_topic_created" in in_topic["reply_to_message"]
    for message, accepted in (in_general, False), (in_topic, True):
        thread = message["message_thread_id"]
        assert (
            call("sendMessage", chat_id=forum.id, text="a", message_thread_id=thread)["ok"]
            is accepted
        )
    assert forum.bot_messages[0].topic == topic


@pytest.mark.parametrize(
    ("params", "reason"),
    [
        ({"results": [article("x" * 65)]}, "RESULT_ID_INVALID"),
        ({"results": [article(), article()]}, "RESULT_ID_DUPLICATE"),
        ({"results": [article(str(number)) for number in range(51)]}, "RESULTS_TOO_MUCH"),
        ({"results": [{"type": "photo", "id": "1", "photo_url": "attach://a"}]}, "URL_INVALID"),
        ({"results": [{"type": "photo", "id": "1", "photo_file_id": "a"}]}, "wrong file"),
        ({"button": {"text": "Help", "start_parameter": "a b"}}, "START_PARAM_INVALID"),
    ],
)
def test_a_bad_inline_answer_is_refused(api, call, params, reason):
    query = api.user().type_inline("fv")
    assert reason in call("answerInlineQuery", inline_query_id=query.id, **params)["description"]
    assert query.answer is None


def test_an_inline_message_takes_a_stored_photo_but_no_upload(api, call):
    ann = api.user()
    query = ann.type_inline("fv")
    result = article(reply_markup=keyboard(callback_data="chart"))
    call("answerInlineQuery", inline_query_id=query.id, results=[result])
    message = ann.choose(query)
    target = {
        "inline_message_id": api.updates.pending[-1]["chosen_inline_result"]["inline_message_id"]
    }
    upload = json.dumps({"type": "photo", "media": "attach://photo"})
    assert (
        "Invalid message" in call("editMessageMedia", png(), **target, media=upload)["description"]
    )
    file_id = call("sendPhoto", png(), chat_id=api.channel().id)["result"]["photo"][0]["file_id"]
    assert (
        call("editMessageMedia", **target, media={"type": "photo", "media": file_id})["result"]
        is True
    )
    assert (message.photo.id, message.buttons) == (file_id, [])


def test_a_query_is_answered_once_and_in_time(api, call):
    ann = api.user()
    message = ann.say("hello")
    press, late = ann.press(message, data="a"), ann.press(message, data="a")
    late.expired = True
    assert not call("answerCallbackQuery", callback_query_id=press.id, text="x" * 201)["ok"]
    assert call("answerCallbackQuery", callback_query_id=press.id)["ok"]
    for query in press, late:
        assert "too old" in call("answerCallbackQuery", callback_query_id=query.id)["description"]


def test_a_guest_gets_one_reply_and_cannot_send(api, call):
    query = api.user().mention_as_guest("@tvm_test_bot fv")
    assert call("sendMessage", chat_id=query.mention.chat.id, text="a")["error_code"] == 403
    assert call("answerGuestQuery", guest_query_id=query.id, result=article())["ok"]
    assert not call("answerGuestQuery", guest_query_id=query.id, result=article())["ok"]
    assert query.mention.replies == [query.message]


def test_a_chat_can_shut_the_bot_or_its_photos_out(api, call):
    ann, group = api.user(), api.group()
    ann.chat.blocked, group.photos_allowed = True, False
    assert "blocked" in call("sendMessage", chat_id=ann.id, text="a")["description"]
    assert "not enough rights" in call("sendPhoto", png(), chat_id=group.id)["description"]
    assert call("sendMessage", chat_id=group.id, text="a")["ok"]


def test_a_migrated_group_names_its_successor(api, call):
    group = api.group(supergroup=False)
    supergroup = api.migrate(group)
    response = call("sendMessage", chat_id=group.id, text="a")
    assert response["parameters"] == {"migrate_to_chat_id": supergroup.id}


def test_files_download_up_to_twenty_megabytes(api, call):
    ann = api.user()
    small = ann.send_file("a.csv", b"1,2").document
    huge = ann.send_file("b.csv", b"1", size=20 * 2**20 + 1).document
    path = call("getFile", file_id=small.id)["result"]["file_path"]
    assert httpx.get(f"{api.url}/file/bot{api.token}/{path}", trust_env=False).content == b"1,2"
    assert "too big" in call("getFile", file_id=huge.id)["description"]


def test_a_bad_command_an_unknown_method_and_a_wrong_token_are_refused(api, call):
    call("setMyCommands", commands=[{"command": "FV", "description": "Future value"}])
    call("sendTelepathy")
    api.token = "1:another"
    call("getMe")
    assert [refusal.status for refusal in api.refusals] == [400, 404, 401]
