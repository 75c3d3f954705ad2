"""What all product families share."""
