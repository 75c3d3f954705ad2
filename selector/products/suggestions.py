"""Each family's answer to a drive, with the link that continues there."""

import math
from typing import NamedTuple

from calculations import front_door
from calculations.front_door import Answer, Drive
from calculations.numbers import write_plain
from calculations.units import tidy
from catalog.snapshot import current_library
from selector.wording.display import Display


class Offer(NamedTuple):
    """`fits` is False for a family that serves but is far too large."""

    title: str
    size: str
    answer: Answer
    fits: bool
    url: str
    hint: str = ""


def drive_state(drive: Drive, *names: str) -> dict[str, str]:
    return {name: write_plain(tidy(getattr(drive, name))) for name in names}


def small_offers(drive: Drive, d: Display) -> list[Offer]:
    _, library = d.gettext, current_library()
    shaft = front_door.line_shaft_answer(drive, library)
    state = drive_state(drive, "torque_nm", "speed_rpm", "length_mm")
    if drive.angle_deg:
        # Between parallel shafts, the angle is an offset over the distance of the two bellows.
        centres_mm = 2 * library.line_shafts.models[shaft.variant][shaft.size].design_centre_mm
        lateral_mm = math.tan(math.radians(drive.angle_deg)) * max(0, drive.length_mm - centres_mm)
        state["lateral_mm"] = write_plain(math.floor(lateral_mm * 1000) / 1000)
    joint = front_door.joint_answer(drive, library)
    kind = {"kind": joint.variant, **drive_state(drive, "torque_nm", "speed_rpm", "angle_deg")}
    return [
        Offer(
            _("Line shaft"),
            f"{shaft.variant} {shaft.size}",
            shaft,
            shaft.serves,
            d.url("line-shaft", query=state),
            _("Stiff and free of backlash."),
        ),
        Offer(
            _("Small joints"),
            joint.size,
            joint,
            joint.serves,
            d.url("joint", query=kind),
            _("Two of them, with your own shaft between, span the length."),
        ),
    ]
