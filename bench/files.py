"""Drive lists against the bare view, and logs against one pass of `csv.reader`.

The commands run as a user runs them, so their time includes the start of Python and Django.
"""

import csv
import os
import random
import subprocess
import tempfile
import time
from collections import deque
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from pathlib import Path

from bench.server import CARDAN, Server
from bench.timing import BARE, Result, compare

_RUNS = 3
_MB = 300


def _write_list(path: Path, count: int) -> None:
    draw = random.Random(1).uniform
    lines = [
        "power_kw,motor_speed_rpm,gear_ratio,angle_deg,required_life_h,load_type,"
        "application_factor,length_mm"
    ]
    for _ in range(count):
        load = f"{draw(100, 3000):.1f},{draw(700, 1500):.0f},{draw(1, 4):.2f},{draw(1, 12):.1f}"
        lines.append(f"{load},10000,pulsating,1.4,{draw(900, 4000):.0f}")
    path.write_text("\n".join(lines))


def _write_log(path: Path, count: int, *, german: bool = False) -> None:
    draw, start = random.Random(1).uniform, datetime(2026, 1, 1)
    with path.open("w") as file:
        file.write(
            "Zeit;Moment;Drehzahl;Winkel\n" if german else "time_s,torque_nm,speed_rpm,angle_deg\n"
        )
        for n in range(count):
            load = f"{draw(-2000, 20_000):.1f},{draw(0, 900):.1f},{draw(1, 9):.2f}\n"
            if german:
                stamp = f"{start + timedelta(seconds=n):%d.%m.%Y %H:%M:%S}"
                file.write(f"{stamp};{load.replace(',', ';').replace('.', ',')}")
            else:
                file.write(f"{n / 100:.2f},{load}")


def _best(work: Callable[[], object]) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(_RUNS))


def _command(server: Server, *arguments: str | Path) -> tuple[float, float]:
    """The best time, and the largest memory in MB."""
    peaks = []

    def run() -> None:
        process = subprocess.Popen(
            [CARDAN, *arguments], env=server.environment, stdout=subprocess.DEVNULL
        )
        _, process.returncode, usage = os.wait4(process.pid, 0)
        if process.returncode:
            raise RuntimeError(f"cardan {arguments[0]} failed.")
        peaks.append(usage.ru_maxrss / 1024)

    return _best(run), max(peaks)


def _reader_s(path: Path, delimiter: str) -> float:
    def read() -> None:
        with path.open(newline="") as file:
            deque(csv.reader(file, delimiter=delimiter), maxlen=0)

    return _best(read)


def measure(server: Server, rounds: int) -> Iterator[Result]:
    (bare,) = compare([(server, BARE)], rounds)
    with tempfile.TemporaryDirectory() as folder:
        path, out, times = Path(folder, "in.csv"), Path(folder, "out.csv"), []
        for count in (2000, 20_000):
            _write_list(path, count)
            times.append(_command(server, "size-list", path, "--out", out)[0])
        yield Result("size-list, each of 20 000 drives", times[1] / 20_000, bare.value, 1)
        yield Result("size-list, 20 000 against 2000 drives", times[1], times[0], 12)

        _write_log(path, 100_000)
        tenth_s, _ = _command(server, "load-cycle", path)
        _write_log(path, 1_000_000)
        whole_s, peak_mb = _command(server, "load-cycle", path)
        yield Result("load-cycle, 1 000 000 rows", whole_s, _reader_s(path, ","), 5)
        yield Result("load-cycle, 1 000 000 against 100 000 rows", whole_s, tenth_s, 12)
        yield Result(f"load-cycle, memory against {_MB} MB", peak_mb, _MB, 1, "MB")
        _write_log(path, 1_000_000, german=True)
        german_s, _ = _command(server, "load-cycle", path)
        yield Result("load-cycle, with dates and decimal commas", german_s, _reader_s(path, ";"), 5)
