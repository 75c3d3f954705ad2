"""Times each kind of request in alternating blocks on one connection, and compares medians."""

import argparse
import json
import statistics
import sys
import time
from collections.abc import Callable
from http.client import HTTPConnection
from typing import NamedTuple
from urllib.parse import urlencode

from bench.server import HOST, running_server

# Request by request, the heavy kinds would cool the caches for the bare view and flatter the
# ratios. The first block warms up and is not counted.
_BLOCK = 100
_FORM = {"Content-Type": "application/x-www-form-urlencoded", "HX-Request": "true"}
_JSON = {"Content-Type": "application/json"}


class Call(NamedTuple):
    method: str
    path: str
    body: bytes | None = None
    headers: dict[str, str] | None = None


class Work(NamedTuple):
    """`call` gets the round's number, so that no two requests ask the same."""

    name: str
    call: Callable[[int], Call]
    expected: bytes
    at_most: float | None = None


def _live(round_: int, length_mm: int = 2550) -> Call:
    """What the browser sends from step 2 while the user types the power."""
    typed = {
        "was": "",
        "rows": 3,
        "load_mode": "power",
        "power_kw": f"{900 + round_ / 100:.2f}",
        "motor_speed_rpm": 1420,
        "gear_ratio": 2,
        "required_life_h": 10_000,
        "driver": "electric",
        "load_type": "pulsating",
        "shocks": "medium-rare",
    }
    columns = ("share_pct", "torque_nm", "speed_rpm", "angle_deg")
    empty = ["load_cycle", "torque_nm", "speed_rpm", "application_factor", "max_speed_rpm"]
    empty += ["peak_torque_nm", "size", *(f"stage{n}_{c}" for n in (1, 2, 3) for c in columns)]
    body = urlencode(typed | dict.fromkeys(empty, "")).encode()
    return Call("POST", f"/cardan/size/?length_mm={length_mm}&angle_deg=4&lang=de", body, _FORM)


def _select(round_: int) -> Call:
    body = {
        "design": "CSL",
        "power_kw": 900 + round_ / 100,
        "motor_speed_rpm": 1420,
        "gear_ratio": 2,
        "angle_deg": 4,
        "driver": "electric",
        "required_life_h": 10_000,
        "load_type": "pulsating",
        "application_factor": 1.4,
        "length_mm": 2550,
        "balancing": "G16",
    }
    return Call("POST", "/api/v1/cardan/select", json.dumps(body).encode(), _JSON)


WORKS = (
    Work("bare Django template view", lambda _: Call("GET", "/bare/"), b"Hello"),
    Work("live recalculation, nine sizes", _live, b"CSL-3065-2505-B315-B315-mm", 5),
    Work("cardan/select", _select, b'"recommended":"3065"', 2.5),
    Work("live, no size serves: remedies", lambda n: _live(n, 6540), b'class="remedies"'),
)


def _seconds(connection: HTTPConnection, work: Work, round_: int) -> float:
    call = work.call(round_)
    start = time.perf_counter()
    connection.request(call.method, call.path, call.body, call.headers or {})
    response = connection.getresponse()
    body = response.read()
    elapsed = time.perf_counter() - start
    if response.status != 200 or work.expected not in body:
        raise RuntimeError(f"{work.name}: unexpected answer {response.status}: {body[:300]!r}")
    return elapsed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=2000)
    rounds = parser.parse_args().rounds

    times: dict[str, list[float]] = {work.name: [] for work in WORKS}
    with running_server(settings={"DJANGO_SETTINGS_MODULE": "bench.settings"}) as port:
        connection = HTTPConnection(HOST, port, timeout=30)
        for first in range(0, _BLOCK + rounds, _BLOCK):
            for work in WORKS:
                block = range(first, first + _BLOCK)
                times[work.name] += [_seconds(connection, work, round_) for round_ in block]
        connection.close()

    medians = {name: statistics.median(seconds[_BLOCK:]) for name, seconds in times.items()}
    print(f"{'Work':34}{'Median':>10}{'Ratio':>9}{'At most':>9}")
    missed = False
    for work in WORKS:
        ratio = medians[work.name] / medians[WORKS[0].name]
        over = work.at_most is not None and ratio > work.at_most
        missed |= over
        target = f"{work.at_most:7.1f} ×" if work.at_most else ""
        row = f"{work.name:34}{medians[work.name] * 1000:7.2f} ms{ratio:7.2f} ×{target}"
        print(row + "  MISSED" * over)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
