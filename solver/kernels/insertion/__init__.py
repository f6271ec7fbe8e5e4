"""Putting a customer where it costs least: estimate every place, then price only the most promising."""
