"""The positions for a customer on one route: estimate them all, then price only the most promising."""
