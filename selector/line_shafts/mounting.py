"""How to mount and remove a line shaft."""

from calculations.line_shafts import formulas
from calculations.line_shafts.records import Series
from calculations.line_shafts.selection import Request
from selector.wording.display import Display


def mounting_steps(request: Request, series: Series, d: Display) -> list[str]:
    _ = d.gettext
    steps = [
        _(
            "Align the two machine shafts, over a long span best by laser. The permitted "
            "misalignment is the reserve for heat and settling."
        )
    ]
    if series.insertion_mm:
        steps += [
            _("Set the two shaft ends %(gap)s apart."),
            _("Take the half shells off both hubs, and lay the whole line shaft in from the side."),
            _("Put the half shells back, and tighten the hub screws (%(hub_screw)s) to %(hub)s."),
            _("To remove it, take the half shells off and lift it out."),
        ]
    else:
        steps.append(_("Push one bellows coupling onto each shaft, to its axial position."))
        if series.conical:
            steps.append(
                _(
                    "Tighten the hub screws (%(hub_screw)s) crosswise in three rounds: to "
                    "%(third)s, %(two_thirds)s and %(hub)s. Then stop: more can destroy the "
                    "conical bush."
                )
            )
        else:
            steps.append(_("Tighten the hub screws (%(hub_screw)s) to %(hub)s."))
        steps += [
            _(
                "Compress the bellows just enough for the tube to pass their short spigots, and "
                "set the tube in."
            ),
            _("Tighten the flange screws (%(flange_screw)s) to %(flange)s."),
            _(
                "To remove it, support the tube, undo the flange screws, compress the bellows "
                "and take the tube out. Then loosen the hub screws."
            ),
        ]
        if series.conical:
            steps.append(
                _(
                    "Free each conical bush with its three jacking screws, and turn them back at "
                    "once."
                )
            )
    if request.vertical:
        steps.append(
            _("Mounted vertically, the tube must rest on the maker's support at the lower hub.")
        )
    steps.append(
        _("It needs no maintenance. Look it over at each inspection, and guard it while it turns.")
    )
    values = {
        "gap": d.amount(formulas.shaft_gap_mm(series, request.length_mm), "mm"),
        "hub_screw": series.hub_screw,
        "hub": d.amount(series.hub_screw_nm, "nm"),
        "third": d.amount(series.hub_screw_nm / 3, "nm"),
        "two_thirds": d.amount(series.hub_screw_nm * 2 / 3, "nm"),
        "flange_screw": series.flange_screw,
        "flange": d.amount(series.flange_screw_nm, "nm"),
    }
    return [step % values for step in steps]
