"""What the public pages must store. A configuration is not among it: that lives in its link."""

from django.db import models


class Allowance(models.Model):
    """How often someone has done something in the current period. `key` is a keyed hash."""

    key = models.CharField(max_length=64, primary_key=True)
    used = models.PositiveIntegerField(default=0)
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
