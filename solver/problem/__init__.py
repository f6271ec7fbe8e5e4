"""A day as the arrays that kernels read, and their solution as a timetable."""
