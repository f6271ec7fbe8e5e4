"""The recreate step: choosing a route and a position for each removed customer."""
