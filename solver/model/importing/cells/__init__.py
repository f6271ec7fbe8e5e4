"""Readers of one cell. Each takes the cell and its column, and returns the day's value or raises UnreadableError."""
