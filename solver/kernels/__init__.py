"""The compiled search. `entries` is what Python may call, and `search.SearchState` what one thread works on."""
