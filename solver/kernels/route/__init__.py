"""One route: its structs, its edits, and a folder for each resource with its walk, its estimate and its penalty."""
