from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_noop as N_

from calculations.candidates import Selection
from calculations.checks import note
from calculations.line_shafts import order_code
from calculations.line_shafts.records import Series
from calculations.line_shafts.selection import RANGES, Request, select
from calculations.numbers import write_plain
from catalog.snapshot import current_library
from selector.drawings.line_shaft import line_shaft_view
from selector.forms.entries import Entries
from selector.forms.fields import by_name, choice, flag, number
from selector.line_shafts import facts
from selector.line_shafts.calculation_report import working
from selector.products.family import Family, Shown
from selector.products.product import Article, metres, plain
from selector.wording.display import Display
from selector.wording.facts import Fact, given

_NUMBERS = {
    "torque_nm": N_("Highest torque"),
    "length_mm": N_("Overall length"),
    "bore_1_mm": N_("Bore 1"),
    "bore_2_mm": N_("Bore 2"),
    "speed_rpm": N_("Highest speed"),
    "max_twist_deg": N_("Permitted twist"),
    "axial_mm": N_("Axial"),
    "lateral_mm": N_("Lateral"),
    "angular_deg": N_("Angular"),
    "min_temperature_c": N_("Lowest temperature"),
    "max_temperature_c": N_("Highest temperature"),
    "driver_kgm2": N_("Inertia, driver"),
    "driven_kgm2": N_("Inertia, driven machine"),
}
_FLAGS = {
    "keyway": N_("Bores with keyway"),
    "vertical": N_("Vertical mounting"),
    "carbon": N_("Carbon tube"),
}
FIELDS = by_name(
    choice("model", N_("Model"), "ZA", "ZAE"),
    *(number(name, label, RANGES[name]) for name, label in _NUMBERS.items()),
    *(flag(name, label) for name, label in _FLAGS.items()),
    choice("size", N_("Series")),
)
_GROUP, _ONE = N_("Line shafts"), Decimal(1)


def _select(entries: Entries) -> tuple[Request, Selection[Series]] | None:
    required = ("torque_nm", "length_mm")
    values: dict[str, Any] = {
        name: entries.number(name) if name in required else entries.optional(name)
        for name in _NUMBERS
    }
    values |= {name: entries.flag(name) for name in _FLAGS}
    request = Request(model=entries.choice("model"), size=entries.text("size") or None, **values)
    return None if entries.errors else (request, select(request, current_library().line_shafts))


def _described(request: Request, series: Series, d: Display) -> Shown:
    """All that follows from series, length and bores alone."""
    _, catalog = d.gettext, current_library().line_shafts
    base, code = f"{series.model}-{series.series}", order_code.order_code(request, series.series)
    parts = [(base, _ONE), (f"{base}-length", metres(code.length_mm if code else 0))]
    parts += [
        (f"line-shaft-{name}", _ONE) for name in ("keyway", "vertical") if getattr(request, name)
    ]
    return Shown(
        designation=str(code or f"{series.model}/{series.series}/{request.length_mm:.0f}/··/··"),
        size=series.series,
        name=_("Line shaft %(model)s, series %(series)s")
        % {"model": series.model, "series": series.series},
        remarks=(),
        edition=catalog.edition,
        orderable=code is not None,
        drawing=line_shaft_view(series, request.length_mm, request.bore_1_mm, request.bore_2_mm, d),
        order=facts.order_facts(request, series, d),
        technical=facts.technical_facts(series, d),
        behaviour=facts.behaviour_facts(request, series, catalog.limits, d),
        estimates=facts.estimated_facts(request, series, d),
        mounting=facts.mounting_steps(request, series, d),
        parts=() if request.carbon else parts,
        record=lambda: {"inputs": plain(request), "catalogue": plain(series)},
    )


def _show(request: Request, selection: Selection[Series], d: Display) -> Shown:
    found = selection.current
    shown, remarks = _described(request, found.row, d), found.remarks
    if request.length_mm % 1:
        remarks.append(note("whole_millimetres"))
    application = [
        Fact(d.gettext(label), given(value, name, d))
        for name, label in _NUMBERS.items()
        if (value := getattr(request, name)) is not None
    ]
    return replace(
        shown,
        remarks=remarks,
        application=application,
        working=working(request, found, current_library().line_shafts.limits, d),
        record=lambda: {**shown.record(), "checks": plain(found.checks)},
    )


def _decode(text: str, d: Display) -> Shown:
    catalog, code = current_library().line_shafts, order_code.read_order_code(text)
    series, remarks = order_code.check_order_code(code, catalog)
    if series is None:
        return Shown(
            designation=str(code),
            size=code.series,
            name="",
            remarks=remarks,
            edition=catalog.edition,
        )
    figures = {name: getattr(code, name) for name in ("length_mm", "bore_1_mm", "bore_2_mm")}
    request = Request(model=code.model, torque_nm=series.torque_nm, carbon=code.carbon, **figures)
    shown = _described(request, series, d)
    state = {name: write_plain(value) for name, value in figures.items()}
    state |= {"model": code.model, "size": code.series, "carbon": "1" * code.carbon}
    return replace(
        shown,
        designation=str(code),
        remarks=remarks,
        parts=() if code.special else shown.parts,
        onward=LINE_SHAFTS.tool.url(state, d),
    )


def _articles(d: Display) -> list[Article]:
    _, found = d.gettext, []
    for model, rows in current_library().line_shafts.models.items():
        for series in rows:
            base, name = f"{model}-{series}", f"{model} {series}"
            found.append(Article(base, _GROUP, f"{name}: {_('base price')}"))
            found.append(Article(f"{base}-length", _GROUP, f"{name}: {_('order length')}", True))
    extras = (
        Article(f"line-shaft-{n}", _GROUP, _(_FLAGS[n]), surcharge=True)
        for n in ("keyway", "vertical")
    )
    return [*found, *extras]


def _context(entries: Entries, *others: object) -> Mapping[str, object]:
    return {"catalog": current_library().line_shafts}


LINE_SHAFTS = Family(
    route="line-shaft",
    template="family/line_shaft.html",
    fields=FIELDS,
    select=_select,
    show=_show,
    recognises=order_code.looks_like_one,
    decode=_decode,
    articles=_articles,
    context=_context,
)
