"""Couplings. They exist only in the tests, and their figures are made up."""
