"""All that is stored about one e-mail address: to hand it over, or to erase it."""

import io
import zipfile
from collections.abc import Iterator

from django.db import transaction
from django.db.models import Model, Q, QuerySet

from quotes.models import Inquiry, Mail, Quote, SentQuote
from selector.pdf.cache import forget_sheets
from selector.spreadsheets.writing import Value, spreadsheet
from selector.wording.display import Display

# Keys and copies, which say nothing about the person.
_INTERNAL = {"id", "request_key", "token", "key", "domain", "words", "summary", "signed_for"}


def cases_of(email: str) -> QuerySet[Inquiry]:
    quoted = Quote.objects.filter(email__iexact=email).values("inquiry")
    mailed = Mail.objects.filter(to__iexact=email, quote__isnull=False).values("inquiry")
    found = Q(email__iexact=email) | Q(pk__in=quoted) | Q(pk__in=mailed)
    return Inquiry.objects.filter(found).order_by("id") if email else Inquiry.objects.none()


def export_contact(email: str, d: Display) -> bytes:
    """A ZIP file with every stored field in one workbook, and the quotes as they were sent."""
    file, cases = io.BytesIO(), cases_of(email)
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("data.xlsx", spreadsheet(_rows(cases, d), "xlsx", d.language))
        for sent in SentQuote.objects.filter(quote__inquiry__in=cases).iterator(chunk_size=5):
            name = f"{sent.document['number']}-{sent.document['revision']}.pdf"
            archive.writestr(name, bytes(sent.pdf))
    return file.getvalue()


def _rows(cases: QuerySet[Inquiry], d: Display) -> Iterator[list[Value]]:
    _ = d.gettext
    yield [_("Inquiry"), _("Record"), _("Field"), _("Value")]
    for case in cases:
        records: list[Model] = [case, *case.items.all()]
        for quote in case.quotes.all():
            records += [quote, *quote.lines.all()]
        for record in (*records, *case.mails.all()):
            kind = f"{record._meta.model_name} {record.pk}"
            for field in record._meta.fields:
                if not field.is_relation and field.name not in _INTERNAL:
                    value = getattr(record, field.name)
                    if value not in (None, ""):
                        yield [case.reference, kind, field.name, str(value)]


@transaction.atomic
def erase_contact(email: str) -> int:
    """Deletes the cases whole, with quotes, PDFs and mail. Their numbers are never used again."""
    ids = list(cases_of(email).select_for_update().values_list("pk", flat=True))
    Inquiry.objects.filter(pk__in=ids).delete()
    forget_sheets()
    return len(ids)
