"""A route's drones: their flights, meetings and batteries (rules 6 to 8)."""
