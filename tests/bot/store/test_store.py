import asyncio
import sqlite3
import time
from contextlib import closing
from pathlib import Path

import pytest

from tvmbot.bot.question import FileRef, Question
from tvmbot.bot.store import Pending, Reply, ReplyKind, Store, UnusableDatabase, schema
from tvmbot.model.preferences import DEFAULTS, Preferences

FIXTURES = Path(__file__).with_name("fixtures")
DAY = 86_400
run = asyncio.run


@pytest.fixture
def path(tmp_path):
    return tmp_path / "new folder" / "tvmbot.sqlite3"


@pytest.fixture
def store(path):
    with closing(Store(path)) as opened:
        yield opened


def restore(path, version):
    path.parent.mkdir()
    with closing(sqlite3.connect(path)) as db:
        db.executescript((FIXTURES / f"schema-{version}.sql").read_text())


def layout(path):
    with closing(sqlite3.connect(path)) as db:
        names = db.execute("SELECT type, name FROM sqlite_master").fetchall()
        return {name: db.execute(f"PRAGMA {kind}_info({name})").fetchall() for kind, name in names}


def test_a_new_database_is_private_and_in_wal_mode(store, path):
    with closing(sqlite3.connect(path)) as db:
        assert db.execute("PRAGMA journal_mode").fetchone() == ("wal",)
    assert path.stat().st_mode & 0o077 == 0


@pytest.mark.parametrize("version", range(1, len(schema.MIGRATIONS) + 1))
def test_every_released_schema_opens_with_its_data_and_todays_layout(path, tmp_path, version):
    restore(path, version)
    with closing(Store(path)) as store, closing(Store(tmp_path / "today")):
        euros = Preferences(currency="EUR", locale="de_DE", due=True)
        assert run(store.preferences(-100)) == euros
        assert run(store.pending()) == [Pending(8, 5, {"update_id": 8}, attempts=1)]
        reply = run(store.reply_to(-100, 10))
        assert reply == Reply(-100, 11, 11, None, ReplyKind.ANSWER, "AAAAAAAAAAAAAAAA", 5, 10, "d")
        question = Question("irr", euros, FileRef("file-1", "flows.csv"))
        assert run(store.question(reply.question_key, -100)) == question
        assert run(store.recent_questions(5, 3)) == ["fv 1000 5% 3y"]
    assert layout(path) == layout(tmp_path / "today")


def test_a_migration_that_fails_leaves_the_old_version_whole(path, monkeypatch):
    restore(path, 1)
    before = layout(path)
    monkeypatch.setattr(schema, "MIGRATIONS", (*schema.MIGRATIONS, "DROP TABLE settings; oops"))
    with pytest.raises(UnusableDatabase):
        Store(path)
    assert layout(path) == before


def test_a_newer_database_is_refused_untouched(path):
    restore(path, 1)
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA user_version = 99")
    before = path.read_bytes()
    with pytest.raises(UnusableDatabase, match="newer tvmbot"):
        Store(path)
    assert path.read_bytes() == before and list(path.parent.iterdir()) == [path]


def test_a_file_that_is_no_database_is_refused_untouched(tmp_path):
    (tmp_path / "notes").write_text("not a database " * 20)
    with pytest.raises(UnusableDatabase, match="backup"):
        Store(tmp_path / "notes")
    assert (tmp_path / "notes").read_text() == "not a database " * 20


def test_rows_expire_on_the_stated_days_and_settings_stay(store, monkeypatch):
    (key,) = run(store.save_questions(5, [Question("fv 1 5% 3y", DEFAULTS)]))
    run(store.save_reply(Reply(5, 2, 2, None, ReplyKind.ANSWER, key, 5)))
    run(store.change_preferences(5, due=True))
    run(store.accept([Pending(1, 5, {})]))
    started = time.time()

    def kept_after(days):
        monkeypatch.setattr(time, "time", lambda: started + days * DAY)
        run(store.expire())
        reads = (store.pending(), store.question(key, 5), store.reply_in(5, 2))
        return [bool(run(read)) for read in reads]

    assert kept_after(1.99) == [True, True, True]
    assert kept_after(2.01) == kept_after(29.99) == [False, True, True]
    assert kept_after(30.01) == [False, False, False]
    assert run(store.preferences(5)).due


def test_an_update_finished_during_a_lock_is_marked_later(store, path):
    run(store.accept([Pending(1, 5, {}), Pending(2, 5, {})]))
    with closing(sqlite3.connect(path)) as rival:
        rival.execute("BEGIN EXCLUSIVE")
        run(store.finish(1))
        assert run(store.accept([Pending(1, 5, {}), Pending(3, 5, {})])) == {1}
    run(store.finish(2))
    assert run(store.pending()) == []
