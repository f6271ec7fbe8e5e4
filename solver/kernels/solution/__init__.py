"""A whole solution, and the change that one iteration makes to it."""
