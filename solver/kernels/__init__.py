"""The compiled search. docs/architecture.md has the map and the glossary."""
