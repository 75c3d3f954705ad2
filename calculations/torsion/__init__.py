"""Torsional vibration of a drive train, without damping."""
