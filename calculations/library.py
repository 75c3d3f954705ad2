"""The catalogues of cardan shafts, line shafts and small joints, in one record."""

from typing import NamedTuple

from calculations.cardan import records as cardan_records
from calculations.joints import records as joint_records
from calculations.line_shafts import records as line_shaft_records


class Library(NamedTuple):
    cardan: cardan_records.Catalog
    line_shafts: line_shaft_records.Catalog
    joints: joint_records.Catalog
