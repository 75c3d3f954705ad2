from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_noop as N_

from calculations.candidates import Selection
from calculations.checks import fail, note
from calculations.driveline.kinematics import in_plane
from calculations.driveline.mending import MAX_JOINT_DEG
from calculations.joints import selection as joints
from calculations.joints.records import AnyJoint, Joint
from calculations.numbers import UnreadableError
from catalog.snapshot import current_library
from selector.drawings.joint import joint_view
from selector.forms.entries import Entries
from selector.forms.fields import Field, by_name, choice, flag, number
from selector.joints import facts
from selector.products.family import Family, Shown
from selector.products.product import Article, plain
from selector.wording.display import Display
from selector.wording.facts import Fact, given

_NUMBERS = {
    "torque_nm": N_("Torque"),
    "speed_rpm": N_("Speed"),
    "angle_deg": N_("Working angle"),
    "bore_mm": N_("Bore"),
    "max_outside_mm": N_("Largest outside diameter"),
    "correction_factor": N_("Correction factor"),
}
FIELDS = by_name(
    Field("kind", N_("Kind"), "choice", default="plain"),
    flag("double", N_("Double joint")),
    *(number(name, label, joints.RANGES[name]) for name, label in _NUMBERS.items()),
    choice("duty", N_("Duty"), *facts.DUTIES),
    choice("size", N_("Order code")),
)
_GROUP = N_("Small joints")


def _select(entries: Entries) -> tuple[joints.Request, Selection[AnyJoint]] | None:
    catalog, required = current_library().joints, ("torque_nm", "speed_rpm", "angle_deg")
    values: dict[str, Any] = {
        name: entries.number(name) if name in required else entries.optional(name)
        for name in _NUMBERS
    }
    values |= {"duty": entries.choice("duty"), "size": entries.text("size") or None}
    kind = entries.choice("kind", catalog.kinds)
    request = joints.Request(kind=kind, double=entries.flag("double"), **values)
    return None if entries.errors else (request, joints.select(request, catalog))


def _article(joint: AnyJoint) -> str:
    return f"joint-{joint.code.replace(' ', '-')}"


def _described(joint: AnyJoint, d: Display) -> Shown:
    kind = current_library().joints.kinds[joint.kind]
    return Shown(
        designation=joint.code,
        size=joint.code,
        name=facts.name_of(joint, kind, d),
        remarks=(),
        edition=joint.edition,
        drawing=joint_view(joint, d) if isinstance(joint, Joint) else None,
        technical=facts.technical_facts(joint, kind, d),
        mounting=facts.mounting_steps(joint, d),
        parts=[(_article(joint), Decimal(1))],
        record=lambda: {"catalogue": plain(joint)},
    )


def _is_uneven(request: joints.Request) -> bool:
    limit = current_library().cardan.guides.elbe_limits.non_uniformity
    turns = not request.double and request.angle_deg < MAX_JOINT_DEG
    return turns and in_plane([request.angle_deg]).non_uniformity > limit


def _show(request: joints.Request, selection: Selection[AnyJoint], d: Display) -> Shown:
    _, found, limits = d.gettext, selection.current, current_library().joints.limits
    shown, remarks = _described(found.row, d), found.remarks
    if missing := joints.missing_bore(request, selection.candidates):
        remarks = [missing, *(remark for remark in remarks if remark.code != "other_bore")]
    if _is_uneven(request):
        remarks.append(note("single_fluctuates"))
    application = [
        Fact(_(label), given(value, name, d))
        for name, label in _NUMBERS.items()
        if (value := getattr(request, name)) is not None
    ]
    return replace(
        shown,
        remarks=remarks,
        behaviour=facts.behaviour_facts(request, d),
        application=[*application, Fact(_("Duty"), _(facts.DUTIES[request.duty]))],
        working=facts.working(request, found, limits, d),
        record=lambda: {**shown.record(), "inputs": plain(request), "checks": plain(found.checks)},
    )


def _decode(text: str, d: Display) -> Shown:
    catalog = current_library().joints
    read = joints.read_code(text, catalog)
    if read is None:
        raise UnreadableError(fail("joint_code"))
    code, joint, remarks = read
    if joint is None:
        return Shown(designation=code, size=code, name="", remarks=remarks, edition=catalog.edition)
    state = {"kind": joint.kind, "double": "1" * joint.double, "size": code}
    return replace(_described(joint, d), onward=JOINTS.tool.url(state, d))


def _articles(d: Display) -> list[Article]:
    catalog = current_library().joints
    return [
        Article(
            _article(joint), _GROUP, f"{code}: {facts.name_of(joint, catalog.kinds[joint.kind], d)}"
        )
        for code, joint in sorted(catalog.joints.items())
    ]


def _context(
    entries: Entries, request: joints.Request | None, selection: object, d: Display
) -> Mapping[str, object]:
    catalog, doubled = current_library().joints, ""
    if request and _is_uneven(request) and joints.joints_for(request.kind, True, catalog)[0].double:
        doubled = JOINTS.tool.url({**entries.state, "double": "1", "size": ""}, d)
    return {"catalog": catalog, "duties": facts.DUTIES, "double_url": doubled}


JOINTS = Family(
    route="joint",
    template="family/joint.html",
    fields=FIELDS,
    select=_select,
    show=_show,
    recognises=joints.looks_like_code,
    decode=_decode,
    articles=_articles,
    context=_context,
)
