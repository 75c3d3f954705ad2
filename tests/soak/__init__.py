"""`make soak`: work goes on while the server is killed and the mail server misbehaves."""
