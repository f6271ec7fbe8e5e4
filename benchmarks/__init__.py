"""Measurements of cost, speed and load. Not part of the installed package."""
