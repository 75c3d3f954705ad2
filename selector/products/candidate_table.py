"""The rows of a table of candidates.

The table is redrawn on every keystroke, and its rows are most of the page. They are therefore
written here, not in a template's loop.
"""

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from markupsafe import Markup, escape

from calculations.checks import Check, Verdict
from selector.wording import labels
from selector.wording.display import Display

# A cell shows the figure that differs between the sizes: for these the value, else the limit.
_BY_VALUE = ("life", "length", "twist")


class Row(NamedTuple):
    """`role` holds CSS classes. `reasons` say by how much a size fails, or what to confirm."""

    code: str
    role: str
    verdict: str
    word: str
    cells: Markup
    reasons: str


@cache
def _cell_openings(d: Display) -> dict[str, str]:
    return {
        code: f'<td class="{code}"><span class="unseen">{escape(d.gettext(word))}, </span><b>'
        for code, word in labels.VERDICTS.items()
    }


@lru_cache(maxsize=1024)
def _of_limit(limit: float | None, unit: str, d: Display) -> str:
    if limit is None:
        return ""
    return str(escape(d.gettext("of %(limit)s") % {"limit": d.amount(limit, unit)}))


def checked_row(code: str, role: str, verdict: Verdict, checks: Iterable[Check], d: Display) -> Row:
    openings, cells, reasons = _cell_openings(d), [], []
    for name, own, value, limit, utilisation, _, remarks in checks:
        used, unit = d.percent(utilisation), labels.CHECK_UNITS[name]
        amount = d.brief(value, unit) if name in _BY_VALUE else _of_limit(limit, unit, d)
        cells.append(f"{openings[own]}{used}</b><small>{amount}</small></td>")
        if remarks and own is not Verdict.PASS:
            reasons += [d.remark(remark) for remark in remarks if remark.verdict is verdict]
    word = d.gettext(labels.VERDICTS[verdict])
    return Row(code, role, verdict.value, word, Markup("".join(cells)), " ".join(reasons))


@lru_cache(maxsize=1024)
def _frame(code: str, role: str, verdict: str, word: str) -> tuple[str, str]:
    """What stands before and after a row's cells."""
    before = Markup(
        '<tbody class="{}"><tr><th scope="row"><label>'
        '<input type="radio" name="size" id="size-{}" value="{}"{}> {}</label></th>'
    ).format(role, code.replace(" ", ""), code, " checked" * ("chosen" in role), code)
    after = Markup('<td><span class="verdict {}">{}</span></td></tr>').format(verdict, word)
    return str(before), str(after)


def bodies(rows: Iterable[Row], checks: int) -> Markup:
    """A `tbody` for each row. One without cells shows its reasons in their place."""
    parts = []
    for code, role, verdict, word, cells, reasons in rows:
        before, after = _frame(code, role, verdict, word)
        inside = cells or f'<td colspan="{checks}" class="open">{escape(reasons)}</td>'
        parts += [before, inside, after]
        if cells and reasons:
            parts.append(f'<tr class="why"><td colspan="{checks + 2}">{escape(reasons)}</td></tr>')
        parts.append("</tbody>\n")
    return Markup("".join(parts))
