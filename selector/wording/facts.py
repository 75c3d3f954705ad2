"""Labelled values, as pages and data sheets list them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calculations.units import quantity_of
from selector.wording.display import Display


class Fact(NamedTuple):
    label: str
    value: str
    symbol: str = ""


def given(value: float, name: str, d: Display) -> str:
    """An input value. In US units the metric one follows, as the calculation uses that."""
    quantity = quantity_of(name)
    if d.system == "us" and quantity.us is not quantity.metric:
        return f"{d.amount(value, name)} ({d.exact(value)}\u00a0{quantity.metric.symbol})"
    return d.exact_amount(value, quantity)


def rough(value: float, name: str, d: Display, low: float | None = None) -> str:
    """To three digits, with its unit. With `low`, the range from there.

    >>> from selector.wording.display import display
    >>> rough(2_013_740, "rad", display("en", "metric"), 1_006_870).split()
    ['1', '010', '000', '…', '2', '010', '000', 'Nm/rad']
    """
    factor = quantity_of(name).unit(d.system).factor
    ends = (d.exact(float(f"{end / factor:.3g}")) for end in (low or value, value))
    return f"{' … '.join(dict.fromkeys(ends))}\u00a0{d.unit(name)}".strip()


def scope_facts(assumed: Iterable[str], unchecked: Iterable[str], d: Display) -> list[Fact]:
    """What a verdict covers, from two lists of phrases."""
    lists = (d.gettext("Assumed"), assumed), (d.gettext("Not checked"), unchecked)
    return [Fact(label, f"{text}.") for label, phrases in lists if (text := "; ".join(phrases))]


def with_assumed(scope: Sequence[Fact], phrases: Sequence[str], d: Display) -> list[Fact]:
    """The facts of `scope_facts`, with more assumptions in front."""
    label = d.gettext("Assumed")
    own = [fact.value.removesuffix(".") for fact in scope if fact.label == label]
    return scope_facts([*phrases, *own], [], d) + [fact for fact in scope if fact.label != label]
