"""The operator's price list."""
