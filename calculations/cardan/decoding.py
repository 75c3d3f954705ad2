"""Checks whether a designation can be ordered. It says nothing of the load."""

from typing import NamedTuple

from calculations.cardan.designation import ShaftDesignation, YokeDesignation, read_designation
from calculations.cardan.length import order_remarks, slip_is_estimated, slip_mm
from calculations.cardan.records import Catalog, Size
from calculations.cardan.yokes import ChosenYoke, choose_yoke, pair_remarks
from calculations.checks import Remark, Verdict, confirm, fail, note, worst


class Decoded(NamedTuple):
    """`yokes` are left and right, or the one yoke. `size` is None where there is no such size."""

    designation: ShaftDesignation | YokeDesignation
    size: Size | None
    yokes: tuple[ChosenYoke, ...]
    slip_mm: float | None
    remarks: list[Remark]

    @property
    def verdict(self) -> Verdict:
        return worst(self.remarks)


def decode(text: str, catalog: Catalog) -> Decoded:
    """Raises `UnreadableError` for text that is no designation."""
    return check_designation(read_designation(text, catalog), catalog)


def check_designation(code: ShaftDesignation | YokeDesignation, catalog: Catalog) -> Decoded:
    named = (code.yoke,) if isinstance(code, YokeDesignation) else (code.left, code.right)
    size = catalog.sizes.get(code.size)
    if size is None:
        yokes = tuple(ChosenYoke(yoke, None, ()) for yoke in named)
        return Decoded(code, None, yokes, None, [_unknown_size(code.size, catalog)])

    yokes = tuple(choose_yoke(size, yoke) for yoke in named)
    if isinstance(code, YokeDesignation):
        return Decoded(code, size, yokes, None, list(yokes[0].remarks))

    of_yokes = pair_remarks(size, code.design, code.length_mm, *yokes)
    lengths = size.ranges.get(code.design)
    if lengths is None:
        special = confirm("special_has_no_tables", design=code.design)
        return Decoded(code, size, yokes, None, [special, *of_yokes])

    # A designation says nothing of balancing, so the lower limit for balanced shafts applies.
    remarks = order_remarks(lengths, code.length_mm, catalog.limits, code.unit, balanced=True)
    remarks += of_yokes
    slip = slip_mm(lengths, code.length_mm)
    if slip_is_estimated(lengths, code.length_mm):
        remarks.append(note("slip_estimated", slip_mm=slip, certain_mm=lengths.slip_at_min_mm))
    return Decoded(code, size, yokes, slip, remarks)


def _unknown_size(code: str, catalog: Catalog) -> Remark:
    for size in catalog.sizes.values():
        if size.old_series == code:
            return fail("old_series", text=code, size=size.code)
    return fail("no_such_size", text=code, sizes=tuple(catalog.sizes))
