"""Cardan shafts. Pages are those of RINGSPANN, "Gelenkwellen", edition 2026/2027."""
