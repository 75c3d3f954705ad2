"""What the tables of all sources share."""

from typing import Any, ClassVar

from django.db import models
from django.db.models import Q


def optional() -> "models.FloatField[Any, float | None]":
    return models.FloatField(null=True, blank=True)


def optional_count() -> "models.PositiveIntegerField[Any, int | None]":
    return models.PositiveIntegerField(null=True, blank=True)


def rule(name: str, condition: Q) -> models.CheckConstraint:
    return models.CheckConstraint(name=f"%(class)s_{name}", condition=condition)


def positive(*fields: str) -> models.CheckConstraint:
    return rule("positive", Q(*((f"{field}__gt", 0) for field in fields)))


def unique(*fields: str) -> models.UniqueConstraint:
    return models.UniqueConstraint(name="%(class)s_unique", fields=["edition", *fields])


class Edition(models.Model):
    code = models.SlugField(unique=True)
    maker = models.CharField(max_length=100, blank=True)
    title_en = models.CharField(max_length=100)
    title_de = models.CharField(max_length=100)
    name = models.CharField(max_length=40, blank=True)

    def __str__(self) -> str:
        return self.code


class Entry(models.Model):
    """Anything that belongs to an edition. `key` names the fields that identify it there."""

    key: ClassVar[tuple[str, ...]] = ("code",)

    edition = models.ForeignKey(Edition, models.PROTECT, related_name="+")
    position = models.PositiveSmallIntegerField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return " ".join(str(getattr(self, field)) for field in self.key)


class Erratum(Entry):
    code = models.SlugField()
    pages = models.CharField(max_length=40)
    needs_confirmation = models.BooleanField()
    fault_en = models.TextField()
    fault_de = models.TextField()
    handling_en = models.TextField()
    handling_de = models.TextField()

    class Meta:
        constraints = (unique("code"),)


class Row(Entry):
    page = models.CharField(max_length=10, blank=True)
    errata = models.ManyToManyField(Erratum, blank=True)

    class Meta:
        abstract = True


class Option(Row):
    code = models.CharField(max_length=20)
    name_en = models.CharField(max_length=100)
    name_de = models.CharField(max_length=100)

    class Meta:
        abstract = True


class DescribedOption(Option):
    description_en = models.TextField()
    description_de = models.TextField()

    class Meta:
        abstract = True


class Limit(Row):
    code = models.SlugField()
    value = models.FloatField()

    class Meta:
        constraints = (unique("code"),)
