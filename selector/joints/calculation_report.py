"""A small joint's checks with their formulas and inserted numbers."""

from calculations.candidates import Candidate
from calculations.joints.records import AnyJoint, Joint, Limits
from calculations.joints.selection import Request, divisor, rating_at
from selector.products.calculation_report import Worked, Writer
from selector.wording import labels
from selector.wording.display import Display

_SYMBOLS = {"torque": "T", "speed": "n", "angle": "α", "fit": "d_2"}


def working(
    request: Request, found: Candidate[AnyJoint], limits: Limits, d: Display
) -> list[Worked]:
    _, writer, joint, rows = d.gettext, Writer(d), found.row, []
    n, angle = writer.n, writer.n(request.joint_angle_deg)
    for name, check in found.checks.items():
        lines, conditions = [_("as given")], []
        if name == "torque" and isinstance(joint, Joint):
            share = n(divisor(request, limits))
            lines = [
                f"n · α = {n(request.speed_rpm)} · {angle} = {n(request.product)}",
                f"T_max = T_B · (1 − α / 100) / {share} = {n(joint.breaking_nm)} · (1 − {angle} / "
                f"100) / {share} = {writer.result_in(check.limit, 'nm')}",
            ]
        elif name == "torque" and not isinstance(joint, Joint):
            column = d.amount(rating_at(joint, request.speed_rpm)[0], "rpm")
            lines = [_("Torque up to %(speed)s") % {"speed": column}]
        if name == "bore":
            conditions = [f"d_1 = {d.amount(check.limit, 'mm')}"]
            lines = [writer.result_in(check.value, "mm")]
        elif name in _SYMBOLS:
            conditions = writer.against_limit(check, _SYMBOLS[name], "≤", "")
        rows.append(Worked(_(labels.CHECKS[name]), check.page, lines, conditions, check))
    return rows
