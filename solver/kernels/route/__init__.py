"""One route. `evaluation` is the way in: it chooses a start, and prices one `walk` from depot to depot."""
