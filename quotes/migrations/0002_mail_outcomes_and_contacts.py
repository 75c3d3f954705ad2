from typing import Any

from django.db import migrations, models


def fill_in_earlier_mail(apps: Any, editor: Any) -> None:
    mails = apps.get_model("quotes", "Mail").objects
    quotes = apps.get_model("quotes", "Quote").objects.filter(pk=models.OuterRef("quote_id"))
    for_sales = models.Q(to="") | models.Q(
        subject__regex=r"^(\[\w+\] )?(Accepted|Declined|Angenommen|Abgelehnt): "
    )
    mails.filter(sent_at=None, due_at=None).update(halt="refused")
    mails.update(contact=models.F("to"))
    mails.filter(for_sales).update(contact=models.F("reply_to"))
    mails.exclude(quote=None).update(contact=models.Subquery(quotes.values("email")))


class Migration(migrations.Migration):
    dependencies = [
        ("quotes", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="defaults",
            name="language",
            field=models.CharField(
                blank=True,
                choices=[("de", "Deutsch"), ("en", "English")],
                max_length=2,
                verbose_name="Language of the mail to sales",
            ),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="erased_revision",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="mail",
            name="contact",
            field=models.EmailField(blank=True, db_index=True, max_length=254),
        ),
        migrations.AddField(
            model_name="mail",
            name="halt",
            field=models.CharField(
                blank=True,
                choices=[
                    ("refused", "Refused"),
                    ("unknown", "Unknown"),
                    ("held", "Held"),
                    ("dropped", "Dropped"),
                ],
                db_index=True,
                max_length=10,
            ),
        ),
        migrations.AddField(
            model_name="mail",
            name="reached",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="mail",
            name="unanswered",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="mail",
            name="with_links",
            field=models.BooleanField(default=False),
        ),
        migrations.RunPython(fill_in_earlier_mail, migrations.RunPython.noop),
    ]
