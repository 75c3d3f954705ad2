"""A check written out with its formula and figures, so that it can be recomputed by hand."""

from typing import NamedTuple

from calculations.checks import Check
from calculations.records import Place
from calculations.units import quantity_of
from selector.wording.display import Display, display
from selector.wording.labels import CHECK_UNITS

_BROKEN = {"<": "≥", ">": "≤", "≤": ">", "≥": "<"}


class Worked(NamedTuple):
    """One row of the printed calculation. `check` is None for an intermediate result."""

    title: str
    page: Place
    lines: list[str]
    conditions: list[str]
    check: Check | None


class Writer:
    """Writes a calculation down. Numbers go in metric; in US units a result is given in both."""

    def __init__(self, d: Display) -> None:
        self.d, self.metric = d, display(d.language, "metric")

    def n(self, value: float | None) -> str:
        """A number as it is inserted."""
        assert value is not None
        return self.d.exact(value, digits=6)

    def result_in(self, value: float | None, unit: str) -> str:
        quantity, text = quantity_of(unit), self.metric.amount(value, unit)
        converts = self.d.system == "us" and quantity.us is not quantity.metric
        return f"{text} = {self.d.amount(value, unit)}" if converts else text

    def condition(
        self, left: tuple[str, float], relation: str, right: tuple[str, float], unit: str
    ) -> str:
        """A comparison as text. If `relation` does not hold, its opposite is printed."""
        a, b = round(left[1], 9), round(right[1], 9)
        holds = {"<": a < b, ">": a > b, "≤": a <= b, "≥": a >= b}[relation]
        sides = (
            f"{symbol} = {self.d.amount(value, unit)}".removeprefix(" = ")
            for symbol, value in (left, right)
        )
        return f" {relation if holds else _BROKEN[relation]} ".join(
            side.replace(" ", "\u00a0") for side in sides
        )

    def against_limit(self, check: Check, symbol: str, relation: str, limit: str) -> list[str]:
        if check.value is None or check.limit is None:
            return []
        unit = CHECK_UNITS[check.name]
        return [self.condition((symbol, check.value), relation, (limit, check.limit), unit)]
