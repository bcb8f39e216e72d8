"""The table of wires: its routes, its search and its sorting."""
