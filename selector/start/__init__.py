"""The start page: from a machine and its motor to a product of any family."""
