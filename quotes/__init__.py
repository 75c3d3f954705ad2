"""Inquiries, prices, quotes and their mail."""
