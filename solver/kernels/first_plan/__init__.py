"""The first three phases of WOA-ALNS, and the swarms that drive them."""
