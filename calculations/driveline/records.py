"""The figures of two guides: ELBE's, and the application advice of a maker who is not named."""

from collections.abc import Mapping
from dataclasses import dataclass

from calculations.records import Edition, Erratum, Option, Row


@dataclass(frozen=True, kw_only=True, eq=False)
class PrimeMover(Option):
    """Shock factors with a flexible coupling, and without one."""

    elastic_factor: float
    rigid_min_factor: float
    rigid_max_factor: float


@dataclass(frozen=True, kw_only=True, eq=False)
class TubeLength(Row):
    """The shortest shaft that can have a larger tube, by flange diameter."""

    min_flange_mm: float | None
    max_flange_mm: float
    min_length_mm: float


@dataclass(frozen=True, kw_only=True, eq=False)
class DoubleJoint(Row):
    """`uniform_angle_deg` is β_x, `offset_mm` X and `plunge_mm` e."""

    code: str
    series: str
    uniform_angle_deg: float
    angle_deg: float
    offset_mm: float
    plunge_mm: float


@dataclass(frozen=True, kw_only=True, eq=False)
class FlangeTolerance(Row):
    """For the machine's flange. The last row has no upper speed."""

    up_to_rpm: float | None
    fit: str
    radial_runout_mm: float
    axial_runout_mm: float


@dataclass(frozen=True, kw_only=True)
class ElbeLimits:
    """A share is of the critical speed, and a product is speed × angle."""

    non_uniformity: float
    coated_friction: float
    steel_friction: float
    critical_share: float
    full_torque_product: float
    half_torque_product: float


@dataclass(frozen=True, kw_only=True)
class AdviceLimits:
    critical_share: float
    speed_angle_product: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Guides:
    elbe: Edition
    advice: Edition
    errata: tuple[Erratum, ...]
    elbe_limits: ElbeLimits
    advice_limits: AdviceLimits
    prime_movers: Mapping[str, PrimeMover]
    tube_lengths: tuple[TubeLength, ...]
    double_joints: tuple[DoubleJoint, ...]
    flange_tolerances: tuple[FlangeTolerance, ...]

    def flange_tolerance(self, speed_rpm: float) -> FlangeTolerance:
        return next(r for r in self.flange_tolerances if speed_rpm <= (r.up_to_rpm or speed_rpm))
