"""A checked question about a rate alone."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from tvmbot.engine.rates import YEARLY, Compounding, Rate


@dataclass(frozen=True)
class RateQuestion:
    #: "real" takes inflation out of the rate; "nominal" adds it to a real rate.
    ask: Literal["convert", "real", "nominal"]
    rate: Rate
    target: Compounding = YEARLY
    inflation: Decimal = Decimal(0)
    #: Taken off a nominal rate before inflation.
    fee: Decimal = Decimal(0)
    tax: Decimal = Decimal(0)
