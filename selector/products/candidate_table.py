"""The rows of a table of candidates, for `templates/parts/candidates.html`."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calculations.checks import Check, Verdict
from selector.wording import labels
from selector.wording.display import Display

# A cell shows the figure that differs between the sizes: for these the value, else the limit.
_BY_VALUE = ("life", "length", "twist")


class Cell(NamedTuple):
    verdict: str
    utilisation: str
    figure: str


class Row(NamedTuple):
    """One size. `role` holds CSS classes, and `word` is the verdict in the reader's language.

    `reasons` say by how much the size fails, or what to confirm. A row without cells shows them in
    the cells' place.
    """

    code: str
    role: str
    verdict: str
    word: str
    cells: Sequence[Cell]
    reasons: str


def checked_row(code: str, role: str, verdict: Verdict, checks: Iterable[Check], d: Display) -> Row:
    checks = list(checks)
    remarks = (remark for check in checks for remark in check.remarks)
    reasons = [d.remark(r) for r in remarks if r.verdict is verdict is not Verdict.PASS]
    cells = [Cell(c.verdict, d.percent(c.utilisation), _figure(c, d)) for c in checks]
    word = d.gettext(labels.VERDICTS[verdict])
    return Row(code, role, verdict.value, word, cells, " ".join(reasons))


def _figure(check: Check, d: Display) -> str:
    unit = labels.CHECK_UNITS[check.name]
    if check.name in _BY_VALUE:
        return d.brief(check.value, unit)
    if check.limit is None:
        return ""
    return d.gettext("of %(limit)s") % {"limit": d.amount(check.limit, unit)}
