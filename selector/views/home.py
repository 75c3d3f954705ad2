"""The start page, which suggests a product family from four figures."""

from collections.abc import Mapping

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_noop as N_
from markupsafe import Markup

from calculations.cardan import formulas
from calculations.cardan.validation import RANGES
from calculations.checks import fail
from calculations.front_door import ASSUMED_LIFE_H, Drive, cardan_answer
from calculations.problems import outside
from catalog.snapshot import current_catalog, current_library
from selector.cardan import steps
from selector.cardan.link import EXAMPLE, wizard_url
from selector.cardan.outcome import Outcome
from selector.cardan.pictures import outcome_view
from selector.forms.entries import Entries
from selector.forms.fields import by_name, choice, number
from selector.forms.tool import Tool, form_view
from selector.products.suggestions import Offer, drive_state
from selector.registry import small_offers
from selector.wording.display import Display

_FIELDS = by_name(
    choice("load_mode", N_("Give the load as"), "torque", "power"),
    number("torque_nm", N_("Torque"), RANGES["torque_nm"]),
    number("power_kw", N_("Power"), RANGES["power_kw"]),
    number("speed_rpm", N_("Speed"), RANGES["speed_rpm"]),
    number("length_mm", N_("Length"), RANGES["length_mm"]),
    number("angle_deg", N_("Angle"), RANGES["angle_deg"]),
)


def _drive(entries: Entries) -> Drive | None:
    by_power = entries.choice("load_mode") == "power"
    load = entries.number("power_kw" if by_power else "torque_nm")
    others = [entries.number(name) for name in ("speed_rpm", "length_mm", "angle_deg")]
    if entries.errors:
        return None
    drive = Drive(formulas.torque_nm(load, others[0]) if by_power else load, *others)
    if outside(drive.torque_nm, RANGES["torque_nm"]):
        entries.errors["power_kw"] = fail("absurd_torque", torque_nm=drive.torque_nm)
        return None
    return drive


def _cardan_offer(drive: Drive, entries: Entries, d: Display) -> Offer:
    answer, oversized = cardan_answer(
        drive,
        current_library(),
        entries.optional("power_kw") if "power_kw" in entries.used else None,
    )
    state = drive_state(drive, *Drive._fields)
    if "power_kw" in entries.used:
        del state["torque_nm"]
        state |= {"power_kw": entries.used["power_kw"], "motor_speed_rpm": state.pop("speed_rpm")}
    return Offer(
        d.gettext("Cardan shaft"),
        f"{answer.variant} {answer.size}",
        answer,
        answer.serves and not oversized,
        d.url("wizard", steps.SIZE.slug, query=state),
    )


def _context(entries: Entries, d: Display) -> Mapping[str, object]:
    def hero() -> tuple[Outcome, Markup, str]:
        example = Outcome(EXAMPLE, current_catalog())
        return example, outcome_view(example, d), wizard_url(steps.DESIGN.slug, EXAMPLE, d)

    context = {"catalog": current_catalog(), "hero": hero, "steps": steps.STEPS[:-1], "offers": []}
    if drive := _drive(entries):
        figures = (
            f"{d.gettext(_FIELDS[n].label)} {d.amount(v, n)}" for n, v in drive._asdict().items()
        )
        context |= {
            "offers": [_cardan_offer(drive, entries, d), *small_offers(drive, d)],
            "description": ", ".join(figures),
            "assumed_life_h": ASSUMED_LIFE_H,
        }
    return context


HOME = Tool("home", "home.html", _FIELDS, _context)


@form_view
def home(request: HttpRequest) -> HttpResponse:
    return HOME.answer(request)
