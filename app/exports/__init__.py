"""A plan in other formats: GeoJSON for maps, CSV for spreadsheets."""
