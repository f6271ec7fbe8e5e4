"""What to try, for how long and on which thread: the Python that drives the kernels."""
