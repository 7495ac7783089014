"""Pieces of live spreadsheet formulas that plans, loans and rates share."""

from tvmbot.engine.exact import decimal
from tvmbot.engine.rates import Compounding
from tvmbot.model.table import Cell

SOLVED_BY_THE_BOT = (
    "No spreadsheet function solves this, so the bot's result is an input here. "
    "After changing another input, use Goal Seek on it."
)


def growth(kind: Compounding, rate: str, times: str, years: str) -> str:
    """What 1 grows to; `times` is how often a year a periodic rate compounds."""
    if isinstance(kind, str):
        return f"EXP({rate}*({years}))" if kind == "continuous" else f"(1+{rate}*({years}))"
    return f"(1+{rate}/{times})^({times}*({years}))"


def yearly_rate(kind: Compounding, times: str, grown: str, years: str) -> str:
    """The rate at which 1 becomes `grown`."""
    if isinstance(kind, str):
        return f"LN({grown})/({years})" if kind == "continuous" else f"(({grown})-1)/({years})"
    return f"{times}*(({grown})^(1/({times}*({years})))-1)"


def counter(count: str) -> str:
    """0, 1, 2… as an array of `count` numbers, for SUMPRODUCT."""
    return f'(ROW(INDIRECT("1:"&MAX({count},1)))-1)'


def compounding_input(
    name: str, kind: Compounding, label: str = "Compoundings a year"
) -> list[Cell]:
    return [] if isinstance(kind, str) else [Cell(name, label, decimal(kind), "number")]
