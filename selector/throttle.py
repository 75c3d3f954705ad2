"""Rate limits. They are counted in the database, so they hold across processes and machines."""

import ipaddress
import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import F
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from selector.models import Allowance

_HEAVY_WAIT_S = 15
_heavy = threading.Lock()
# Those that wait hold a thread each, and the wizard needs the rest.
_heavy_queue = threading.Semaphore(3)


class TooManyError(Exception):
    """A limit is used up. `status` is 503 where it is the server's own and not the client's."""

    def __init__(self, retry_after_s: int, status: int = 429) -> None:
        super().__init__(retry_after_s)
        self.retry_after_s, self.status = retry_after_s, status

    @property
    def minutes(self) -> int:
        return math.ceil(self.retry_after_s / 60)


def client_of(request: HttpRequest) -> str:
    """The client's address. An IPv6 client counts by its /64, all of which is its own."""
    text = request.META.get("REMOTE_ADDR", "")
    try:
        address = ipaddress.ip_address(text)
    except ValueError:
        return str(text)
    if isinstance(address, ipaddress.IPv6Address):
        return str(address.ipv4_mapped or ipaddress.ip_network((address, 64), strict=False))
    return str(address)


def _key(limit: str, who: str) -> str:
    return salted_hmac(limit, who, algorithm="sha256").hexdigest()


def spend(limit: str, who: str) -> None:
    """Counts one use of a limit in `settings.RATE_LIMITS`, or raises `TooManyError`."""
    most, period_s = settings.RATE_LIMITS[limit]
    now = timezone.now()
    fresh = {"used": 0, "ends_at": now + timedelta(seconds=period_s)}
    with transaction.atomic():
        rows = Allowance.objects.select_for_update()
        row, _ = rows.get_or_create(key=_key(limit, who), defaults=fresh)
        if row.ends_at <= now:
            row = Allowance(key=row.key, **fresh)
        if row.used >= most:
            raise TooManyError(math.ceil((row.ends_at - now).total_seconds()))
        row.used += 1
        row.save()


@contextmanager
def heavy_work(request: HttpRequest) -> Iterator[None]:
    """For reading or drawing a file. A process does one at a time, which bounds its memory."""
    spend("file-client", client_of(request))
    if not _heavy_queue.acquire(blocking=False):
        raise TooManyError(_HEAVY_WAIT_S, 503)
    try:
        if not _heavy.acquire(timeout=_HEAVY_WAIT_S):
            raise TooManyError(_HEAVY_WAIT_S, 503)
        try:
            yield
        finally:
            _heavy.release()
    finally:
        _heavy_queue.release()


def refund(limit: str, who: str) -> None:
    Allowance.objects.filter(key=_key(limit, who), used__gt=0).update(used=F("used") - 1)


def forget_ended() -> None:
    Allowance.objects.filter(ends_at__lt=timezone.now()).delete()
