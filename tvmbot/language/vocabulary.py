"""The declared words, loaded from the TOML files of `grammar/`."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from fractions import Fraction
from functools import cache

from tvmbot.language.cues import BINDING, Cue
from tvmbot.language.currencies import CURRENCIES
from tvmbot.language.grammars import grammar_text

#: The lists of filler that hold nouns.
THINGS = ("money_things", "goods_and_places", "occupations", "things", "roles")

_ENDINGS = (
    *(("s", ""), ("es", ""), ("ies", "y")),
    *(("ed", ""), ("ed", "e"), ("ing", ""), ("ing", "e")),
)


@dataclass(eq=False, slots=True)
class Entry:
    """All that one word, or one run of words, can mean."""

    cues: frozenset[Cue] = frozenset()
    #: The lists under [words] that hold it, and the name of their file.
    lists: frozenset[str] = frozenset()
    #: Its values under the tables that have them, such as {"units": (12,)}.
    values: dict[str, tuple[Fraction, ...]] = field(default_factory=dict)
    currency: str | None = None


@dataclass(frozen=True)
class Vocabulary:
    entries: dict[str, Entry]
    #: Every run of words that a longer entry starts with.
    beginnings: frozenset[str]

    def inflected(self, word: str) -> Entry | None:
        """The entry of a harmless word or a hint that `word` is a regular form of."""
        for stem in _stems(word):
            entry = self.entries.get(stem)
            if not entry or entry.values or entry.currency or "unsupported" in entry.lists:
                continue
            if BINDING.isdisjoint(entry.cues - {Cue.PERSON}):
                return entry
        return None


def _stems(word: str) -> Iterator[str]:
    for ending, restored in _ENDINGS:
        stem = word.removesuffix(ending)
        if 2 < len(stem) < len(word):
            yield stem + restored


def in_background(word: str) -> Entry | None:
    return next(filter(None, map(background().get, (word, *_stems(word)))), None)


@cache
def background() -> dict[str, Entry]:
    entries: dict[str, Entry] = {}
    for kind, words in tomllib.loads(grammar_text("background.toml")).items():
        person, filler = (
            Entry(frozenset({Cue.PERSON})),
            Entry(lists=frozenset({kind, "filler", "background"})),
        )
        entries |= dict.fromkeys(words.split(), person if kind == "names" else filler)
    return entries


@cache
def vocabulary() -> Vocabulary:
    entries: dict[str, Entry] = {}

    def listed(words: str) -> Iterator[Entry]:
        for word in words.split(","):
            yield entries.setdefault(" ".join(word.split()), Entry())

    for name in ("vocabulary", "filler"):
        for table, lists in tomllib.loads(grammar_text(f"{name}.toml")).items():
            for key, words in lists.items():
                cues = frozenset({Cue(key)} if table == "cues" else ())
                for entry in listed(words):
                    if cues:
                        entry.cues |= cues
                    elif table == "words":
                        entry.lists |= {key, name}
                    else:
                        entry.values[table] = tuple(map(Fraction, key.split()))
    for spelling, code in CURRENCIES.items():
        entries.setdefault(spelling, Entry()).currency = code
    runs = (spelling.split() for spelling in entries if " " in spelling)
    beginnings = {" ".join(run[:length]) for run in runs for length in range(1, len(run))}
    return Vocabulary(entries, frozenset(beginnings))


def near_spellings(word: str) -> list[str]:
    """The declared words that `word` may be a slip for, likeliest first."""
    if len(word) > 24:
        return []
    known = [
        spelling
        for spelling, entry in vocabulary().entries.items()
        if abs(len(spelling) - len(word)) <= 2 and "unsupported" not in entry.lists
    ]
    swapped = [spelling for spelling in known if sorted(spelling) == sorted(word)]
    return list(dict.fromkeys(swapped + get_close_matches(word, known, n=4, cutoff=0.66)))
