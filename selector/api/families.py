"""The JSON routes of line shafts and small joints."""

from collections.abc import Callable, Sequence
from typing import Any, Literal

from django.http import HttpRequest, HttpResponse
from ninja import Router
from pydantic import Field, StrictBool

from calculations.candidates import Candidate, Selection
from calculations.checks import Remark
from calculations.joints import selection as joints
from calculations.joints.records import AnyJoint, Joint
from calculations.line_shafts import formulas
from calculations.line_shafts import selection as line_shafts
from calculations.line_shafts.records import Series
from calculations.problems import InvalidRequestError
from catalog.snapshot import current_library
from selector.api import faults
from selector.api.base import candidate_body, json_response, source_name
from selector.api.schemas import CandidateOut, FaultsOut, Input, Language, Number, SelectOut
from selector.web.language import language_of
from selector.wording.display import Display, display

router = Router(tags=["Line shafts and small joints"])


class LineShaftIn(Input):
    ranges = line_shafts.RANGES

    model: Literal["ZA", "ZAE"]
    torque_nm: Number
    length_mm: Number = Field(description="The overall length A.")
    bore_1_mm: Number | None = None
    bore_2_mm: Number | None = None
    keyway: StrictBool = False
    max_twist_deg: Number | None = None
    speed_rpm: Number | None = None
    axial_mm: Number | None = None
    angular_deg: Number | None = None
    lateral_mm: Number | None = None
    min_temperature_c: Number | None = None
    max_temperature_c: Number | None = None
    carbon: StrictBool = False
    language: Language | None = None


class JointIn(Input):
    ranges = joints.RANGES

    kind: Literal["ball", "plain", "stainless", "needle", "precision"]
    torque_nm: Number
    speed_rpm: Number
    angle_deg: Number = Field(description="The whole bend, also of a double joint.")
    duty: joints.Duty
    double: StrictBool = False
    bore_mm: Number | None = None
    max_outside_mm: Number | None = None
    language: Language | None = None


class LineShaftOut(CandidateOut):
    stiffness_nm_per_rad: float | None
    twist_deg: float | None = Field(description="At the torque given.")


class LineShaftsOut(SelectOut):
    candidates: list[LineShaftOut]  # type: ignore[assignment]


def _answer(
    selection: Selection[Any],
    more: Callable[[Candidate[Any]], dict[str, object]],
    d: Display,
    notes: Sequence[Remark] = (),
) -> HttpResponse:
    found = selection.recommended
    candidates = [
        candidate_body(c.code, c.verdict, c.checks, notes, d) | more(c)
        for c in selection.candidates
    ]
    source = source_name(selection.current.row.edition, d)
    return json_response(
        {"recommended": found.code if found else None, "source": source, "candidates": candidates},
        d,
    )


@router.post(
    "line-shafts/select", response={200: LineShaftsOut, 422: FaultsOut}, summary="Check all series"
)
def line_shafts_select(request: HttpRequest, body: LineShaftIn) -> HttpResponse:
    d = display(body.language or language_of(request), "metric")
    asked = line_shafts.Request(**body.model_dump(exclude={"language"}))

    def more(found: Candidate[Series]) -> dict[str, object]:
        stiffness = line_shafts.stiffness_of(asked, found.row)
        return {
            "length_mm": None if found.checks["length"].verdict == "fail" else asked.length_mm,
            "stiffness_nm_per_rad": stiffness,
            "twist_deg": stiffness and formulas.twist_deg(asked.torque_nm, stiffness),
        }

    try:
        return _answer(line_shafts.select(asked, current_library().line_shafts), more, d)
    except InvalidRequestError as error:
        return faults.from_problems(error.problems, d)


@router.post("joints/select", response={200: SelectOut, 422: FaultsOut}, summary="Check all joints")
def joints_select(request: HttpRequest, body: JointIn) -> HttpResponse:
    d = display(body.language or language_of(request), "metric")
    asked = joints.Request(**body.model_dump(exclude={"language"}))

    def more(found: Candidate[AnyJoint]) -> dict[str, object]:
        return {"length_mm": found.row.length_mm if isinstance(found.row, Joint) else None}

    try:
        selection = joints.select(asked, current_library().joints)
    except InvalidRequestError as error:
        return faults.from_problems(error.problems, d)
    missing = joints.missing_bore(asked, selection.candidates)
    return _answer(selection, more, d, [missing] if missing else [])
