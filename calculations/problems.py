"""Faults in a request, of any family."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from calculations.checks import Remark, fail

Ranges = Mapping[str, tuple[float, float]]


class Problem(NamedTuple):
    """A fault at a field of a request, or of the stage or shaft with this index."""

    field: str
    remark: Remark
    stage: int | None = None


class InvalidRequestError(ValueError):
    def __init__(self, problems: list[Problem]) -> None:
        super().__init__(", ".join(f"{p.field}: {p.remark.code}" for p in problems))
        self.problems = problems


def outside(value: float, limits: tuple[float, float]) -> Remark | None:
    low, high = limits
    return None if low <= value <= high else fail("out_of_range", value=value, low=low, high=high)


def out_of_range(request: object, ranges: Ranges) -> Iterator[Problem]:
    values = vars(request)
    for name, limits in ranges.items():
        if values[name] is not None and (remark := outside(values[name], limits)):
            yield Problem(name, remark)
