"""A route's time: windows and the shift (rules 2 and 4)."""
