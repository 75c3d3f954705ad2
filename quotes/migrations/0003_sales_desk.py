import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("quotes", "0002_mail_outcomes_and_contacts"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="ApiKey",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=60)),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("ending", models.CharField(max_length=4)),
                ("created_by", models.CharField(max_length=150)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("used_at", models.DateTimeField(blank=True, null=True)),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="CaseFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("size", models.PositiveIntegerField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("content", models.BinaryField()),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="Confirmation",
            fields=[
                (
                    "quote",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="confirmation",
                        serialize=False,
                        to="quotes.quote",
                    ),
                ),
                ("number", models.CharField(max_length=20, unique=True)),
                ("cursor", models.BigIntegerField(unique=True)),
                (
                    "confirmed_at",
                    models.DateTimeField(db_index=True, default=django.utils.timezone.now),
                ),
                ("document", models.JSONField()),
                ("pdf", models.BinaryField()),
            ],
            options={
                "ordering": ("cursor",),
            },
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("note", "Note"),
                            ("question", "Question"),
                            ("reply", "Reply"),
                            ("owner", "Owner"),
                            ("follow-up", "Follow Up"),
                            ("order", "Order"),
                            ("declined", "Declined"),
                            ("lost", "Lost"),
                            ("closed", "Closed"),
                            ("reopened", "Reopened"),
                        ],
                        max_length=10,
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("by", models.CharField(blank=True, max_length=150)),
                ("detail", models.CharField(blank=True, max_length=150)),
                ("text", models.TextField(blank=True)),
                ("contact", models.EmailField(blank=True, max_length=254)),
            ],
            options={
                "ordering": ("id",),
            },
        ),
        migrations.CreateModel(
            name="Tally",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("sample", models.BooleanField()),
                ("month", models.CharField(max_length=7)),
                ("measure", models.CharField(max_length=10)),
                ("key", models.CharField(max_length=40)),
                ("count", models.IntegerField(default=0)),
                ("total", models.DecimalField(decimal_places=2, default=0, max_digits=22)),
            ],
        ),
        migrations.AddField(
            model_name="defaults",
            name="confirming_de",
            field=models.TextField(
                blank=True,
                max_length=2000,
                verbose_name="Opening of an order confirmation, in German",
            ),
        ),
        migrations.AddField(
            model_name="defaults",
            name="confirming_en",
            field=models.TextField(
                blank=True,
                max_length=2000,
                verbose_name="Opening of an order confirmation, in English",
            ),
        ),
        migrations.AddField(
            model_name="defaults",
            name="incoterm",
            field=models.CharField(
                blank=True,
                choices=[
                    ("EXW", "EXW"),
                    ("FCA", "FCA"),
                    ("CPT", "CPT"),
                    ("CIP", "CIP"),
                    ("DAP", "DAP"),
                    ("DPU", "DPU"),
                    ("DDP", "DDP"),
                    ("FAS", "FAS"),
                    ("FOB", "FOB"),
                    ("CFR", "CFR"),
                    ("CIF", "CIF"),
                ],
                max_length=3,
                verbose_name="Incoterm",
            ),
        ),
        migrations.AddField(
            model_name="defaults",
            name="incoterm_place",
            field=models.CharField(blank=True, max_length=120, verbose_name="Named place"),
        ),
        migrations.AddField(
            model_name="defaults",
            name="opening_de",
            field=models.TextField(
                blank=True, max_length=2000, verbose_name="Opening of a quote, in German"
            ),
        ),
        migrations.AddField(
            model_name="defaults",
            name="opening_en",
            field=models.TextField(
                blank=True, max_length=2000, verbose_name="Opening of a quote, in English"
            ),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="amount",
            field=models.DecimalField(blank=True, decimal_places=2, max_digits=18, null=True),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="confirmation_number",
            field=models.CharField(blank=True, max_length=20),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="counted",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="country",
            field=models.CharField(blank=True, default="", max_length=2, verbose_name="Country"),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="currency",
            field=models.CharField(blank=True, max_length=3),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="delivery_address",
            field=models.TextField(
                blank=True, default="", max_length=240, verbose_name="Delivery address"
            ),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="due_on",
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="follow_up",
            field=models.DateField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="listed",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="lost_at",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="lost_reason",
            field=models.CharField(
                blank=True,
                choices=[
                    ("price", "Price"),
                    ("lead-time", "Lead time"),
                    ("technical", "No suitable product"),
                    ("competitor", "Other supplier preferred"),
                    ("cancelled", "Project or order cancelled"),
                    ("silence", "No answer"),
                    ("other", "Other reason"),
                ],
                max_length=12,
            ),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="needed_by",
            field=models.DateField(blank=True, null=True, verbose_name="Needed by"),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="owner",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="stale",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="vat_id",
            field=models.CharField(
                blank=True, default="", max_length=30, verbose_name="VAT number"
            ),
        ),
        migrations.AddField(
            model_name="inquiry",
            name="waiting_since",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="mail",
            name="question",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="quote",
            name="country",
            field=models.CharField(blank=True, default="", max_length=2, verbose_name="Country"),
        ),
        migrations.AddField(
            model_name="quote",
            name="delivery_address",
            field=models.TextField(
                blank=True, default="", max_length=240, verbose_name="Delivery address"
            ),
        ),
        migrations.AddField(
            model_name="quote",
            name="incoterm",
            field=models.CharField(
                blank=True,
                choices=[
                    ("EXW", "EXW"),
                    ("FCA", "FCA"),
                    ("CPT", "CPT"),
                    ("CIP", "CIP"),
                    ("DAP", "DAP"),
                    ("DPU", "DPU"),
                    ("DDP", "DDP"),
                    ("FAS", "FAS"),
                    ("FOB", "FOB"),
                    ("CFR", "CFR"),
                    ("CIF", "CIF"),
                ],
                default="",
                max_length=3,
                verbose_name="Incoterm",
            ),
        ),
        migrations.AddField(
            model_name="quote",
            name="incoterm_place",
            field=models.CharField(
                blank=True, default="", max_length=120, verbose_name="Named place"
            ),
        ),
        migrations.AddField(
            model_name="quote",
            name="tax_case",
            field=models.CharField(
                choices=[
                    ("suggested", "As suggested"),
                    ("domestic", "Domestic VAT"),
                    ("eu", "Supply within the EU"),
                    ("export", "Export"),
                ],
                default="suggested",
                max_length=10,
                verbose_name="Tax",
            ),
        ),
        migrations.AddField(
            model_name="quote",
            name="vat_id",
            field=models.CharField(
                blank=True, default="", max_length=30, verbose_name="VAT number"
            ),
        ),
        migrations.AddField(
            model_name="sentquote",
            name="sheets",
            field=models.JSONField(null=True),
        ),
        migrations.AlterField(
            model_name="inquiry",
            name="status",
            field=models.CharField(
                choices=[
                    ("new", "New"),
                    ("draft", "Draft"),
                    ("sent", "Sent"),
                    ("accepted", "Accepted"),
                    ("declined", "Declined"),
                    ("expired", "Expired"),
                    ("waiting", "Waiting"),
                    ("confirmed", "Confirmed"),
                    ("lost", "Lost"),
                ],
                default="new",
                max_length=10,
            ),
        ),
        migrations.AddIndex(
            model_name="inquiry",
            index=models.Index(fields=["due_on", "id"], name="inquiry_due"),
        ),
        migrations.AddIndex(
            model_name="inquiry",
            index=models.Index(fields=["owner", "due_on", "id"], name="inquiry_own"),
        ),
        migrations.AddIndex(
            model_name="inquiry",
            index=models.Index(
                condition=models.Q(("stale", True)), fields=["id"], name="inquiry_stale"
            ),
        ),
        migrations.AddIndex(
            model_name="inquiry",
            index=models.Index(
                condition=models.Q(("sample", True)), fields=["id"], name="inquiry_sample"
            ),
        ),
        migrations.AddField(
            model_name="casefile",
            name="inquiry",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="files",
                to="quotes.inquiry",
            ),
        ),
        migrations.AddField(
            model_name="casefile",
            name="inquiry_list",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="files",
                to="quotes.inquirylist",
            ),
        ),
        migrations.AddField(
            model_name="mail",
            name="confirmation",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to="quotes.confirmation",
            ),
        ),
        migrations.AddField(
            model_name="event",
            name="inquiry",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="events",
                to="quotes.inquiry",
            ),
        ),
        migrations.AddConstraint(
            model_name="tally",
            constraint=models.UniqueConstraint(
                fields=("sample", "month", "measure", "key"), name="one_tally"
            ),
        ),
    ]
