"""Inquiries, prices, quotes and their mail."""

from selector import old_names

old_names.install()
