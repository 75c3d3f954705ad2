from collections.abc import Mapping
from dataclasses import dataclass

from calculations.records import Edition, Erratum, Option, Row, Text


@dataclass(frozen=True, kw_only=True, eq=False)
class Kind(Option):
    """The angles are those of one joint. Above `slow_angle_deg`, only low speeds will do."""

    description: Text
    max_speed_rpm: float
    max_angle_deg: float
    slow_angle_deg: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Joint(Row):
    """Its letters in the source stand beside the fields."""

    code: str
    kind: str
    double: bool
    outside_mm: float  # d_2
    bore_mm: float  # d_1
    half_length_mm: float  # l_1
    length_mm: float  # l_2, or l_3 of a double joint
    bore_depth_mm: float  # c_max
    breaking_nm: float
    axial_n: float | None
    mass_kg: float


@dataclass(frozen=True, kw_only=True, eq=False)
class PrecisionJoint(Row):
    """`ratings` are speed and permitted torque, the slowest first. The source has no dimensions."""

    kind = "precision"
    double = False

    code: str
    ratings: tuple[tuple[float, float], ...]


AnyJoint = Joint | PrecisionJoint


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Below `static_product` of speed × angle, the breaking torque decides."""

    static_product: float
    continuous_divisor: float
    intermittent_divisor: float
    rated_angle_deg: float


@dataclass(frozen=True, eq=False)
class Catalog:
    """`joints` are in order of outside diameter, then of order code."""

    edition: Edition
    errata: tuple[Erratum, ...]
    limits: Limits
    kinds: Mapping[str, Kind]
    joints: Mapping[str, AnyJoint]
