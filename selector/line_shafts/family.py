"""The line shafts as a product family."""

from django.utils.translation import gettext_noop as N_

from calculations.line_shafts import order_code
from catalog.snapshot import current_library
from selector.line_shafts.context import decode, page_context, show
from selector.line_shafts.fields import FIELDS, FLAGS
from selector.line_shafts.parsing import select_from
from selector.products.family import Family
from selector.products.product import Article
from selector.wording.display import Display

_GROUP = N_("Line shafts")


def _articles(d: Display) -> list[Article]:
    _, found = d.gettext, []
    for model, rows in current_library().line_shafts.models.items():
        for series in rows:
            base, name = f"{model}-{series}", f"{model} {series}"
            found.append(Article(base, _GROUP, f"{name}: {_('base price')}"))
            found.append(Article(f"{base}-length", _GROUP, f"{name}: {_('order length')}", True))
    extras = (
        Article(f"line-shaft-{n}", _GROUP, _(FLAGS[n]), surcharge=True)
        for n in ("keyway", "vertical")
    )
    return [*found, *extras]


LINE_SHAFTS = Family(
    route="line-shaft",
    template="family/line_shaft.html",
    fields=FIELDS,
    select=select_from,
    show=show,
    recognises=order_code.looks_like_one,
    decode=decode,
    articles=_articles,
    context=page_context,
)
