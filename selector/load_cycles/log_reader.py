"""Reads a file of stages, or a time series."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_noop as N_

from calculations import units
from calculations.cardan.measured import MAX_ROWS, Measured, Values, condense, holding_times
from calculations.cardan.records import Catalog
from calculations.cardan.validation import RANGES, SHARE_TOLERANCE
from calculations.checks import fail
from calculations.numbers import UnreadableError
from calculations.problems import outside
from selector.spreadsheets import meanings
from selector.spreadsheets.columns import Column, Layout, understand
from selector.spreadsheets.headings import Meaning
from selector.spreadsheets.series import CellError, Series, holds_stamps, read_series
from selector.spreadsheets.stamps import DAY_S, has_date

_SHARE = Meaning(
    "share",
    N_("Time share"),
    "(time|duty)?(share|fraction|proportion|percentage|percent)(oftime)?"
    "|(zeit|lauf|laufzeit|betriebs)?anteil|prozent|haeufigkeit",
    units.PERCENT,
    symbols="q|f|fi",
)
_DURATION = Meaning(
    "duration_s",
    N_("Duration"),
    "duration|(zeit|stufen|betriebs|einschalt)?dauer",
    units.DURATION,
    symbols="dt|δt",
)
_TIME = Meaning(
    "time_s",
    N_("Time stamp"),
    "(elapsed|date|dateand)?time(stamp)?|(mess|uhr|datum|datumuhr|datumunduhr)?zeit(stempel|punkt)?",
    units.DURATION,
    symbols="t",
)
MEANINGS = (_TIME, _DURATION, _SHARE, meanings.TORQUE, meanings.SPEED, meanings.ANGLE)

_WEIGHTS = (_SHARE.name, _DURATION.name, _TIME.name)
_LONGEST_S = 1e13
# A step this many times the usual one is more likely a pause of the logger than a steady load.
_GAP = 100


def understand_log(data: bytes, settled: Mapping[int, str]) -> Layout:
    """Recognises a log's columns. Beside shares or durations, time stamps are not used."""
    layout = understand(data, MEANINGS, settled)
    weights = sorted(
        (c for name, c in layout.used.items() if name in _WEIGHTS),
        key=lambda c: (not c.settled, _WEIGHTS.index(c.meaning.name if c.meaning else "")),
    )
    spare = {column.meaning.name for column in weights[1:] if column.meaning}
    columns = [
        Column(c.index, c.heading, c.samples) if c.meaning and c.meaning.name in spare else c
        for c in layout.columns
    ]
    return replace(layout, columns=columns)


def read_log(
    layout: Layout,
    catalog: Catalog,
    constants: Mapping[str, float],
    mark: str | None = None,
    *,
    equal_steps: bool = False,
) -> Measured:
    """Reads a log whose columns are clear. `constants` replace missing columns and cells.

    Raises `UnreadableError`, or `CellError` where one row is at fault.
    """
    columns = layout.used
    weight = next((name for name in _WEIGHTS if name in columns), None)
    if "torque_nm" not in columns:
        raise UnreadableError(fail("no_torque_column"))
    if "speed_rpm" not in columns and "speed_rpm" not in constants:
        raise UnreadableError(fail("no_speed_column"))
    if not (weight or equal_steps):
        raise UnreadableError(fail("no_time_column"))

    series = read_series(layout.table, columns, constants, mark, MAX_ROWS)
    count = len(series.numbers)
    for name in columns.keys() - _WEIGHTS:
        top = RANGES[name][1]
        _check_range(series, columns[name], series.values[name], (-top, top))
    values = {name: np.full(count, value) for name, value in constants.items()} | series.values
    weights = _weights(series, weight, columns[weight]) if weight else np.ones(count)

    torque_nm, speed_rpm = values["torque_nm"], values["speed_rpm"]
    loaded = (np.abs(torque_nm) >= RANGES["torque_nm"][0]) & (weights > 0)
    if not (loaded & (np.abs(speed_rpm) >= RANGES["speed_rpm"][0])).any():
        raise UnreadableError(fail("cycle_without_load"))
    angle_deg, least_deg = values.get("angle_deg"), catalog.limits.min_angle_deg
    measured = condense(weights, torque_nm, speed_rpm, angle_deg, least_deg)
    if weight == _TIME.name and weights.max() > _GAP * np.median(weights):
        return replace(measured, gap_s=float(weights.max()))
    return measured


def _check_range(
    series: Series, column: Column, values: Values, limits: tuple[float, float]
) -> None:
    at = int(((values < limits[0]) | (values > limits[1])).argmax())
    if remark := outside(float(values[at]), limits):
        raise CellError(remark, int(series.numbers[at]), column)


def _weights(series: Series, name: str, column: Column) -> Values:
    values = series.values[name]
    if name == _TIME.name:
        return holding_times(_stamps(series, column))
    if holds_stamps(column):
        if has_date(str(column.samples[0])) or np.isnan(values).any():
            raise CellError(fail("not_a_duration"), int(series.numbers[0]), column)
        values = values[:, 0]
    _check_range(series, column, values, (0, 100 if name == _SHARE.name else _LONGEST_S))
    # A cell that shows 40 % holds 0.4, so either sum is right under either heading.
    total = float(values.sum())
    error = min(abs(total - 1), abs(total / 100 - 1))
    if name == _SHARE.name and round(error, 9) > SHARE_TOLERANCE:
        raise UnreadableError(fail("file_shares_sum", total=round(total, 4)))
    return values


def _stamps(series: Series, column: Column) -> Values:
    values = series.values[_TIME.name]
    if holds_stamps(column):
        values = _one_reading(values)
        if not has_date(str(column.samples[0])):
            past_midnight = np.diff(values, prepend=values[0]) < -DAY_S / 2
            values = values + DAY_S * np.cumsum(past_midnight)
    _check_range(series, column, values, (-_LONGEST_S, _LONGEST_S))
    if (backwards := np.diff(values) < 0).any():
        raise CellError(fail("time_backwards"), int(series.numbers[backwards.argmax() + 1]), column)
    return values


def _one_reading(both: Values) -> Values:
    """Day first or month first, whichever gives real dates in their order."""
    real = [way for way in both.T if not np.isnan(way).any()]
    ways = [way for way in real if (np.diff(way) >= 0).all()] or real[:1]
    if not ways or not np.allclose(np.diff(ways[0]), np.diff(ways[-1]), atol=1e-3):
        raise UnreadableError(fail("ambiguous_dates"))
    return np.asarray(ways[0])
