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
    #: The strength of an area's tint.
    fill: float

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


LIGHT = Theme(
    background=_rgb("FFFFFF"),
    ink=_rgb("16202A"),
    muted=_rgb("515D69"),
    grid=_rgb("E2E6EA"),
    series=tuple(map(_rgb, ("0072B2", "E69F00", "009E73", "CC79A7", "56B4E9", "D55E00", "5B6570"))),
    fill=0.48,
)
DARK = Theme(
    background=_rgb("17212B"),
    ink=_rgb("F3F6F8"),
    muted=_rgb("AAB6C2"),
    grid=_rgb("2E3B48"),
    series=tuple(map(_rgb, ("56B4E9", "E69F00", "009E73", "CC79A7", "F0E442", "D55E00", "C5CED6"))),
    fill=0.74,
)
