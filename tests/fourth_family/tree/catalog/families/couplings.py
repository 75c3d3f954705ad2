from calculations.couplings import selection
from django.db import models

from catalog.family import FamilyTables
from catalog.models import Row
from catalog.source import Source
from catalog.tables import Table


class Coupling(Row):
    code = models.CharField(max_length=10)
    grip_nm = models.FloatField()


TABLES = FamilyTables(
    roles={"couplings": "Couplings"},
    tables={"couplings": Table(Coupling, "Couplings")},
    figures={"grip_nm": "Grip"},
    read=lambda stored: Source("couplings", stored).coded(selection.Coupling, Coupling),
)
