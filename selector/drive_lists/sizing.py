"""Sizes the rows of a drive list. Each is calculated as a wizard state."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from calculations.cardan.configuration import Configuration
from calculations.cardan.records import Catalog
from calculations.checks import Check, Remark, Verdict, fail
from calculations.numbers import UnreadableError, write_plain
from selector.cardan.fields import FIELDS, FLAGS, LENGTHS, MOVING, OWN_FACTOR
from selector.cardan.link import implied_modes
from selector.cardan.outcome import Outcome
from selector.drive_lists.meanings import MEANINGS
from selector.forms.state import State, clean
from selector.products.product import MAX_QUANTITY
from selector.spreadsheets.cells import decimal_mark, proven_marks, read_cell
from selector.spreadsheets.columns import Column, Layout, understand
from selector.spreadsheets.headings import Fit
from selector.spreadsheets.series import CellError
from selector.spreadsheets.workbook import Cell
from selector.uploads import fault_text
from selector.wording.display import Display

MAX_DRIVES = 20_000
ERROR = "error"

_EMPTY = ("", "-", "–", "—")
_LOADS = ("power_kw", "torque_nm")
_ANGLES = (
    ("angle_deg", "second_angle_deg"),
    ("horizontal_deg", "vertical_deg"),
    ("horizontal_offset_mm", "vertical_offset_mm"),
)
_SAME_THING = {"shocks": ("application_factor",), "application_factor": ("shocks",)} | {
    "angle_deg": (*(name for way in _ANGLES for name in way), *MOVING),
    "length_mm": MOVING,
}


class Sized(NamedTuple):
    """One row. `outcome` is None where it has `faults`. `state` holds what could be read of it."""

    number: int
    cells: Sequence[Cell]
    state: State
    quantity: int
    outcome: Outcome | None
    faults: Sequence[CellError]

    @property
    def verdict(self) -> str:
        return str(self.outcome.verdict) if self.outcome else ERROR

    @property
    def size(self) -> str:
        result = self.outcome and self.outcome.configuration
        return result.candidate.size.code if result and result.selection.recommended else ""

    @property
    def designation(self) -> str:
        return self.outcome.title if self.outcome and self.verdict != Verdict.FAIL else ""

    @property
    def governing(self) -> Check | None:
        result = self.outcome and self.outcome.configuration
        return _governing(result) if result else None

    def message(self, d: Display) -> str:
        if self.outcome is None:
            return " ".join(fault_text(fault, d) for fault in self.faults)
        result, texts = self.outcome.configuration, []
        if result and not result.selection.recommended:
            closest = d.gettext("Size %(size)s comes closest.") % {
                "size": result.candidate.size.code
            }
            texts.append(f"{d.gettext('No size serves')}. {closest}")
        remarks = (remark for _, remark in self.outcome.points)
        shown = (r for r in remarks if r.verdict is not Verdict.PASS or r.code == "far_too_large")
        return " ".join([*texts, *map(d.remark, shown)])


def _governing(result: Configuration) -> Check:
    """The most utilised check among those with the row's verdict."""
    checks = [check for check in result.checks.values() if check.verdict is result.verdict]
    if result.verdict is Verdict.PASS:
        # These do not decide which size is needed.
        checks = [
            check for check in checks if check.name not in ("length", "flange", "running", "stall")
        ]
    return max(checks, key=lambda check: check.utilisation or 0)


def understand_list(data: bytes, settled: Mapping[int, str]) -> Layout:
    layout = understand(data, MEANINGS, settled)
    used = layout.used
    speed = used.get("speed_rpm")
    geared = {"power_kw", "gear_ratio"} <= used.keys() and "motor_speed_rpm" not in used
    if speed and geared and speed.fit is Fit.VAGUE and not speed.doubt:
        return layout.doubting(speed, fail("column_which_speed"))
    return layout


