"""How far and how long it is for a drone: round no-fly zones, and in wind."""
