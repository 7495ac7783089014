"""Finds the files of `grammar/`: inside the package once installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent


def grammar_text(name: str) -> str:
    folder = _PACKAGE / "grammar"
    if not folder.is_dir():
        folder = _PACKAGE.parent / "grammar"
    return (folder / name).read_text(encoding="utf-8")
