"""The stress test: it runs a user's program, so only the command may load it. Start at `search.py`."""
