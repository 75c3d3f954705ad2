"""A driveline from the side and from above, and the phasing of a shaft's yokes."""

import math
from collections.abc import Sequence
from itertools import accumulate

from markupsafe import Markup

from calculations.driveline.geometry import Vector, slopes_deg
from selector.drawings import svg
from selector.wording.display import Display

_WIDTH, _HEIGHT = 560, 178
_ROOM_X, _ROOM_Y = 480, 70
_MUTED = "#52606d"
_MOST_STRETCH = 10


def layout_views(
    directions: Sequence[Vector], angles_deg: Sequence[float], d: Display
) -> list[Markup]:
    """All shafts are drawn equally long. Small slopes are stretched, and the title says so."""
    return [
        _view(directions, angles_deg, axis, title, d)
        for axis, title in ((2, d.gettext("Side view")), (1, d.gettext("Plan view")))
    ]


def _view(
    directions: Sequence[Vector], angles_deg: Sequence[float], axis: int, title: str, d: Display
) -> Markup:
    xs, ys = ([0.0, *accumulate(vector[k] for vector in directions)] for k in (0, axis))
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    scale = min(_ROOM_X / max(width, 1), _ROOM_Y / max(height, 1e-9))
    stretch = (
        min(_MOST_STRETCH, math.floor(_ROOM_Y / scale / height + 1e-9)) if height > 1e-9 else 1
    )
    middle_x, middle_y = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
    points = [
        (_WIDTH / 2 + (x - middle_x) * scale, 98 - (y - middle_y) * scale * stretch)
        for x, y in zip(xs, ys, strict=True)
    ]
    heading = title
    if stretch > 1:
        heading += " " + d.gettext("(slopes drawn %(factor)s times as steep)") % {"factor": stretch}
    parts = [svg.text(2, 14, heading, "start", svg.INK, size=14)]
    for (x1, y1), (x2, y2), vector in zip(points, points[1:], directions, strict=False):
        slope_deg = round(slopes_deg(vector)[2 - axis], 2)
        arrow = "↗ " if slope_deg > 0 else "↘ " if slope_deg < 0 else ""
        label = arrow + d.amount(abs(slope_deg), "deg")
        parts.append(svg.line(x1, y1, x2, y2, _MUTED, 5))
        parts.append(
            svg.text(
                (x1 + x2) / 2, (y1 + y2) / 2 + 26 + abs(y2 - y1) / 6, label, fill=_MUTED, size=14
            )
        )
    for (x, y), letter in ((points[0], "M"), (points[-1], "")):
        parts.append(svg.rect(x - 19, y - 17, 38, 34))
        parts.append(svg.text(x, y + 5, letter, fill=svg.INK))
    for number, ((x, y), angle_deg) in enumerate(zip(points[1:], angles_deg, strict=False), 1):
        label = f"β{number} {d.amount(round(angle_deg, 1 if len(angles_deg) > 4 else 2), 'deg')}"
        parts += [svg.circle(x, y, 7, svg.WHITE), svg.text(x, y - 20, label, size=14)]
    return svg.svg(_WIDTH, _HEIGHT, title, parts, "layout-view")


def phase_view(phase_deg: float, number: int, d: Display) -> Markup:
    """The pin axes of a shaft's two yokes, seen from the driver."""
    _, x, y, radius = d.gettext, 62, 66, 38

    def at(angle_deg: float, distance: float) -> tuple[float, float]:
        turn = math.radians(angle_deg)
        return x + distance * math.sin(turn), y - distance * math.cos(turn)

    parts = [svg.circle(x, y, radius, svg.LIGHT)]
    for angle_deg, colour in ((0, _MUTED), (phase_deg, svg.ACCENT)):
        parts.append(svg.line(*at(angle_deg, radius + 6), *at(angle_deg, -radius - 6), colour, 5))
    back = phase_deg - math.copysign(9, phase_deg)
    start, end, outer, inner = at(0, 54), at(phase_deg, 54), at(back, 58), at(back, 50)
    arc = f"M{start[0]:.1f} {start[1]:.1f}A54 54 0 0 {int(phase_deg > 0)} {end[0]:.1f} {end[1]:.1f}"
    head = "M" + "L".join(f"{px:.1f} {py:.1f}" for px, py in (end, outer, inner)) + "z"
    title = _("Shaft %(number)s") % {"number": number}
    parts += [svg.path(arc, stroke=svg.ACCENT), svg.path(head, svg.ACCENT, "none")]
    parts += [
        svg.text(128, 34, title, "start", svg.INK),
        svg.text(128, 52, _("seen from the driver"), "start", svg.INK, size=12),
        svg.text(128, 80, _("near yoke"), "start", _MUTED),
        svg.text(128, 98, f"{_('far yoke')} {d.amount(abs(phase_deg), 'deg')}", "start"),
    ]
    return svg.svg(290, 122, title, parts, "phase-view")
