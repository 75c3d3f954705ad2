"""One module for each product family: its tables, and how they become its catalogue."""
