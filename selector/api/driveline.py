"""The JSON route of the driveline analysis."""

from django.http import HttpRequest, HttpResponse
from ninja import Router
from pydantic import BaseModel, Field

from calculations.cardan.validation import RANGES
from calculations.checks import Verdict, fail
from calculations.driveline.analysis import MAX_JOINTS, Layout, analyse
from calculations.driveline.geometry import direction
from calculations.driveline.mending import MAX_SLOPE_DEG
from calculations.problems import InvalidRequestError, Problem, out_of_range
from catalog.snapshot import current_catalog
from selector.api import faults
from selector.api.base import json_response
from selector.api.schemas import FaultsOut
from selector.products.api_schemas import Input, Language, Number
from selector.web.language import language_of
from selector.wording.display import display

router = Router(tags=["Drivelines"])

_SLOPE = (-MAX_SLOPE_DEG, MAX_SLOPE_DEG)
_SHAFT = {"vertical_deg": _SLOPE, "horizontal_deg": _SLOPE, "phase_deg": (-360, 360)}
_DRIVE = {"speed_rpm": RANGES["speed_rpm"]}


class ShaftIn(Input):
    """With x forward, y left and z up, a shaft points along (1, tan horizontal, tan vertical)."""

    ranges = _SHAFT

    vertical_deg: Number = 0
    horizontal_deg: Number = 0
    phase_deg: Number = Field(
        0, description="Its far yoke against its near one, clockwise seen from the driver."
    )


class DrivelineIn(Input):
    ranges = _DRIVE

    speed_rpm: Number
    shafts: list[ShaftIn] = Field(min_length=2, max_length=MAX_JOINTS + 1)
    language: Language | None = None


class JointOut(BaseModel):
    angle_deg: float


class OutputOut(BaseModel):
    speed_min_rpm: float
    speed_max_rpm: float
    non_uniformity: float
    equivalent_angle_deg: float
    acceleration_rad_s2: float


class DrivelineOut(BaseModel):
    verdict: Verdict
    reasons: list[str]
    joints: list[JointOut]
    output: OutputOut
    best_phase_deg: list[float] = Field(description="One for each shaft between two joints.")


@router.post("drivelines/analyse", response={200: DrivelineOut, 422: FaultsOut}, summary="Analyse")
def analyse_driveline(request: HttpRequest, body: DrivelineIn) -> HttpResponse:
    """Shafts run from the driver to the driven machine, with a joint between each two."""
    d, shafts = display(body.language or language_of(request), "metric"), body.shafts
    found = list(out_of_range(body, _DRIVE))
    for index, shaft in enumerate(shafts):
        found += (problem._replace(stage=index) for problem in out_of_range(shaft, _SHAFT))
        if shaft.phase_deg and index in (0, len(shafts) - 1):
            found.append(Problem("phase_deg", fail("no_phase_here"), index))
    try:
        if found:
            raise InvalidRequestError(found)
        layout = Layout(
            directions=[direction(shaft.vertical_deg, shaft.horizontal_deg) for shaft in shafts],
            phases_deg=[shaft.phase_deg for shaft in shafts[1:-1]],
            speed_rpm=body.speed_rpm,
        )
        analysis = analyse(layout, current_catalog().guides)
    except InvalidRequestError as error:
        return faults.from_problems(error.problems, d, rows="shafts")
    output = analysis.output
    answer = {
        "verdict": analysis.verdict,
        "reasons": [d.remark(remark) for remark in analysis.remarks],
        "joints": [{"angle_deg": angle_deg} for angle_deg in analysis.angles_deg],
        "output": {
            "speed_min_rpm": body.speed_rpm / output.highest_ratio,
            "speed_max_rpm": body.speed_rpm * output.highest_ratio,
            "non_uniformity": output.non_uniformity,
            "equivalent_angle_deg": output.equivalent_angle_deg,
            "acceleration_rad_s2": output.peak_acceleration_rad_s2(body.speed_rpm),
        },
        "best_phase_deg": analysis.best_phases_deg,
    }
    return json_response(answer, d)
