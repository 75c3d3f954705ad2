"""The analysis page and its PDF."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe
from markupsafe import Markup

from calculations.checks import Verdict, fail
from calculations.driveline.analysis import MAX_JOINTS, Analysis, check_uniformity
from calculations.driveline.geometry import Vector, bends, direction, slopes_deg
from calculations.driveline.kinematics import motions
from calculations.driveline.mending import tilts
from calculations.numbers import read_plain, write_plain
from catalog.snapshot import current_catalog
from selector.cardan.analysis_links import return_url, slope_state
from selector.cardan.link import read_link
from selector.cardan.outcome import Outcome
from selector.drawings.layout import phase_view
from selector.driveline.fields import FIELDS
from selector.driveline.parsing import attached_query, read_analysis
from selector.driveline.report import Report, shaft_name
from selector.forms.entries import Entries
from selector.forms.state import State, nested_query, read_query, unknown_names
from selector.forms.tool import Tool
from selector.pdf import pdf_response, remembered
from selector.products.sheet_frame import Frame, data_sheet
from selector.web.operator import origin_of
from selector.web.rendering import see_other
from selector.wording.display import Display, display_for

# The vertical and horizontal slope of each shaft, as multiples of the preset's angle.
_PRESETS = {
    "z": [(0, 0), (1, 0), (0, 0)],
    "w": [(1, 0), (0, 0), (-1, 0)],
    "3d-z": [(0, 0), (1, 1), (0, 0)],
    "3d-zw": [(1, 1), (0, 0), (1, -1)],
}
_MOST_TILTS = 2


class Mend(NamedTuple):
    """A change, with how the output then runs and the link that applies it."""

    text: str
    pictures: list[Markup]
    non_uniformity: float
    verdict: Verdict
    url: str


def _press(state: State, go: str) -> State:
    count = int(Entries(FIELDS, state).choice("joints"))
    if go in ("more", "fewer"):
        return state | {"joints": str(min(MAX_JOINTS, max(1, count + (1 if go == "more" else -1))))}
    angle_deg = read_plain(state.get("preset_deg", FIELDS["preset_deg"].default))
    if go in _PRESETS and angle_deg is not None:
        slopes = [(up * angle_deg, left * angle_deg) for up, left in _PRESETS[go]]
        return state | slope_state(slopes) | {"phase1_deg": ""}
    return state


def _phasing(phases_deg: list[float], d: Display) -> str:
    _, texts = d.gettext, []
    for number, phase_deg in enumerate(phases_deg, 1):
        values = {"number": number, "angle": d.amount(abs(phase_deg), "deg")}
        if not phase_deg:
            texts.append(_("Shaft %(number)s: yokes in line.") % values)
        elif phase_deg > 0:
            texts.append(
                _("Shaft %(number)s: far yoke %(angle)s clockwise against the near one.") % values
            )
        else:
            texts.append(
                _("Shaft %(number)s: far yoke %(angle)s anticlockwise against the near one.")
                % values
            )
    return " ".join(texts)


def _mends(analysis: Analysis, state: Mapping[str, str], d: Display) -> Iterator[Mend]:
    """Each is solved once more with the rounded figures that its link holds."""
    layout, guides, count = analysis.layout, current_catalog().guides, len(analysis.joints)

    def mend(text: str, directions: list[Vector], phases: list[float], changes: State) -> Mend:
        output = motions(bends(directions), phases)[-1]
        changes |= {f"phase{n}_deg": write_plain(p) if p else "" for n, p in enumerate(phases, 1)}
        pictures = [phase_view(phase, n, d) for n, phase in enumerate(phases, 1) if phase]
        verdict = check_uniformity(output, count, guides).verdict
        return Mend(
            text, pictures, output.non_uniformity, verdict, DRIVELINE.url({**state, **changes}, d)
        )

    best = [round(phase, 2) + 0.0 for phase in analysis.best_phases_deg]
    phased = mend(_phasing(best, d), list(layout.directions), best, {})
    if phased.non_uniformity < analysis.output.non_uniformity - 5e-5:
        yield phased
    if analysis.checks["uniformity"].verdict is Verdict.PASS or phased.verdict is Verdict.PASS:
        return
    for tilt in tilts(layout.directions, layout.phases_deg)[:_MOST_TILTS]:
        slopes = [slopes_deg(vector) for vector in layout.directions]
        slopes[tilt.shaft] = (tilt.vertical_deg, tilt.horizontal_deg)
        text = d.gettext(
            "%(machine)s: tilt it by %(change)s, to a slope of %(vertical)s in the side view and "
            "%(horizontal)s in the plan view. The largest joint angle is then %(largest)s."
        ) % {
            "machine": shaft_name(tilt.shaft, count, d),
            "change": d.amount(round(tilt.change_deg, 2), "deg"),
            "vertical": d.amount(tilt.vertical_deg, "deg"),
            "horizontal": d.amount(tilt.horizontal_deg, "deg"),
            "largest": d.amount(round(tilt.largest_angle_deg, 2), "deg"),
        }
        if any(tilt.phases_deg) or any(layout.phases_deg):
            text += " " + _phasing(tilt.phases_deg, d)
        spans = {
            f"span{n}_mm": write_plain(round(mm, 1))
            for n, mm in enumerate(layout.spans_mm, 1)
            if mm
        }
        yield mend(
            text,
            [direction(*pair) for pair in slopes],
            tilt.phases_deg,
            slope_state(slopes) | spans,
        )


def _analysed(entries: Entries) -> tuple[Analysis | None, Outcome | None]:
    catalog, outcome = current_catalog(), None
    if "shaft" in entries.state:
        outcome = Outcome(read_link(nested_query(entries.state["shaft"])), catalog)
        if outcome.shaft is None:
            entries.errors["shaft"] = fail("incomplete_product")
            return None, None
    return read_analysis(entries, outcome.shaft if outcome else None, catalog), outcome


def _work(entries: Entries, d: Display) -> Mapping[str, object]:
    analysis, outcome = _analysed(entries)
    count = int(entries.choice("joints"))
    if "preset_deg" in entries.state:
        # It is checked, but is no part of the layout.
        entries.optional("preset_deg")
        del entries.used["preset_deg"]
    context: dict[str, object] = {
        "catalog": current_catalog(),
        "outcome": outcome,
        "count": count,
        "most": MAX_JOINTS,
        "names": [shaft_name(index, count, d) for index in range(count + 1)],
        "report": Report(analysis, d) if analysis else None,
        "alone_url": DRIVELINE.url({**entries.state, "shaft": ""}, d),
    }
    if analysis:
        context["mends"] = list(_mends(analysis, entries.state, d))
        context["sheet_url"] = replace(DRIVELINE, route="driveline-sheet").url(entries.state, d)
        if outcome:
            context["return_url"] = return_url(outcome, analysis, attached_query(entries), d)
    return context


DRIVELINE = Tool("driveline", "driveline/page.html", FIELDS, _work, _press)


@require_safe
@remembered
def analysis_sheet(request: HttpRequest) -> HttpResponse:
    d, entries = display_for(request), Entries(FIELDS, read_query(FIELDS, request.GET))
    analysis, _ = _analysed(entries)
    if analysis is None or unknown_names(request.GET, FIELDS):
        return see_other(f"{d.path('driveline')}?{request.GET.urlencode()[:7000]}&check=1")
    guides, link = current_catalog().guides, origin_of(request) + DRIVELINE.url(entries.state, d)
    frame = Frame(d.gettext("Driveline analysis"), analysis.verdict, link, guides.elbe)
    context = {"report": Report(analysis, d), "guides": guides}
    return pdf_response(request, data_sheet("sheets/analysis.html", frame, d, context))
