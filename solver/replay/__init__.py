"""Following a timetable from any starting state. Risk does that on sampled days, and a re-plan does it once."""
