"""Opens a CSV or XLSX file, and finds the table in it."""

import csv
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest

from calculations.checks import fail
from calculations.numbers import UnreadableError
from selector.spreadsheets.text import Text, readings
from selector.spreadsheets.workbook import Cell, first_sheet

MAX_BYTES = 50 * 1024 * 1024
MAX_COLUMNS = 200

# The headings stand within this many rows of the top.
_TOP_ROWS = 50
_BLOCK = 2000

Rows = Callable[[], Iterator[Sequence[Cell]]]
Columns = Sequence[Sequence[Cell]]


@dataclass(frozen=True)
class Table:
    """Rows are numbered from 1, as a spreadsheet shows them."""

    headings: list[str]
    heading_row: int
    source: Rows

    def rows(self) -> Iterator[tuple[int, list[Cell]]]:
        """The rows that hold anything, with their numbers.

        A row is longer than the headings only if it has something beyond them.
        """
        number = self.heading_row
        try:
            for number, row in enumerate(self._body(), self.heading_row + 1):
                if cells := trimmed(row):
                    yield number, cells + [""] * (len(self.headings) - len(cells))
        except csv.Error as error:
            raise UnreadableError(fail("file_quotes", row=str(number + 1))) from error

    def blocks(self) -> Iterator[tuple[int, Columns]]:
        """Every row below the headings, in blocks of columns, each with its first row's number.

        A block has a column for each heading, and may have one more for what stands beyond them.
        """
        first, width, source = self.heading_row + 1, len(self.headings), self.source
        parts: Iterable[Iterator[Sequence[Cell]] | list[list[str]]] = (
            source.parts(first - 1, width + 1) if isinstance(source, Text) else [self._body()]
        )
        for part in parts:
            for block in [part] if isinstance(part, list) else _turned(part, first, width):
                count = len(block[0])
                yield first, [*block, *[[""] * count] * (width - len(block))]
                first += count

    def _body(self) -> Iterator[Sequence[Cell]]:
        return islice(self.source(), self.heading_row, None)


def _turned(body: Iterator[Sequence[Cell]], first: int, width: int) -> Iterator[Columns]:
    while True:
        rows: list[Sequence[Cell]] = []
        try:
            rows.extend(islice(body, _BLOCK))
        except csv.Error as error:
            raise UnreadableError(fail("file_quotes", row=str(first + len(rows)))) from error
        if not rows:
            return
        if max(map(len, rows)) > width + 1:
            rows = [[*row[:width], *trimmed(row[width:])[-1:]] for row in rows]
        yield list(zip_longest(*rows, fillvalue="")) or [[""] * len(rows)]
        first += len(rows)


def trimmed(row: Sequence[Cell]) -> list[Cell]:
    cells = [cell.strip() if isinstance(cell, str) else cell for cell in row]
    while cells and cells[-1] == "":
        cells.pop()
    return cells


def column_letter(index: int) -> str:
    """
    >>> column_letter(0), column_letter(27)
    ('A', 'AB')
    """
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def open_table(data: bytes, knows: Callable[[str], object]) -> Table:
    """The headings are the row in which `knows` recognises most cells.

    Raises `UnreadableError` for a file that holds no table.
    """
    if len(data) > MAX_BYTES:
        raise UnreadableError(fail("file_too_large", most=str(MAX_BYTES >> 20)))
    sources: Sequence[Rows] = [first_sheet(data)] if data.startswith(b"PK") else readings(data)

    best: tuple[tuple[int, int], Table] | None = None
    too_wide = False
    for source in sources:
        top = _top(source)
        for number, cells in enumerate(top, 1):
            if len(cells) > MAX_COLUMNS:
                too_wide = True
                continue
            headings = [" ".join(str(cell).split()) for cell in cells]
            known = sum(bool(heading and knows(heading[:200])) for heading in headings)
            # Where nothing is recognised, the first of the widest rows is the best guess.
            score = (known if len(cells) > 1 else 0, len(cells))
            if cells and (best is None or score > best[0]):
                best = score, Table(headings, number, source)
    if too_wide and (best is None or not best[0][0]):
        raise UnreadableError(fail("too_many_columns", most=MAX_COLUMNS))
    if best is None:
        raise UnreadableError(fail("file_empty"))
    return best[1]


def _top(source: Rows) -> list[list[Cell]]:
    top = []
    try:
        for row in islice(source(), _TOP_ROWS):
            top.append(trimmed(row))
    except csv.Error:
        # Another delimiter may be the right one. If not, reading the rows names the place.
        pass
    return top
