"""The forms of the customer's, the buyer's and the staff's pages."""
