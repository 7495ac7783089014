"""Pixels as a palette PNG, which has a quarter of the bytes to compress.

A chart is mostly long runs of one colour, so the palette is worked out on the runs.
"""

from io import BytesIO

import numpy as np
from numpy.typing import NDArray
from PIL import Image

_EXACT_COLOURS = 32
_BLENDS = 256 - _EXACT_COLOURS


def encode(pixels: NDArray[np.uint8]) -> bytes:
    height, width, _ = pixels.shape
    words = pixels.view(np.uint32).ravel()
    starts = np.flatnonzero(np.concatenate(([True], words[1:] != words[:-1])))
    lengths = np.diff(starts, append=words.size)
    colours, of_run = np.unique(words[starts], return_inverse=True)
    palette, entries = _palette(colours, np.bincount(of_run, lengths))
    picture = Image.fromarray(np.repeat(entries[of_run], lengths).reshape(height, width))
    picture.putpalette(palette.tobytes())
    file = BytesIO()
    picture.save(file, "PNG", compress_level=1)
    return file.getvalue()


def _palette(
    colours: NDArray[np.uint32], pixel_counts: NDArray[np.intp]
) -> tuple[NDArray[np.uint8], NDArray[np.uint8]]:
    """The palette, and each colour's entry. Fills stay exact; the blends at edges are merged."""
    rgb = colours.view(np.uint8).reshape(-1, 4)[:, :3]
    merged = Image.fromarray(rgb[None]).quantize(_BLENDS, Image.Quantize.FASTOCTREE)
    blends = np.array(merged.getpalette(), np.uint8).reshape(-1, 3)[:_BLENDS]
    commonest = np.argsort(pixel_counts)[-_EXACT_COLOURS:]
    entries = np.array(merged)[0]
    entries[commonest] = len(blends) + np.arange(commonest.size)
    return np.concatenate((blends, rgb[commonest])), entries
