"""Makes a decline a way forward: complete commands that can be answered."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from tvmbot.errors import Declined
from tvmbot.language.cues import BINDING, LISTING, Cue
from tvmbot.language.formula import is_formula
from tvmbot.language.scanner import scan
from tvmbot.language.vocabulary import near_spellings

_MOST_OFFERS = 4
_MOST_REPAIRS = 3
_LONGEST_REPAIRED = 400
_EXAMPLES = {
    Cue.NPV: "npv 10% -1000 300 400 500",
    Cue.IRR: "irr -1000 300 400 500",
    Cue.MIRR: "mirr -1000 300 400 500 finance 8% reinvest 5%",
    Cue.PAYBACK: "payback -1000 300 400 500",
    Cue.BOND: "bond 1000 coupon 5% semiannual 10y yield 6%",
    Cue.TERM: "how long loan 9000 paying 220 monthly 7%",
    Cue.LOAN: "loan 300k 6.5% 30y",
    Cue.PMT: "pmt 250000 6% 30y",
    Cue.PV: "pv 250000 in 10y at 4%",
    Cue.EFFECTIVE: "apy 6% quarterly",
    Cue.RATE: "rate 1000 to 2000 in 10y",
}
_FORMULA_EXAMPLE = "=PMT(6%/12, 30*12, -250000)"
_DEFAULT_EXAMPLE = "fv 3000 monthly 7% 25y"


def offers(declined: Declined, text: str, read: Callable[[str], str]) -> tuple[str, ...]:
    """`read` gives a command's reading, or raises `Declined`."""
    found = list(islice(_answerable(declined.suggestions, read), _MOST_OFFERS))
    if is_formula(text):
        return tuple(found) or (_FORMULA_EXAMPLE,)
    if not found and len(text) <= _LONGEST_REPAIRED:
        found = list(islice(_answerable(_repairs(text), read, or_offers=True), 2))
    pieces = scan(text)
    example = next(
        (text for cue, text in _EXAMPLES.items() if any(p.has(cue) for p in pieces)), None
    )
    return tuple(found) or (example or _DEFAULT_EXAMPLE,)


def _answerable(
    commands: Iterable[str], read: Callable[[str], str], *, or_offers: bool = False
) -> Iterator[str]:
    seen = set()
    for command in commands:
        try:
            readings = [read(command)]
        except Declined as declined:
            readings = list(_answerable(declined.suggestions[:1], read)) if or_offers else []
        for reading in readings:
            if reading not in seen:
                seen.add(reading)
                yield reading
        if seen and or_offers:
            return


def _repairs(text: str) -> Iterator[str]:
    """The text with its unknown words respelled, then without them, then up to the first."""
    if "=" in text and ")" in text:
        yield text[text.index("=") : text.rindex(")") + 1]  # A formula inside a sentence.
    strangers = [p for p in scan(text) if p.is_a_stranger or "unsupported" in p.entry.lists]
    if not strangers:
        return

    def with_words(words: Iterable[str]) -> str:
        result = text
        for piece, word in reversed(list(zip(strangers, words, strict=False))):
            result = f"{result[: piece.start]} {word} {result[piece.end :]}"
        return result

    if len(strangers) <= _MOST_REPAIRS and not any(piece.declared for piece in strangers):
        spellings = [near_spellings(piece.text) or [""] for piece in strangers]
        for rank in range(max(map(len, spellings))):
            yield with_words(words[min(rank, len(words) - 1)] for words in spellings)
        yield with_words("" for _ in strangers)
    yield text[: strangers[0].start]


def looks_like_a_question(text: str) -> bool:
    """Whether it has a question word, a percentage, a sum of money or nothing but a figure."""
    pieces = scan(text)
    numbers = any(piece.kind == "digits" for piece in pieces)
    telling = BINDING - {Cue.PERSON, Cue.STOP, Cue.DOWN, Cue.EXTRA, Cue.REAL, Cue.AGO, Cue.SIMPLE}
    strangers = sum(piece.is_a_stranger or "background" in piece.entry.lists for piece in pieces)
    if not numbers:
        settles_a_file = (
            any(piece.is_in("units") for piece in pieces) and pieces[-1].text == "first"
        )
        return settles_a_file or (
            not strangers and any(p.has(*telling, Cue.LOAN) or p.is_in("adverbs") for p in pieces)
        )
    monetary = any(
        p.has(*telling, *LISTING) or p.is_in("percents", "adverbs", "scales") or p.entry.currency
        for p in pieces
    )
    return monetary or not strangers
