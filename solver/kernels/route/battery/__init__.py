"""The van's battery (rule 5)."""
