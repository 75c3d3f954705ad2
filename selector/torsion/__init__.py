"""The check for torsional resonance, which stands alone or is attached to a shaft."""
