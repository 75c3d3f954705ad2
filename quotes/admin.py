"""Django's admin, for master data only: accounts and the defaults for quotes."""

from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from quotes.models import Defaults

admin.site.site_header = admin.site.site_title = "Cardan Selector"
admin.site.index_title = _("Master data")
admin.site.site_url = "/staff/"


@admin.register(Defaults)
class DefaultsAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    def has_add_permission(self, request: HttpRequest) -> bool:
        return super().has_add_permission(request) and not Defaults.objects.exists()
