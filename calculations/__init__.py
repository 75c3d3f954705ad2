"""Formulas, checks, selection, units and designations. Nothing here knows Django or a language."""
