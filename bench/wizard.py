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


def _compressed(round_: int) -> Call:
    return _live(round_)._replace(headers=FORM | {"Accept-Encoding": "gzip"})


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


def _tool(path: str, round_: int, **typed: object) -> Call:
    typed["speed_rpm"] = f"{500 + round_ / 100:.2f}"
    return Call("POST", f"{path}?lang=de", urlencode(typed).encode(), FORM)


def _driveline(round_: int) -> Call:
    slopes = {"vertical1_deg": 4, "vertical2_deg": 9, "horizontal2_deg": 3, "vertical3_deg": 2}
    spans = {"size": 3065, "span1_mm": 1500, "span2_mm": 1800}
    return _tool("/driveline/", round_, joints=3, torque_nm=5000, **slopes, **spans)


def _line_shaft(round_: int) -> Call:
    bores = {"bore_1_mm": 20, "bore_2_mm": 25}
    return _tool("/line-shaft/", round_, torque_nm=150, length_mm=1500, max_twist_deg=1, **bores)


LIVE = Work("live recalculation, nine sizes", _live, b"CSL-3065-2505-B315-B315-mm", 4)
WORKS = (
    LIVE,
    LIVE._replace(name="the same, compressed", call=_compressed, at_most=None),
    Work("cardan/select", _select, b'"recommended":"3065"', 2),
    Work("live, no size serves: remedies", lambda n: _live(n, 6540), b'class="remedies"'),
    Work("live analysis, three joints with plots", _driveline, b'class="plot"', 10),
    Work("live line shaft, ten series", _line_shaft, b"ZA/150/1500/20/25", 5),
    Work(
        "live joint, 19 sizes",
        lambda n: _tool("/joint/", n, kind="ball", torque_nm=20, angle_deg=10),
        b"70 01 024",
        5,
    ),
    Work(
        "live front door",
        lambda n: _tool("/", n, torque_nm=150, length_mm=1500, angle_deg=0),
        b"ZA 150",
        5,
    ),
)


def measure(server: Server, rounds: int) -> Iterator[Result]:
    yield from compare([(server, work) for work in (BARE, *WORKS)], rounds)
