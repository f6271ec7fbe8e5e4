"""What a user writes and reads: the day, the plan, and how untidy input becomes either. No numba."""
