"""The public pages, drawings, data sheets and the JSON API."""

from selector import old_names

old_names.install()
