"""The wizard and the data sheet for cardan shafts."""
