"""One route. `evaluation` is the way in: it chooses a `start`, and `timing` prices one `walk` from there.

Each resource has a folder with its part of that walk, its estimate and its penalty.
"""
