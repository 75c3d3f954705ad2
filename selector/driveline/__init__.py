"""The driveline analysis, and the small calculators beside it."""
