"""A day in, a plan out: a library with no web and no Redis in it."""
