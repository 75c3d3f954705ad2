"""Opens a CSV or XLSX file, and finds the table in it."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

from calculations.checks import fail
from calculations.numbers import UnreadableError
from selector.files.workbook import Cell, first_sheet

MAX_BYTES = 50 * 1024 * 1024
MAX_COLUMNS = 200

# Empty lines and cells cost time and memory too. These leave a log of a million rows room.
_MAX_LINES = 2_100_000
_MAX_DELIMITERS = 16_000_000
# The headings stand within this many rows of the top.
_TOP_ROWS = 50
_DELIMITERS = "\t;,|"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# An old or encrypted Excel file, and a PDF.
_OTHER_KINDS = (b"\xd0\xcf\x11\xe0", b"%PDF")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_MARKUP = re.compile(r'\s*(<[?!a-zA-Z]|\{["\\\s]|\[\s*\{)')

Rows = Callable[[], Iterator[Sequence[Cell]]]


@dataclass(frozen=True)
class Table:
    """Rows are numbered from 1, as a spreadsheet shows them."""

    headings: list[str]
    heading_row: int
    source: Rows

    def body(self) -> Iterator[Sequence[Cell]]:
        """Every row below the headings, as it is. It may raise `csv.Error`."""
        return islice(self.source(), self.heading_row, None)

    def rows(self) -> Iterator[tuple[int, list[Cell]]]:
        """The rows that hold anything, with their numbers.

        A row is longer than the headings only if it has something beyond them.
        """
        number = self.heading_row
        try:
            for number, row in enumerate(self.body(), self.heading_row + 1):
                if cells := trimmed(row):
                    yield number, cells + [""] * (len(self.headings) - len(cells))
        except csv.Error as error:
            raise UnreadableError(fail("file_quotes", row=str(number + 1))) from error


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
    if data.startswith(b"PK"):
        sources = [first_sheet(data)]
    else:
        encoding = _encoding(data)
        _check_extent(data)
        sources = [partial(_text_rows, data, encoding, delimiter) for delimiter in _DELIMITERS]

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


def _check_extent(data: bytes) -> None:
    if max(data.count(b"\n"), data.count(b"\r")) > _MAX_LINES:
        raise UnreadableError(fail("too_many_lines", most=_MAX_LINES))
    if max(map(data.count, _DELIMITERS.encode())) > _MAX_DELIMITERS:
        raise UnreadableError(fail("too_many_cells", most=_MAX_DELIMITERS))


def _top(source: Rows) -> list[list[Cell]]:
    top = []
    try:
        for row in islice(source(), _TOP_ROWS):
            top.append(trimmed(row))
    except csv.Error:
        # Another delimiter may be the right one. If not, reading the rows names the place.
        pass
    return top


def _text_rows(data: bytes, encoding: str, delimiter: str) -> Iterator[Sequence[Cell]]:
    text = io.TextIOWrapper(io.BytesIO(data), encoding, errors="replace", newline="")
    return csv.reader(text, delimiter=delimiter, skipinitialspace=True, strict=True)


def _encoding(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    start = data[:4000]
    if not encoding and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    encoding = encoding or ("utf-8-sig" if _is_utf8(data) else "cp1252")
    text = start.decode(encoding, "replace")
    if data.startswith(_OTHER_KINDS) or _BINARY.search(text) or _MARKUP.match(text):
        raise UnreadableError(fail("file_kind"))
    return encoding


def _is_utf8(data: bytes) -> bool:
    try:
        return data.isascii() or bool(data.decode())
    except UnicodeDecodeError:
        return False
