"""How each column of a table is understood, and what must be asked about it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice

from calculations.checks import Remark, fail
from calculations.numbers import UnreadableError, find_unit
from calculations.units import LENGTH, POWER, TORQUE, Unit
from selector.spreadsheets.headings import Fit, Guess, Meaning, bare_unit, guesses
from selector.spreadsheets.tables import Table, column_letter, open_table
from selector.spreadsheets.workbook import Cell

UNUSED = "-"

_SAMPLES = 30
_US_UNITS = ("in", "ft", "hp", "lb·ft", "lb·in")
_NUMBER = re.compile(r"[-+]?[.,]?[0-9]")


@dataclass(frozen=True)
class Column:
    """`unit` is None where neither the file nor the user named one; then the metric one counts.

    A column with a `doubt` must not be read until the user has settled it.
    """

    index: int
    heading: str
    samples: Sequence[Cell]
    meaning: Meaning | None = None
    unit: Unit | None = None
    fit: Fit = Fit.CLEAR
    doubt: Remark | None = None
    settled: bool = False

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def name(self) -> str:
        return f"{self.letter} ({self.heading[:60]})" if self.heading else self.letter


@dataclass(frozen=True)
class Layout:
    """`table` starts below the row of units, if there is one."""

    table: Table
    columns: Sequence[Column]
    units_row: Sequence[Cell] = ()

    @property
    def used(self) -> dict[str, Column]:
        return {c.meaning.name: c for c in self.columns if c.meaning}

    @property
    def doubtful(self) -> list[Column]:
        return [column for column in self.columns if column.doubt]

    def doubting(self, column: Column, doubt: Remark) -> "Layout":
        columns = [replace(c, doubt=doubt) if c is column else c for c in self.columns]
        return replace(self, columns=columns)


def understand(data: bytes, meanings: Sequence[Meaning], settled: Mapping[int, str]) -> Layout:
    """`settled` is what the user said of some columns: "torque_nm:kNm", "driver" or `UNUSED`.

    Raises `UnreadableError`.
    """
    guess = lru_cache(None)(lambda heading: guesses(heading, meanings))
    table = open_table(data, lambda text: not text[0].isdigit() and guess(text))
    rows = list(islice(table.rows(), _SAMPLES))
    units: list[Cell] = []
    if rows and _holds_units(rows[0][1], meanings):
        number, units = rows.pop(0)
        table = replace(table, heading_row=number)

    columns = []
    for index, heading in enumerate(table.headings):
        column = Column(index, heading, [row[index] for _, row in rows if row[index] != ""])
        if index in settled:
            columns.append(_settle(column, settled[index], meanings))
        else:
            below = bare_unit(str(units[index])) if units else ""
            columns.append(_recognise(column, guess(heading), below))
    return Layout(table, _ask_for_units(_one_each(columns)), units)


def setting(meaning: Meaning, unit: Unit | None) -> str:
    """What `understand` takes for a settled column."""
    return f"{meaning.name}:{unit.symbol}" if unit and unit.symbol else meaning.name


def _holds_units(cells: Sequence[Cell], meanings: Sequence[Meaning]) -> bool:
    quantities = {meaning.quantity for meaning in meanings if meaning.quantity}
    texts = [text for cell in cells if (text := bare_unit(str(cell)))]
    known = [text for text in texts if any(find_unit(text, q) for q in quantities)]
    return bool(known) and not any(_NUMBER.match(text) for text in texts if text not in known)


def _settle(column: Column, text: str, meanings: Sequence[Meaning]) -> Column:
    if text == UNUSED:
        return replace(column, settled=True)
    name, _, unit_text = text.partition(":")
    meaning = next((m for m in meanings if m.name == name), None)
    if meaning is None:
        choices = tuple(m.name for m in meanings)
        raise UnreadableError(fail("unknown_choice", text=name[:40], choices=choices))
    unit = meaning.metric
    if meaning.quantity and unit_text and not (unit := find_unit(unit_text, meaning.quantity)):
        return replace(column, meaning=meaning, doubt=fail("column_unit", text=unit_text[:40]))
    return replace(column, meaning=meaning, unit=unit, settled=True)


def _recognise(column: Column, found: Sequence[Guess], below: str) -> Column:
    def cells_fit(guess: Guess) -> bool:
        meaning = guess.meaning
        if not (meaning.choices or meaning.quantity):
            return True
        test = meaning.choice if meaning.choices else _NUMBER.match
        return any(test(str(cell)) for cell in column.samples)

    def unit_below(guess: Guess) -> Unit | None:
        return find_unit(below, guess.meaning.quantity) if guess.meaning.quantity else None

    # "Vertical" is an angle above figures, and the way of mounting above "yes" and "no".
    possible = (guess for guess in found if guess.fit is Fit.CLEAR or cells_fit(guess))
    best = max(possible, key=lambda g: (g.fit, bool(unit_below(g)), cells_fit(g)), default=None)
    if best is None:
        return column
    column = replace(column, meaning=best.meaning, unit=best.unit, fit=best.fit)
    if best.fit is Fit.UNKNOWN_UNIT:
        return replace(column, doubt=fail("column_unit", text=best.unit_text[:40]))
    if not (below and best.meaning.quantity):
        return column
    if not (unit := unit_below(best)):
        return replace(column, doubt=fail("column_unit", text=below[:40]))
    if best.unit not in (None, unit):
        return replace(column, doubt=fail("column_two_units", text=below[:40]))
    return replace(column, unit=unit)


def _one_each(columns: list[Column]) -> list[Column]:
    """Keeps the clearest of several columns with one meaning. On a tie, the user is asked."""
    kept = []
    for column in columns:
        meaning = column.meaning
        rivals = [c for c in columns if meaning and c.meaning is meaning]
        best = max(rivals, key=_rank, default=column)
        is_label = meaning and not (meaning.quantity or meaning.choices)
        if _rank(column) < _rank(best) or (is_label and column is not best):
            column = replace(column, meaning=None, unit=None, doubt=None)
        elif tied := [c for c in rivals if c is not column and _rank(c) == _rank(column)]:
            column = replace(
                column, doubt=None if is_label else fail("column_rival", other=tied[0].name)
            )
        kept.append(column)
    return kept


def _rank(column: Column) -> tuple[bool, bool, bool]:
    # A vague word is as good as a clear one for a figure: either may be the one that is meant.
    figure = bool(column.meaning and column.meaning.quantity)
    clear = column.fit >= (Fit.VAGUE if figure else Fit.CLEAR)
    return column.settled, bool(column.samples), clear


def _ask_for_units(columns: list[Column]) -> list[Column]:
    """Asks for the missing units if other columns are in US units."""
    if not any(column.unit and column.unit.symbol in _US_UNITS for column in columns):
        return columns

    def bare(column: Column) -> bool:
        quantity = column.meaning and column.meaning.quantity
        plain = any(str(cell)[-1].isdigit() for cell in column.samples)
        return quantity in (LENGTH, POWER, TORQUE) and plain and not (column.unit or column.doubt)

    return [replace(c, doubt=fail("column_no_unit")) if bare(c) else c for c in columns]
