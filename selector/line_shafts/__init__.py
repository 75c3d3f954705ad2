"""The page, the data sheet and the order codes of the line shafts."""
