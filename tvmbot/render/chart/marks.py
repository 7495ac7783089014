"""Labelled points. Each label takes the nearest free place, off the curves where it can."""

from typing import NamedTuple

import numpy as np

from tvmbot.model.chart import Mark
from tvmbot.render.chart.canvas import Box, Canvas, Floats
from tvmbot.render.chart.frame import Frame
from tvmbot.render.chart.layers import Layer
from tvmbot.render.chart.lettering import Font, Label, fitted, label
from tvmbot.render.chart.theme import Colour, Theme

_FONTS = (Font(34, bold=True), Font(28, bold=True))
_GUTTER_FONT = Font(30, bold=True)
_WIDEST_GUTTER = 380
_MOST_IN_GUTTER = 7
_LEADER = 40
_MOST_LABELS = 12
_DOT = 10
_PADDING = 10
_OVERHANG = 24
#: Best first: above, then the corners, the sides and below.
_DIRECTIONS = np.array([(0, -1), (1, -1), (-1, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (0, 1)])
_DISTANCES = np.array([16, 40, 70, 110, 160, 220, 290])
#: Hiding a point of a curve is as bad as lying this many pixels further from the mark.
_COST_OF_HIDING = 12


class _Point(NamedTuple):
    x: float
    y: float
    text: str
    colour: Colour


def end_marks(marks: list[Mark], layers: list[Layer]) -> list[Mark]:
    """The marks to list beside the plot: those where several curves end together."""
    if not layers or any(layer.shape == "bars" for layer in layers):
        return []
    end = max(layer.x.max() for layer in layers)
    ends = [mark for mark in marks if mark.x >= end and mark.label]
    fit = 2 <= len(ends) <= _MOST_IN_GUTTER and gutter_width(ends) <= _WIDEST_GUTTER
    return ends if fit else []


def gutter_width(ends: list[Mark]) -> int:
    return max((label(mark.label, _GUTTER_FONT).width + _LEADER for mark in ends), default=0)


def paint_marks(
    canvas: Canvas,
    marks: list[Mark],
    ends: list[Mark],
    layers: list[Layer],
    frame: Frame,
    theme: Theme,
) -> None:
    points = {
        mark: _Point(
            frame.x(mark.x), frame.y(mark.y), mark.label, _colour(mark, layers, frame, theme)
        )
        for mark in marks
    }
    if len(ends) * _GUTTER_FONT.height > frame.box.height:
        ends = []
    _list_beside(canvas, [points[mark] for mark in ends], frame.box, theme)
    loose = [point for mark, point in points.items() if mark not in ends][:_MOST_LABELS]
    left, top, right, bottom = frame.box
    room = Box(left + 4, top, right if ends else right + _OVERHANG, bottom - 4)
    tags = _find_places(loose, list(points.values()), layers, frame, room) if loose else []
    for point, _, box in tags:
        x, y = np.clip((point.x, point.y), box[:2], box[2:])
        canvas.line((point.x, x), (point.y, y), point.colour, 2)
    for point in points.values():
        canvas.dot(point.x, point.y, _DOT + 3, theme.background)
        canvas.dot(point.x, point.y, _DOT, point.colour)
    for point, text, box in tags:
        canvas.rounded(box, 10, point.colour)
        inside = Box(box.left + 2, box.top + 2, box.right - 2, box.bottom - 2)
        canvas.rounded(inside, 8, theme.background)
        canvas.write(text, box.left + _PADDING, box.top + 3, theme.ink)


def _colour(mark: Mark, layers: list[Layer], frame: Frame, theme: Theme) -> Colour:
    """That of the curve that passes closest, if one passes through the mark."""
    misses = [
        (abs(frame.y(float(np.interp(mark.x, layer.x, layer.y))) - frame.y(mark.y)), layer.colour)
        for layer in reversed(layers)
        if layer.x[0] <= mark.x <= layer.x[-1]
    ]
    return min([*misses, (4.0, theme.ink)], key=lambda miss: miss[0])[1]


def _list_beside(canvas: Canvas, points: list[_Point], plot: Box, theme: Theme) -> None:
    if not points:
        return
    points = sorted(points, key=lambda point: point.y)
    half = _GUTTER_FONT.height / 2
    pitch = min(_GUTTER_FONT.height + 6, plot.height // len(points))
    # Push crowded labels down, then back up where that takes them below the plot.
    steps = pitch * np.arange(len(points))
    wanted = np.maximum([round(point.y) for point in points], round(plot.top + half)) - steps
    lowest = int(plot.bottom - half) - steps[-1]
    middles = np.minimum(np.maximum.accumulate(wanted), lowest) + steps
    for point, middle in zip(points, middles.tolist(), strict=True):
        left = plot.right + _LEADER
        canvas.line((point.x, left - 16, left - 6), (point.y, middle, middle), point.colour, 3)
        canvas.write(label(point.text, _GUTTER_FONT), left, middle - half, theme.ink)


def _find_places(
    points: list[_Point], dots: list[_Point], layers: list[Layer], frame: Frame, room: Box
) -> list[tuple[_Point, Label, Box]]:
    """A label that has no free place is left out; its dot stays."""
    taken = [Box(dot.x - _DOT, dot.y - _DOT, dot.x + _DOT, dot.y + _DOT) for dot in dots]
    curve_x, curve_y = _outline(layers, frame)
    fonts = _FONTS if len(points) <= 3 else _FONTS[1:]
    tags = []
    for point in points:
        for text in fitted(point.text, fonts, room.width * 0.8):
            boxes = _candidates(point, text.width + 2 * _PADDING, text.height + 6, room)
            left, top, right, bottom = boxes.T[..., None]
            others = np.array(taken).T + np.array([[-3], [-3], [3], [3]])
            clashes = (left < others[2]) & (right > others[0])
            clashes &= (top < others[3]) & (bottom > others[1])
            hides = (left < curve_x) & (curve_x < right) & (top < curve_y) & (curve_y < bottom)
            nearest = np.clip((point.x, point.y), boxes[:, :2], boxes[:, 2:])
            cost = np.hypot(*(nearest - (point.x, point.y)).T) + np.arange(len(boxes)) * 0.5
            cost += _COST_OF_HIDING * hides.sum(axis=1)
            cost[clashes.any(axis=1)] = np.inf
            if np.isfinite(cost.min()):
                taken.append(Box(*boxes[cost.argmin()].tolist()))
                tags.append((point, text, taken[-1]))
    return tags


def _candidates(point: _Point, width: int, height: int, room: Box) -> Floats:
    """Boxes in rings around the point, each moved inside the room."""
    size = np.array([width, height])
    offsets = _DIRECTIONS * (size / 2 + _DISTANCES[:, None, None])
    corners = np.array([point.x, point.y]) + offsets.reshape(-1, 2) - size / 2
    corners = np.clip(corners, room[:2], np.array(room[2:]) - size).round()
    return np.hstack((corners, corners + size))


def _outline(layers: list[Layer], frame: Frame) -> tuple[Floats, Floats]:
    """Points about 20 pixels apart along everything that is drawn."""
    xs, ys = [np.empty(0)], [np.empty(0)]
    for layer in layers:
        x, y = frame.x(layer.x), frame.y(layer.y)
        if layer.shape == "bars":
            x = np.repeat(x, 3)
            y = np.column_stack((frame.y(layer.base), y, frame.y(layer.base))).ravel()
        travelled = np.concatenate(([0], np.hypot(np.diff(x), np.diff(y)).cumsum()))
        stops = np.linspace(0, travelled[-1], min(int(travelled[-1] / 20) + 1, 300))
        xs.append(np.interp(stops, travelled, x))
        ys.append(np.interp(stops, travelled, y))
    return np.concatenate(xs), np.concatenate(ys)
