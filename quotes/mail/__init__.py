"""The outbox. A mail is stored in the transaction that causes it, and a worker delivers it."""
