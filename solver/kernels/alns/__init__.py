"""Phase 4: adaptive large neighbourhood search with Metropolis acceptance."""
