from dataclasses import dataclass

from calculations.candidates import Candidate, Selection
from calculations.checks import fail, judge
from calculations.records import Row


@dataclass(frozen=True, kw_only=True, eq=False)
class Coupling(Row):
    code: str
    grip_nm: float


def select(torque_nm, couplings, chosen=None):
    def check(row):
        remarks = [fail("loses_grip", limit_nm=row.grip_nm)] if torque_nm > row.grip_nm else []
        return judge("grip", row.page, remarks, torque_nm, row.grip_nm, torque_nm / row.grip_nm)

    return Selection([Candidate.of(c.code, c, [check(c)]) for c in couplings.values()], chosen)
