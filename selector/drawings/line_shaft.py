"""A line shaft from the side. Its ends are to scale, and its tube is drawn shortened."""

from markupsafe import Markup

from calculations.line_shafts.formulas import shaft_gap_mm
from calculations.line_shafts.records import Series
from selector.drawings import svg
from selector.drawings.geometry import FOLDS, bellows_of
from selector.wording.display import Display

_WIDTH, _HEIGHT = 600, 208
_LEFT, _RIGHT, _AXIS = 62, 538, 100


def line_shaft_view(
    series: Series, length_mm: float, bore_1_mm: float | None, bore_2_mm: float | None, d: Display
) -> Markup:
    largest_mm = max(series.hub_diameter_mm, series.flange_diameter_mm or 0)
    scale = min(104 / largest_mm, 115 / series.bellows_length_mm)
    body, tube = series.bellows_length_mm * scale, series.tube_diameter_mm * scale / 2
    hub = series.hub_diameter_mm * scale / 2
    middle, low = (_LEFT + _RIGHT) / 2, _AXIS + largest_mm * scale / 2
    parts = [svg.rect(_LEFT + body, _AXIS - tube, _RIGHT - _LEFT - 2 * body, 2 * tube, svg.LIGHT)]
    cut = f"M{middle + 2} {_AXIS - tube - 4:.1f}l-10 {2 * tube + 8:.1f}h6l10 {-2 * tube - 8:.1f}z"
    parts.append(svg.path(cut, svg.WHITE, width=0.7))
    for face, inward, bore_mm in ((_LEFT, 1, bore_1_mm), (_RIGHT, -1, bore_2_mm)):
        parts += _end(series, face, inward, scale)
        bore = min(bore_mm or series.min_bore_mm, series.max_bore_mm) * scale / 2
        depth = inward * series.fit_length_mm * scale
        parts.append(
            svg.chain(f"M{face} {_AXIS - bore:.1f}h{depth:.1f}v{2 * bore:.1f}h{-depth:.1f}")
        )
        label = f"D{1 + (inward < 0)}" + (f" Ø{d.fine_figure(bore_mm)} H7" if bore_mm else "")
        beside = face - inward * 14
        parts.append(svg.height_dimension(beside, _AXIS - bore, _AXIS + bore))
        parts.append(svg.text(beside + (-7 if inward > 0 else 16), _AXIS, label, upright=True))
        parts.append(svg.line(face, 22, face, _AXIS - hub - 3))
    parts += [
        svg.chain(f"M{_LEFT - 8} {_AXIS}H{_RIGHT + 8}"),
        svg.width_dimension(_LEFT, _RIGHT, 26),
    ]
    overall = f"A {d.amount(length_mm, 'mm')}"
    parts.append(svg.text(middle, 19, overall, size=15))
    parts.append(
        svg.text(middle - 70, _AXIS - tube - 7, f"K Ø{d.figure(series.tube_diameter_mm, 'mm')}")
    )
    parts.append(svg.height_dimension(_LEFT - 42, _AXIS - hub, _AXIS + hub))
    parts.append(
        svg.text(_LEFT - 48, _AXIS, f"B Ø{d.figure(series.hub_diameter_mm, 'mm')}", upright=True)
    )
    parts.append(svg.width_dimension(_LEFT, _LEFT + body, low + 12))
    parts.append(
        svg.text(_LEFT + body / 2, low + 27, f"H {d.figure(series.bellows_length_mm, 'mm')}")
    )
    parts.append(svg.width_dimension(_RIGHT - series.centre_mm * scale, _RIGHT, low + 12))
    parts.append(
        svg.text(
            _RIGHT - series.centre_mm * scale / 2, low + 27, f"N {d.figure(series.centre_mm, 'mm')}"
        )
    )
    if series.insertion_mm:
        inset, gap = (
            series.insertion_mm * scale,
            d.amount(shaft_gap_mm(series, length_mm), "mm"),
        )
        parts.append(svg.width_dimension(_LEFT + inset, _RIGHT - inset, low + 46))
        parts.append(svg.text(middle, low + 40, f"P {gap}"))
    title = f"{d.gettext('Line shaft')} {series.model} {series.series}, {overall}"
    return svg.svg(_WIDTH, _HEIGHT, title, parts, "product-view")


def _end(series: Series, face: float, inward: int, scale: float) -> list[str]:
    end = bellows_of(series, scale)
    pitch = (end.folds - end.hub) / (FOLDS + 0.4)

    def block(start: float, length: float, radius: float, fill: str = svg.STEEL) -> str:
        return svg.rect(face + inward * start, _AXIS - radius, inward * length, 2 * radius, fill)

    parts = [
        block(end.hub, end.folds - end.hub, end.radius * 0.75, svg.LIGHT),
        block(0, end.hub, end.hub_radius),
        *(
            block(end.hub + (n + 0.4) * pitch, 0.6 * pitch, end.radius, svg.LIGHT)
            for n in range(FOLDS)
        ),
        block(end.folds, end.length - end.folds, end.flange_radius),
    ]
    if series.screw_radius_mm and series.screw_distance_mm:
        x = face + inward * series.screw_distance_mm * scale
        parts.append(svg.circle(x, _AXIS - series.screw_radius_mm * scale, 4.5, svg.WHITE))
    return parts
