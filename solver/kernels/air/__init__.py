"""Flights between two points: what the zones hide, and the quickest way round them (rules 13 and 14)."""
