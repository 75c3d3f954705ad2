"""The line shafts."""

from types import MappingProxyType

from django.utils.translation import gettext_noop as N_

from calculations.line_shafts import records as line_shafts
from catalog import models
from catalog.family import FamilyTables
from catalog.models import Role
from catalog.source import Source, Stored, by_code
from catalog.tables import Table


def _read(stored: Stored) -> line_shafts.Catalog:
    source = Source(Role.LINE_SHAFTS, stored)
    rows = source.table(line_shafts.Series, models.LineShaft)
    by_model = {r.model: by_code(s for s in rows if s.model == r.model) for r in rows}
    limits = source.limits(line_shafts.Limits)
    return line_shafts.Catalog(source.edition, source.errata, limits, MappingProxyType(by_model))


TABLES = FamilyTables(
    roles={Role.LINE_SHAFTS: N_("Line shafts")},
    tables={
        "line_shafts": Table(models.LineShaft, N_("Line shafts")),
    },
    read=_read,
)
