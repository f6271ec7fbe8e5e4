"""How far and how long it is from one place to another."""
