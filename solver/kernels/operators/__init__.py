"""The moves on the roulette wheel. Each changes some routes and may leave customers removed."""
