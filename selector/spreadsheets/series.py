"""Whole columns of figures, for tables of up to a million rows.

Rows are read in blocks. A block of plain figures is converted at once; any other goes cell by cell
through the same reader as a typed number.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic_core import from_json

from calculations.checks import Remark, fail
from calculations.numbers import UnreadableError
from selector.spreadsheets.cells import decimal_mark, proven_marks, read_cell
from selector.spreadsheets.columns import Column
from selector.spreadsheets.stamps import Values, is_stamp, read_stamps
from selector.spreadsheets.tables import Columns, Table, trimmed
from selector.spreadsheets.workbook import Cell

_PLAIN = str.maketrans("", "", "0123456789.,+-eE \n'\u00a0\u202f")
_AMBIGUOUS = re.compile(r"[.,][0-9]{3}(?![0-9])")
_GROUP_MARKS = ".,' \u00a0\u202f"
_ZEROS = str.maketrans("123456789", "000000000")


class CellError(UnreadableError):
    """A fault in one row and, if it has one, in one column."""

    def __init__(self, remark: Remark, row: int, column: Column | None = None) -> None:
        super().__init__(remark)
        self.row, self.column = row, column


class Series(NamedTuple):
    """`numbers` are those of the rows. A column of time stamps has the shape of `read_stamps`."""

    numbers: NDArray[np.int64]
    values: dict[str, Values]


class _BothMarksError(Exception):
    pass


def holds_stamps(column: Column) -> bool:
    timed = column.meaning is not None and column.meaning.name.endswith("_s")
    return timed and any(is_stamp(str(cell)) for cell in column.samples[:1])


def read_series(
    table: Table,
    columns: Mapping[str, Column],
    fill: Mapping[str, float],
    mark: str | None,
    most: int,
) -> Series:
    """Metric values by the columns' names. `fill` stands in for empty cells.

    Without a `mark`, the file must show its decimal mark. Raises `UnreadableError`.
    """
    reader = _Reader(table, columns, fill, most)
    if mark:
        return reader.read(mark, sure=True)
    try:
        return reader.read(reader.mark(blocks=1), sure=False)
    except _BothMarksError:
        return reader.read(None, sure=True)
    except CellError as error:
        if error.remark.code != "ambiguous_cell" or not (mark := reader.mark(blocks=None)):
            raise
        return reader.read(mark, sure=True)


class _Reader:
    def __init__(
        self, table: Table, columns: Mapping[str, Column], fill: Mapping[str, float], most: int
    ) -> None:
        self.table, self.columns, self.fill, self.most = table, columns, fill, most
        self.stamped = {name for name, column in columns.items() if holds_stamps(column)}

    def mark(self, blocks: int | None) -> str | None:
        indices = [c.index for name, c in self.columns.items() if name not in self.stamped]
        marks: set[str] = set()
        for _, block in islice(self._blocks(), blocks):
            marks |= proven_marks(cell for index in indices for cell in block[index])
        return decimal_mark(marks)

    def read(self, mark: str | None, *, sure: bool) -> Series:
        kept, count = [], 0
        parts: dict[str, list[Values]] = {name: [] for name in self.columns}
        for numbers, block in self._blocks():
            if (count := count + len(numbers)) > self.most:
                raise UnreadableError(fail("too_many_rows", most=self.most))
            kept.append(numbers)
            for name, column in self.columns.items():
                cells = block[column.index]
                if name in self.stamped:
                    parts[name].append(_stamps(cells, numbers, column))
                    continue
                values = _at_once(cells, column, mark)
                if values is None:
                    if mark and not sure and proven_marks(cells) - {mark}:
                        raise _BothMarksError
                    values = _one_by_one(cells, numbers, column, mark, self.fill.get(name))
                parts[name].append(values)
        if not count:
            raise UnreadableError(fail("file_no_rows"))
        joined = {name: np.concatenate(parts.pop(name)) for name in self.columns}
        return Series(np.concatenate(kept), joined)

    def _blocks(self) -> Iterator[tuple[NDArray[np.int64], Columns]]:
        """Without empty rows and repeated headings."""
        headings, probe = self.table.headings, next(iter(self.columns.values())).index
        for first, block in self.table.blocks():
            cells, beyond = block[probe], block[len(headings) :]
            if not ("" in cells or headings[probe] in cells or any(set(c) != {""} for c in beyond)):
                yield np.arange(first, first + len(cells)), block
            elif kept := dict(self._tidied(block, first)):
                yield np.array(list(kept)), list(zip(*kept.values(), strict=True))

    def _tidied(self, block: Columns, first: int) -> Iterator[tuple[int, list[Cell]]]:
        headings = self.table.headings
        for number, row in enumerate(zip(*block, strict=True), first):
            cells = trimmed(row)
            if len(cells) > len(headings):
                raise CellError(fail("row_too_long"), number)
            if cells and cells != headings:
                yield number, cells + [""] * (len(headings) - len(cells))


def _at_once(cells: Sequence[Cell], column: Column, mark: str | None) -> Values | None:
    """Converts a whole column at once. None unless every cell is a plain, clear figure."""
    try:
        text = "\n".join(cells)  # type: ignore[arg-type]
    except TypeError:
        if any(isinstance(cell, str) for cell in cells):
            return None
        values = np.array(cells)
    else:
        plain = _with_point(text, mark)
        if plain is None or plain.count("\n") != len(cells) - 1:
            return None
        try:
            values = _floats(plain, len(cells))
        except ValueError:
            return None
    if column.unit and column.unit.factor != 1:
        with np.errstate(over="ignore"):
            values *= column.unit.factor
    return values if np.isfinite(values).all() else None


def _floats(lines: str, count: int) -> Values:
    """Most figures are valid JSON, whose parser is three times as fast as `float`."""
    try:
        return np.fromiter(from_json("[" + lines.replace("\n", ",") + "]"), np.float64, count)
    except (ValueError, OverflowError):
        return np.fromiter(map(float, lines.split("\n")), np.float64, count)


def _with_point(text: str, mark: str | None) -> str | None:
    if text.translate(_PLAIN) or (mark is None and _AMBIGUOUS.search(text)):
        return None
    mark = mark or ("," if "," in text else ".")
    for group in (other for other in _GROUP_MARKS if other != mark and other in text):
        g, m = re.escape(group), re.escape(mark)
        grouped = re.compile(rf"[-+]?(?:0{{1,3}}(?:{g}000)+|0+)(?:{m}0+)?")
        shapes = set(text.translate(_ZEROS).split("\n"))
        # "0.750" has the shape of a grouped figure, and is none.
        led_by_zero = re.search(rf"\n[-+]?0[0-9]*{g}", "\n" + text)
        if led_by_zero or not all(map(grouped.fullmatch, shapes)):
            return None
        text = text.replace(group, "")
    return text.replace(",", ".") if mark == "," else text


def _one_by_one(
    cells: Sequence[Cell],
    numbers: NDArray[np.int64],
    column: Column,
    mark: str | None,
    fill: float | None,
) -> Values:
    assert column.meaning and column.meaning.quantity
    known: dict[Cell, float] = {} if fill is None else {"": fill}
    cells = [cell.strip() if isinstance(cell, str) else cell for cell in cells]
    for number, cell in zip(numbers.tolist(), cells, strict=True):
        if cell == "" and fill is None:
            raise CellError(fail("empty_cell"), number, column)
        try:
            if cell not in known:
                known[cell] = read_cell(cell, column.meaning.quantity, mark, column.unit)
        except UnreadableError as error:
            raise CellError(error.remark, number, column) from error
    return np.array([known[cell] for cell in cells])


def _stamps(cells: Sequence[Cell], numbers: NDArray[np.int64], column: Column) -> Values:
    seconds = read_stamps(list(map(str, cells)))
    if (unread := np.isnan(seconds).all(axis=1)).any():
        at = int(unread.argmax())
        raise CellError(fail("not_a_time", text=str(cells[at])[:40]), int(numbers[at]), column)
    return seconds
