"""Every word and figure as the user reads it, in one language and one unit system."""
