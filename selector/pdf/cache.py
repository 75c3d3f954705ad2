"""Remembers the latest data sheets, for all workers of one server and in memory alone.

The memory is mapped before the workers are forked. A request's digest picks its slot. No lock is
needed, because a checksum tells a whole entry from one that is being overwritten.
"""

import hashlib
import json
import mmap
import struct
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from catalog.snapshot import current_revision
from selector.web.language import language_of
from selector.web.operator import operator, origin_of

_SLOTS, _SLOT_BYTES = 64, 512 << 10
_HEAD = struct.Struct("32s32sI")
_memory = mmap.mmap(-1, _SLOTS * _SLOT_BYTES)

_View = Callable[..., HttpResponse]


def _key(request: HttpRequest) -> bytes:
    """All that a sheet depends on."""
    asked = (request.method, request.get_full_path(), language_of(request), origin_of(request))
    state = (timezone.localdate(), current_revision(), operator()._replace(logo=None))
    return hashlib.sha256(ascii((asked, state)).encode() + request.body).digest()


def _slot(key: bytes) -> int:
    return key[0] % _SLOTS * _SLOT_BYTES


def _recall(key: bytes) -> HttpResponse | None:
    stored_key, checksum, length = _HEAD.unpack_from(_memory, _slot(key))
    start = _slot(key) + _HEAD.size
    entry = _memory[start : start + length] if stored_key == key else b""
    if hashlib.sha256(key + entry).digest() != checksum:
        return None
    headers, _, pdf = entry.partition(b"\n")
    return HttpResponse(pdf, headers=json.loads(headers))


def _keep(key: bytes, response: HttpResponse) -> None:
    entry = json.dumps(dict(response.headers)).encode() + b"\n" + response.content
    whole = _HEAD.pack(key, hashlib.sha256(key + entry).digest(), len(entry)) + entry
    if len(whole) <= _SLOT_BYTES:
        _memory[_slot(key) : _slot(key) + len(whole)] = whole


def forget_sheets() -> None:
    for slot in range(_SLOTS):
        _HEAD.pack_into(_memory, slot * _SLOT_BYTES, b"", b"", 0)


def remembered(view: _View) -> _View:
    """For a public view whose PDF follows from the request alone."""

    @wraps(view)
    def remembering(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        key = _key(request)
        if response := _recall(key):
            return response
        response = view(request, *args, **kwargs)
        if response.status_code == 200:
            _keep(key, response)
        return response

    return remembering
