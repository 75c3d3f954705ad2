"""The template environment: its filters, and the names that every template knows."""

import re
from collections.abc import Callable, Hashable, MutableMapping
from functools import lru_cache
from typing import Any

import jinja2
from django.contrib.messages import get_messages
from django.template.backends.utils import csrf_input
from django.templatetags.static import static
from markupsafe import Markup, escape

from calculations.cardan.measured import MAX_ROWS
from selector.cardan import facts
from selector.drawings.flange import flange_face, flange_icon
from selector.load_cycles.store import CYCLE_DAYS
from selector.load_cycles.summary import cycle_facts, cycle_plot
from selector.products.candidate_table import bodies
from selector.spreadsheets.tables import MAX_BYTES
from selector.web.operator import operator
from selector.web.rendering import _display, translate
from selector.wording import labels
from selector.wording.display import Display, display

_SUBSCRIPT = re.compile(r"(?<=[A-Za-zβ])_([A-Za-z0-9]+(?:,[a-z]+)?)")


_SUPERSCRIPT = re.compile(r"\^(?:\(([^()]+)\)|([0-9]+))")


@lru_cache(maxsize=512)
def symbols(text: str) -> Markup:
    """Sets the indices and exponents of formula symbols.

    >>> print(symbols("L_h < (CR / M_A)^(10/3)"))
    L<sub>h</sub> &lt; (CR / M<sub>A</sub>)<sup>10/3</sup>
    """
    html = _SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(text)))
    html = html.replace("U/min", '<span class="whole">U/min</span>')
    return Markup(_SUPERSCRIPT.sub(r"<sup>\1\2</sup>", html))


@lru_cache(maxsize=1024)
def _rendered(macro: Callable[..., Markup], d: Display, arguments: tuple[Hashable, ...]) -> Markup:
    return macro(*arguments)


def _recall(macro: Callable[..., Markup], *arguments: Hashable) -> Markup:
    """Calls a macro whose output follows from its arguments alone, or repeats that output.

    Most of a live answer is the same as on the keystroke before.
    """
    return _rendered(macro, _display.get(), arguments)


class _Environment(jinja2.Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        # Jinja's own ChainMap is walked at every render and import. Our globals never change.
        return {**self.globals, **(d or {})}


def environment(**options: Any) -> jinja2.Environment:
    options.update(undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    # Mail is plain text.
    options["autoescape"] = lambda name: not (name or "").endswith(".txt")
    env = _Environment(**options)
    # `_` answers plain text, so a translation is escaped like any other value.
    env.globals.update(
        _=translate,
        recall=_recall,
        static=static,
        labels=labels,
        operator=operator,
        csrf=csrf_input,
        messages_of=get_messages,
    )
    env.globals.update(
        display=display, facts=facts, flange_face=flange_face, flange_icon=flange_icon
    )
    limits = {"upload_bytes": MAX_BYTES, "cycle_rows": MAX_ROWS, "cycle_days": CYCLE_DAYS}
    env.globals.update(candidate_bodies=bodies)
    env.globals.update(limits=limits, cycle_facts=cycle_facts, cycle_plot=cycle_plot)
    env.filters.update(symbols=symbols, tuple=tuple)
    return env
