"""A route's load (rule 3)."""
