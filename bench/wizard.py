"""The live recalculations and the JSON route, against the bare view."""

import json
from collections.abc import Iterator
from urllib.parse import urlencode

from bench.server import Server
from bench.timing import BARE, FORM, JSON, Call, Result, Work, compare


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
    return Call("POST", f"/cardan/size/?length_mm={length_mm}&angle_deg=4&lang=de", body, FORM)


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
    return Call("POST", "/api/v1/cardan/select", json.dumps(body).encode(), JSON)


WORKS = (
    Work("live recalculation, nine sizes", _live, b"CSL-3065-2505-B315-B315-mm", 5),
    Work("cardan/select", _select, b'"recommended":"3065"', 2.5),
    Work("live, no size serves: remedies", lambda n: _live(n, 6540), b'class="remedies"'),
)


def measure(server: Server, rounds: int) -> Iterator[Result]:
    yield from compare([(server, work) for work in (BARE, *WORKS)], rounds)
