"""The list of cases. No query here reads more rows as the table grows."""

import re
import unicodedata
from collections.abc import Iterable

from django.db import connection
from django.db.models import QuerySet
from django.utils import timezone

from quotes.models import Inquiry, Line, Quote, SearchWord, State, Status

PAGE = 25
MOST_COUNTED = 99
# A word that begins this many indexed words is quicker to find by reading the newest cases.
_COMMON = 200
_MAX_TERMS = 8
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def words_of(texts: Iterable[str]) -> list[str]:
    """
    >>> words_of(["Müller & Söhne", "MUELLER", "Q-2026-0017", "Café"])
    ['mueller', 'soehne', 'q', '2026', '0017', 'cafe']
    """
    text = unicodedata.normalize("NFC", " ".join(texts)).casefold().translate(_UMLAUTS)
    bare = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return list(dict.fromkeys(word[:30] for word in re.findall(r"[^\W_]+", bare)))


def refresh(inquiry: Inquiry) -> None:
    """Writes what the inbox shows and searches. Call it after every change, holding the lock."""
    quotes = list(Quote.objects.filter(inquiry=inquiry))
    latest = quotes[-1] if quotes else None
    if any(quote.state == State.ACCEPTED for quote in quotes):
        inquiry.status = Status.ACCEPTED
    elif latest:
        # The revision that superseded it has been erased.
        inquiry.status = Status.EXPIRED if latest.state == State.SUPERSEDED else latest.status
    else:
        inquiry.status = Status.DECLINED if inquiry.closed else Status.NEW
    inquiry.valid_until = latest.valid_until if latest else None

    items, lines = list(inquiry.items.all()), list(Line.objects.filter(quote__inquiry=inquiry))
    current = [line for line in lines if latest and line.quote_id == latest.pk] or items
    inquiry.summary = ", ".join(row.designation for row in current if row.designation)[:200]
    texts = [inquiry.reference, inquiry.quote_number]
    for contact in (inquiry, *quotes):
        texts += [contact.name, contact.company, contact.email]
    texts += [text for quote in quotes for text in (quote.subject, quote.order_number)]
    texts += [text for row in (*items, *lines) for text in (row.designation, row.reference)]
    words = words_of(texts)
    if inquiry.words.split() != words:
        inquiry.words = " " + " ".join(words)
        SearchWord.objects.filter(inquiry=inquiry).delete()
        SearchWord.objects.bulk_create(SearchWord(inquiry=inquiry, word=word) for word in words)
    inquiry.save()


def expire() -> None:
    over = Inquiry.objects.filter(status=Status.SENT, valid_until__lt=timezone.localdate())
    # Asked first, because on SQLite even an update of nothing waits for other writers.
    if over.exists():
        over.update(status=Status.EXPIRED)


def count(status: str) -> int:
    """Counts the cases, but stops at one more than `MOST_COUNTED`."""
    return Inquiry.objects.filter(status=status).values("id")[: MOST_COUNTED + 1].count()


def find(text: str, status: str = "", before: int | None = None) -> list[Inquiry]:
    """Newest first, and one more than a page. Each word of the text must begin a word of a case."""
    found = Inquiry.objects.order_by("-id").defer("message", "words", "address")
    if status:
        found = found.filter(status=status)
    if before:
        found = found.filter(id__lt=before)
    terms = words_of([text[:200]])[:_MAX_TERMS]
    for term in terms:
        found = found.filter(words__contains=f" {term}")
    for term in sorted(terms, key=len, reverse=True):
        holders = _beginning(term).values_list("inquiry_id")
        if holders[:_COMMON].count() < _COMMON:
            found = found.filter(id__in=holders)
            break
    return list(found[: PAGE + 1])


def _beginning(term: str) -> QuerySet[SearchWord]:
    if connection.vendor == "sqlite":
        # Its LIKE uses no index.
        return SearchWord.objects.filter(word__gte=term, word__lt=term + "\U0010ffff")
    return SearchWord.objects.filter(word__startswith=term)
