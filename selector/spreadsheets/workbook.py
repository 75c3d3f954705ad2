"""The cells of an XLSX file, once it is certain that they fit into memory."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from datetime import time, timedelta
from tempfile import NamedTemporaryFile

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from calculations.checks import fail
from calculations.numbers import UnreadableError

# A number that the workbook stores as one stays a float: it has no decimal mark to get wrong.
Cell = str | float

MAX_UNPACKED_BYTES = 250 * 1024 * 1024
# The reader sets memory aside for the whole rectangle around the cells, however few they are.
MAX_CELLS = 8_000_000

_FILLED_CELL = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)([0-9]{1,12})["'][^<>]{0,200}(?<!/)>""")
_BROKEN = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)


def first_sheet(data: bytes) -> Callable[[], Iterator[Sequence[Cell]]]:
    """The rows of the first visible sheet that holds anything."""
    try:
        _check_size(data)
        sheet = _load(data)
    except UnreadableError:
        raise
    except (CalamineError, *_BROKEN) as error:
        raise UnreadableError(fail("file_kind")) from error
    if sheet is None or sheet.start is None:
        raise UnreadableError(fail("file_empty"))
    indent: list[Cell] = [""] * sheet.start[1]
    return lambda: ([*indent, *map(_cell, row)] for row in sheet.iter_rows())


def _load(data: bytes) -> CalamineSheet | None:
    # Given the bytes instead of a file, the reader would keep two more copies of them.
    with NamedTemporaryFile(suffix=".xlsx") as file:
        file.write(data)
        file.flush()
        with CalamineWorkbook.from_path(file.name) as book:
            names = (s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible)
            return next((s for s in map(book.get_sheet_by_name, names) if s.start), None)


def _cell(value: object) -> Cell:
    if isinstance(value, str | float):
        return value
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    if isinstance(value, time):
        return value.isoformat()
    return float(value) if type(value) is int else str(value)


def _check_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise UnreadableError(fail("file_kind"))
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise UnreadableError(fail("file_unpacked", most=str(MAX_UNPACKED_BYTES >> 20)))
        # Reading each part to its end also proves that it is no larger than it claims.
        for entry in archive.infolist():
            columns, rows, tail = 0, 0, b""
            with archive.open(entry) as part:
                while chunk := part.read(1 << 20):
                    if cells := _FILLED_CELL.findall(tail + chunk):
                        letters, numbers = zip(*cells, strict=True)
                        columns = max(columns, *map(_column_number, set(letters)))
                        rows = max(rows, *map(int, set(numbers)))
                    tail = chunk[-300:]
            if columns * rows > MAX_CELLS:
                raise UnreadableError(fail("file_cells", most=MAX_CELLS))


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters.upper()[:8]:
        number = number * 26 + letter - 64
    return number
