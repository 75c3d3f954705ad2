"""How to mount and look after a small joint."""

from calculations.joints.records import AnyJoint
from selector.wording.display import Display


def mounting_steps(joint: AnyJoint, d: Display) -> list[str]:
    _ = d.gettext
    steps = [_("Put a bearing right next to the joint on each shaft.")]
    if joint.double:
        steps.append(_("The output turns uniformly only if both halves bend by the same angle."))
    else:
        steps.append(
            _(
                "For a uniform output use two, with equal angles and the forks of the shaft "
                "between them in one plane."
            )
        )
    if joint.kind == "ball":
        steps.append(_("A ball joint must not be pulled."))
    if joint.kind != "precision":
        steps.append(
            _(
                "In continuous duty, oil it at least once a day, or cover it with a gaiter filled "
                "with grease. In dirty surroundings, always use a gaiter."
            )
        )
    return steps
