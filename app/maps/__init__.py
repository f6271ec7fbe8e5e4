"""From an OpenStreetMap file to an OSRM server of our own."""
