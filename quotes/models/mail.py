from django.db import models
from django.utils import timezone

from quotes.models.inquiries import Inquiry
from quotes.models.quotes import SentQuote
from selector.models import new_token


class Mail(models.Model):
    """A mail in the outbox. Without `to`, it is for sales, whoever that is when it leaves.

    `due_at` is the time of the next attempt, and None once it is sent or refused. A worker takes a
    mail by moving that time ahead, so the mail of a killed worker falls due again by itself.
    """

    inquiry = models.ForeignKey(Inquiry, models.CASCADE, related_name="mails")
    quote = models.ForeignKey(SentQuote, models.CASCADE, null=True, blank=True, related_name="+")
    key = models.CharField(max_length=40, unique=True, default=new_token)
    domain = models.CharField(max_length=254)
    to = models.EmailField(blank=True, db_index=True)
    reply_to = models.EmailField(blank=True)
    subject = models.CharField(max_length=300)
    body = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    due_at = models.DateTimeField(null=True, blank=True, default=timezone.now, db_index=True)
    attempts = models.PositiveIntegerField(default=0)
    sent_at = models.DateTimeField(null=True, blank=True, db_index=True)
    error = models.CharField(max_length=500, blank=True)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.message_id

    @property
    def message_id(self) -> str:
        return f"<{self.key}@{self.domain}>"

    @property
    def state(self) -> str:
        return "sent" if self.sent_at else "waiting" if self.due_at else "refused"


class Attachment(models.Model):
    """A data sheet as HTML. Its PDF is made when first needed, so that no visitor waits for it."""

    mail = models.ForeignKey(Mail, models.CASCADE, related_name="attachments")
    name = models.CharField(max_length=200)
    html = models.TextField()
    paper = models.CharField(max_length=10)
    pdf = models.BinaryField(null=True)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.name
