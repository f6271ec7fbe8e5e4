"""The exact solver: a mixed-integer model of one van's route, and a proof over the ways to share out the customers.

Inside the model, time is in hours since the van's shift began, which keeps coefficients near 1.
"""
