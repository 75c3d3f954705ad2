"""How a chain of joints runs, and what it does to the machines."""