class DriveList:
    """A list whose columns are clear. `constants` fill in what a row leaves empty.

    Raises `UnreadableError` for a file that cannot be sized at all.
    """

    def __init__(
        self, layout: Layout, catalog: Catalog, constants: Mapping[str, str], mark: str | None
    ) -> None:
        self.layout, self.catalog, self.constants = layout, catalog, constants
        self.columns, headings = layout.used, layout.table.headings
        if self.columns.keys().isdisjoint(_LOADS):
            raise UnreadableError(fail("no_load_column"))
        rows = (row for row in layout.table.rows() if row[1] != headings)
        self.rows = list(islice(rows, MAX_DRIVES + 1))
        if len(self.rows) > MAX_DRIVES:
            raise UnreadableError(fail("too_many_rows", most=MAX_DRIVES))
        if not self.rows:
            raise UnreadableError(fail("file_no_rows"))
        figures = [c.index for c in self.columns.values() if c.meaning and c.meaning.quantity]
        cells = (cells[index] for index in figures for _, cells in self.rows)
        self.mark = mark or decimal_mark(proven_marks(cells))
        # Most columns repeat a few values.
        self._text = lru_cache(4096)(self._read)

    def sized(self, start: int = 0, stop: int | None = None) -> Iterator[Sized]:
        return (self._size(*row) for row in self.rows[start:stop])

    def _size(self, number: int, cells: list[Cell]) -> Sized:
        if len(cells) > len(self.layout.columns):
            return Sized(number, cells, {}, 1, None, [CellError(fail("row_too_long"), number)])
        state, errors = State(), dict[str, Remark]()
        for name, column in self.columns.items():
            if (cell := cells[column.index]) not in _EMPTY:
                try:
                    state[name] = self._text(name, cell)
                except UnreadableError as error:
                    errors[name] = error.remark
        quantity = int(state.pop("quantity", 1))
        state = self._completed(state, errors)
        outcome = Outcome(state, self.catalog, all_sizes=False)
        # An unreadable cell also counts as missing; one message for it is enough.
        for name, remark in outcome.errors.items():
            if not (errors and remark.code == "required"):
                errors.setdefault(name, remark)
        faults = [self._fault(number, name, remark) for name, remark in errors.items()]
        return Sized(number, cells, state, quantity, None if faults else outcome, faults)

    def _read(self, name: str, cell: Cell) -> str:
        meaning, unit = self.columns[name].meaning, self.columns[name].unit
        assert meaning is not None
        text = clean(write_plain(cell) if isinstance(cell, float) else cell)
        if meaning.choices:
            if code := meaning.choice(text):
                return code
            raise UnreadableError(fail("unknown_choice", text=text, choices=tuple(meaning.choices)))
        if meaning.quantity is None:
            return text
        value = read_cell(cell, meaning.quantity, self.mark, unit)
        if name == "quantity" and not (value.is_integer() and 1 <= value <= MAX_QUANTITY):
            raise UnreadableError(fail("not_a_quantity", text=text, most=MAX_QUANTITY))
        return write_plain(value)

    def _completed(self, state: State, errors: dict[str, Remark]) -> State:
        """Adds constants and input modes, and reports a row that gives one thing in two ways."""
        for name, text in self.constants.items():
            if all(n not in state and n not in errors for n in (name, *_SAME_THING.get(name, ()))):
                state[name] = text
        for ways in (
            [(name,) for name in _LOADS],
            _ANGLES,
            [("shocks",), ("application_factor",)],
            [LENGTHS, MOVING],
            [_ANGLES[0] + _ANGLES[1], MOVING],
        ):
            given = [next(n for n in way if n in state) for way in ways if state.keys() & way]
            if len(given) > 1:
                errors[given[1]] = fail("conflict", other=self.columns[given[0]].name)

        for name in FLAGS:
            if state.pop(name, "") == "yes":
                state[name] = "1"
        geared = state.get("gear_ratio", "1") != "1"
        if "power_kw" in state and "speed_rpm" in state:
            if "motor_speed_rpm" in state:
                errors["speed_rpm"] = fail("conflict", other=self.columns["motor_speed_rpm"].name)
            else:
                state["motor_speed_rpm"] = state.pop("speed_rpm")
                state.pop("gear_ratio", None)
        elif "torque_nm" in state and geared:
            # The torque may be the motor's, which the gear would multiply.
            errors["gear_ratio"] = fail("torque_with_ratio")
        elif "torque_nm" in state and "speed_rpm" not in state and "motor_speed_rpm" in state:
            state["speed_rpm"] = state.pop("motor_speed_rpm")
        modes = implied_modes(state) | {"load_mode": "torque" if "torque_nm" in state else "power"}
        if "shocks" not in state:
            modes["shocks"] = OWN_FACTOR
        return modes | state

    def _fault(self, number: int, name: str, remark: Remark) -> CellError:
        column: Column | None = self.columns.get(name)
        if name == "motor_speed_rpm":
            column = column or self.columns.get("speed_rpm")
        if column is None and remark.code == "required":
            return CellError(fail("no_such_column", label=FIELDS[name].label), number)
        return CellError(
            fail("empty_cell") if remark.code == "required" else remark, number, column
        )
