"""The pages of customers, buyers and staff."""
