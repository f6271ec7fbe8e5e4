"""The compiled search. `entries` is what Python may call, and `search.Search` what one thread works on."""
