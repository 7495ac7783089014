"""Colours. Those of the series are Okabe and Ito's, which colour-blind readers can tell apart."""

from dataclasses import dataclass

Colour = tuple[int, int, int]


@dataclass(frozen=True)
class Theme:
    background: Colour
    ink: Colour
    muted: Colour
    grid: Colour
    series: tuple[Colour, ...]

    def tint(self, colour: Colour, strength: float) -> Colour:
        """The colour thinned with the background."""
        red, green, blue = (
            round(back + (front - back) * strength)
            for front, back in zip(colour, self.background, strict=True)
        )
        return red, green, blue


def _rgb(code: str) -> Colour:
    red, green, blue = bytes.fromhex(code)
    return red, green, blue


def _theme(background: str, ink: str, muted: str, grid: str, series: str) -> Theme:
    colours = tuple(map(_rgb, series.split()))
    return Theme(_rgb(background), _rgb(ink), _rgb(muted), _rgb(grid), colours)


LIGHT = _theme(
    background="FFFFFF",
    ink="16202A",
    muted="515D69",
    grid="E2E6EA",
    series="0072B2 E69F00 009E73 CC79A7 56B4E9 D55E00 5B6570",
)
DARK = _theme(
    background="17212B",
    ink="F3F6F8",
    muted="AAB6C2",
    grid="2E3B48",
    series="56B4E9 E69F00 009E73 CC79A7 F0E442 D55E00 C5CED6",
)
