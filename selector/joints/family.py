"""The small joints as a product family."""

from django.utils.translation import gettext_noop as N_

from calculations.joints import selection as joints
from catalog.snapshot import current_library
from selector.joints import facts
from selector.joints.context import article_code, decode, page_context, show
from selector.joints.fields import FIELDS
from selector.joints.parsing import select_from
from selector.products.family import Family
from selector.products.product import Article
from selector.wording.display import Display

_GROUP = N_("Small joints")


def _articles(d: Display) -> list[Article]:
    catalog = current_library().joints
    return [
        Article(
            article_code(joint),
            _GROUP,
            f"{code}: {facts.name_of(joint, catalog.kinds[joint.kind], d)}",
        )
        for code, joint in sorted(catalog.joints.items())
    ]


JOINTS = Family(
    route="joint",
    template="family/joint.html",
    fields=FIELDS,
    select=select_from,
    show=show,
    recognises=joints.looks_like_code,
    decode=decode,
    articles=_articles,
    context=page_context,
)
