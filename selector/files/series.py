"""Whole columns of figures, for tables of up to a million rows.

Rows are read in blocks. A block of plain figures is converted at once; any other goes cell by cell
through the same reader as a typed number.
"""

import csv
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculations.checks import Remark, fail
from calculations.numbers import UnreadableError
from selector.files.cells import decimal_mark, proven_marks, read_cell
from selector.files.columns import Column
from selector.files.stamps import Values, is_stamp, read_stamps
from selector.files.tables import Table, trimmed
from selector.files.workbook import Cell

_BLOCK = 2000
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
        for _, rows in islice(self._blocks(), blocks):
            marks |= proven_marks(row[index] for index in indices for row in rows)
        return decimal_mark(marks)

    def read(self, mark: str | None, *, sure: bool) -> Series:
        numbers, count = [], 0
        parts: dict[str, list[Values]] = {name: [] for name in self.columns}
        for block, rows in self._blocks():
            if (count := count + len(rows)) > self.most:
                raise UnreadableError(fail("too_many_rows", most=self.most))
            numbers.append(block)
            for name, column in self.columns.items():
                cells = list(map(itemgetter(column.index), rows))
                if name in self.stamped:
                    parts[name].append(_stamps(cells, block, column))
                    continue
                values = _at_once(cells, column, mark)
                if values is None:
                    if mark and not sure and proven_marks(cells) - {mark}:
                        raise _BothMarksError
                    values = _one_by_one(cells, block, column, mark, self.fill.get(name))
                parts[name].append(values)
        if not count:
            raise UnreadableError(fail("file_no_rows"))
        joined = {name: np.concatenate(parts.pop(name)) for name in self.columns}
        return Series(np.concatenate(numbers), joined)

    def _blocks(self) -> Iterator[tuple[NDArray[np.int64], Sequence[Sequence[Cell]]]]:
        """Rows that are as wide as the headings, without empty ones and repeated headings."""
        body, first = self.table.body(), self.table.heading_row + 1
        headings, probe = self.table.headings, next(iter(self.columns.values())).index
        while True:
            rows: list[Sequence[Cell]] = []
            try:
                rows.extend(islice(body, _BLOCK))
            except csv.Error as error:
                raise UnreadableError(fail("file_quotes", row=str(first + len(rows)))) from error
            if not rows:
                return
            if _is_regular(rows, len(headings), probe, headings[probe]):
                yield np.arange(first, first + len(rows)), rows
            elif kept := dict(self._tidied(rows, first)):
                yield np.array(list(kept)), list(kept.values())
            first += len(rows)

    def _tidied(self, rows: list[Sequence[Cell]], first: int) -> Iterator[tuple[int, list[Cell]]]:
        headings = self.table.headings
        for number, row in enumerate(rows, first):
            cells = trimmed(row) if row else []
            if len(cells) > len(headings):
                raise CellError(fail("row_too_long"), number)
            if cells and cells != headings:
                yield number, cells + [""] * (len(headings) - len(cells))


def _is_regular(rows: list[Sequence[Cell]], width: int, probe: int, heading: str) -> bool:
    widths = set(map(len, rows))
    if len(widths) > 1 or min(widths) < width:
        return False
    beyond = (set(map(itemgetter(index), rows)) for index in range(width, max(widths)))
    cells = list(map(itemgetter(probe), rows))
    return all(found == {""} for found in beyond) and "" not in cells and heading not in cells


def _at_once(cells: list[Cell], column: Column, mark: str | None) -> Values | None:
    """None unless every cell is a plain figure that can be read in only one way."""
    try:
        text = "\n".join(cells)  # type: ignore[arg-type]
    except TypeError:
        if any(isinstance(cell, str) for cell in cells):
            return None
    else:
        plain = _with_point(text, mark)
        if plain is None:
            return None
        if plain is not text:
            count, cells = len(cells), list(plain.split("\n"))
            if len(cells) != count:
                return None
    try:
        values = np.fromiter(map(float, cells), np.float64, len(cells))
    except ValueError:
        return None
    if column.unit and column.unit.factor != 1:
        with np.errstate(over="ignore"):
            values *= column.unit.factor
    return values if np.isfinite(values).all() else None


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
    cells: list[Cell],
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


def _stamps(cells: list[Cell], numbers: NDArray[np.int64], column: Column) -> Values:
    seconds = read_stamps(list(map(str, cells)))
    if (unread := np.isnan(seconds).all(axis=1)).any():
        at = int(unread.argmax())
        raise CellError(fail("not_a_time", text=str(cells[at])[:40]), int(numbers[at]), column)
    return seconds
