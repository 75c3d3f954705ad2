"""Measured load cycles: from a file to the figures that the wizard calculates with."""
