"""`tvmbot backup FILE`: a consistent copy of the database, safe to take while the bot runs."""

import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from tvmbot.bot.config import ConfigError, load


def run(target: Path) -> int:
    try:
        database = load().database
        if not database.exists():
            return _fail(
                f"There is no database at {database.absolute()}. "
                "Set TVMBOT_DATA_DIR to the folder that the bot uses."
            )
        if target.exists():
            return _fail(f"{target} already exists. Name a new file for the backup.")
        if not target.parent.is_dir():
            return _fail(f"There is no folder {target.parent}. Create it first.")
        _copy(database, target)
    except ConfigError as error:
        return _fail(str(error))
    except (OSError, sqlite3.Error) as error:
        return _fail(f"Could not back up {database} to {target}: {error}")
    print(f"Backed up {database} to {target} ({target.stat().st_size:,} bytes).")
    return 0


def _copy(database: Path, target: Path) -> None:
    """The target appears only once it is whole and checked, and only its owner can read it."""
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".tvmbot-backup-") as folder:
        draft = Path(folder, "draft")
        draft.touch(mode=0o600)
        with (
            closing(sqlite3.connect(f"{database.resolve().as_uri()}?mode=ro", uri=True)) as live,
            closing(sqlite3.connect(draft)) as copy,
        ):
            # The backup would retry a locked database for ever; this read gives up and says so.
            live.execute("BEGIN")
            live.execute("SELECT count(*) FROM sqlite_master").fetchone()
            live.backup(copy)
            # Out of WAL mode, the copy is one file that opens on read-only media too.
            copy.execute("PRAGMA journal_mode = DELETE")
            (verdict,) = copy.execute("PRAGMA integrity_check(1)").fetchone()
        if verdict != "ok":
            raise sqlite3.DatabaseError(f"the database is damaged ({verdict.splitlines()[-1]})")
        draft.replace(target)


def _fail(reason: str) -> int:
    print(reason, file=sys.stderr)
    return 1
