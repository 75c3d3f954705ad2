"""The catalogue's tables: their models, their loading, and frozen records for the calculations."""
