"""The recreate step: choosing a route and a place for each removed customer."""
