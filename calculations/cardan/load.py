"""Turns the three ways to give a load into the one that the checks use."""

from typing import NamedTuple

from calculations.cardan import formulas
from calculations.cardan.request import LoadType, Request, Stage
from calculations.checks import Remark, note
from calculations.units import tidy


class Load(NamedTuple):
    """`torque_nm` is M_A and `speed_rpm` n_A, each the highest of any stage.

    `max_speed_rpm` includes a known overspeed, and `selection_torque_nm` (M_S) a known peak.
    """

    stages: tuple[Stage, ...]
    torque_nm: float
    speed_rpm: float
    max_speed_rpm: float
    load_type: LoadType
    selection_torque_nm: float
    notes: tuple[Remark, ...]


def stages_of(request: Request) -> tuple[Stage, ...]:
    """The load as a cycle; a constant load is a cycle of one stage. Empty if none is given."""
    if request.load_cycle:
        return request.load_cycle
    if request.power_kw and request.motor_speed_rpm:
        speed_rpm = tidy(formulas.shaft_speed_rpm(request.motor_speed_rpm, request.gear_ratio or 1))
        return (Stage(1, formulas.torque_nm(request.power_kw, speed_rpm), speed_rpm),)
    if request.torque_nm and request.speed_rpm:
        return (Stage(1, request.torque_nm, request.speed_rpm),)
    return ()


def load_of(request: Request) -> Load:
    """The load of a valid request."""
    assert request.application_factor and request.load_type
    stages = stages_of(request)
    torques = [stage.torque_nm for stage in stages]
    lowest_nm, highest_nm = min(torques), max(torques)
    torque_nm = max(highest_nm, -lowest_nm)
    speed_rpm = max(stage.speed_rpm for stage in stages)

    load_type = request.load_type
    notes = []
    if lowest_nm < 0 < highest_nm and load_type != "reversing":
        load_type = "reversing"
        notes.append(note("cycle_reverses"))
    elif lowest_nm != highest_nm and load_type == "steady":
        notes.append(note("cycle_not_steady"))

    factored_nm = tidy(formulas.selection_torque_nm(torque_nm, request.application_factor))
    return Load(
        stages=stages,
        torque_nm=torque_nm,
        speed_rpm=speed_rpm,
        max_speed_rpm=max(speed_rpm, request.max_speed_rpm or 0),
        load_type=load_type,
        selection_torque_nm=max(factored_nm, request.peak_torque_nm or 0),
        notes=tuple(notes),
    )
