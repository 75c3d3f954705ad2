"""Forms whose state lives in their link."""
