"""Driving a finished plan through sampled days. It shares nothing with the search but the random numbers."""
