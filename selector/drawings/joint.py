"""A small joint from the side, to scale. Its forks are schematic."""

from markupsafe import Markup

from calculations.joints.records import Joint
from selector.drawings import svg
from selector.wording.display import Display

_WIDTH, _HEIGHT, _AXIS = 600, 208, 104


def joint_view(joint: Joint, d: Display) -> Markup:
    scale = min(400 / joint.length_mm, 110 / joint.outside_mm)
    length, half = joint.length_mm * scale, joint.half_length_mm * scale
    radius, bore, depth = (
        joint.outside_mm * scale / 2,
        joint.bore_mm * scale / 2,
        joint.bore_depth_mm * scale,
    )
    left, right = (_WIDTH - length) / 2, (_WIDTH + length) / 2
    top, bottom = _AXIS - radius, _AXIS + radius
    parts = [svg.rect(left, top, length, 2 * radius)]
    for centre, inward in ((left + half, 1), (right - half, -1))[: 1 + joint.double]:
        reach, lug = radius * 0.62, radius * 0.5
        parts.append(svg.rect(centre - reach, top, 2 * reach, 2 * radius, svg.LIGHT))
        if joint.kind == "ball":
            parts.append(svg.circle(centre, _AXIS, radius * 0.85, svg.WHITE))
        fork = (
            f"M{centre - inward * reach:.1f} {_AXIS - lug:.1f}H{centre:.1f}a{lug:.1f} {lug:.1f} 0 "
            f"0 {int(inward > 0)} 0 {2 * lug:.1f}h{-inward * reach:.1f}"
        )
        parts += [svg.path(fork, svg.STEEL), svg.circle(centre, _AXIS, radius * 0.24, svg.WHITE)]
    for face, inward in ((left, 1), (right, -1)):
        parts.append(
            svg.chain(
                f"M{face:.1f} "
                f"{_AXIS - bore:.1f}h{inward * depth:.1f}v{2 * bore:.1f}h{-inward * depth:.1f}"
            )
        )
        parts += [svg.line(face, 24, face, top - 3), svg.line(face, bottom + 3, face, bottom + 20)]
    overall = f"l{'₃' if joint.double else '₂'} {d.amount(joint.length_mm, 'mm')}"
    parts += [
        svg.chain(f"M{left - 8:.1f} {_AXIS}H{right + 8:.1f}"),
        svg.width_dimension(left, right, 28),
        svg.text(_WIDTH / 2, 21, overall, size=15),
        svg.width_dimension(left, left + half, bottom + 16),
        svg.text(left + half / 2, bottom + 33, f"l₁ {d.figure(joint.half_length_mm, 'mm')}"),
        svg.width_dimension(right - depth, right, bottom + 16),
        svg.text(right - depth / 2, bottom + 33, f"c {d.figure(joint.bore_depth_mm, 'mm')}"),
        svg.height_dimension(left - 18, top, bottom),
        svg.text(left - 25, _AXIS, f"d₂ Ø{d.figure(joint.outside_mm, 'mm')}", upright=True),
        svg.height_dimension(right + 18, _AXIS - bore, _AXIS + bore),
        svg.text(right + 36, _AXIS, f"d₁ Ø{d.fine_figure(joint.bore_mm)} H7", upright=True),
    ]
    return svg.svg(_WIDTH, _HEIGHT, f"{joint.code}, {overall}", parts, "product-view")
