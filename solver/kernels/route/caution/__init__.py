"""Slack for days that differ from the forecast (`options.on_time`): reserves of energy, and margins before windows."""
