"""The stress test. It runs a user's program, so only the command may import it. Start at `search.py`."""
