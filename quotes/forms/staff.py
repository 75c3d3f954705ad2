"""The small forms of the staff's pages."""

from typing import Any

from django import forms
from django.contrib.auth.forms import BaseUserCreationForm
from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from quotes.forms.fields import EmailField, TextField


class SetupForm(BaseUserCreationForm):  # type: ignore[type-arg]
    """The name signs quotes and sign-offs, and the address gets the buyers' replies."""

    first_name = TextField(label=_("First name"), max_length=70)
    last_name = TextField(label=_("Last name"), max_length=70)
    email = EmailField(label=_("E-mail"), max_length=254)

    class Meta:
        model = User
        fields = ("username", "first_name", "last_name", "email")

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.instance.is_staff = self.instance.is_superuser = True


class AddressForm(forms.Form):
    email = EmailField(label=_("E-mail"), max_length=254)
