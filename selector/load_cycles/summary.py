"""A measured load cycle, as pages and data sheets show it."""

import numpy as np
from markupsafe import Markup

from calculations.cardan.measured import Measured
from selector.drawings.plot import Axis, Line, plot
from selector.wording.display import SPACE, Display
from selector.wording.facts import Fact


def cycle_facts(measured: Measured, d: Display) -> list[Fact]:
    _ = d.gettext
    low, high = (d.amount(m, "nm") for m in (measured.min_torque_nm, measured.max_torque_nm))
    angle = d.amount(measured.angle_deg, "deg")
    share = d.exact(100 * measured.full_load_share, 3)
    return [
        Fact(_("Rows"), d.number(measured.rows)),
        Fact(_("Torque"), _("%(low)s to %(high)s") % {"low": low, "high": high}),
        Fact(_("Highest speed"), d.amount(measured.speed_rpm, "rpm")),
        Fact(_("Largest angle"), _("as installed") if measured.angle_deg is None else angle),
        Fact(_("Equivalent time at full load"), f"{share}{SPACE}%", "q"),
        Fact(_("Checksum of the file (SHA-256)"), f"{measured.digest}…"),
    ]


def cycle_plot(measured: Measured, d: Display) -> Markup:
    """Where the time is spent, and where the damage arises."""
    _, count = d.gettext, len(measured.bands)
    edges = np.repeat(np.linspace(0, measured.torque_nm, count + 1), 2)
    time, damage = (np.pad(np.repeat(part, 2), 1) for part in 100 * np.array(measured.bands).T)
    lines = [
        Line(_("Time"), edges, time, filled=True),
        Line(_("Bearing damage"), edges, damage, strong=True, filled=True),
    ]
    title = _("Shares of time and of damage against torque")
    return plot(title, lines, Axis(_("Torque"), "nm"), Axis(_("Share"), "pct"), d)
