"""One route: how it is stored, edited, timed and priced."""
