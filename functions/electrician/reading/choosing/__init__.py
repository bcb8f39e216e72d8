"""Detect what a file does not state: its delimiter, its sheet and its columns.

The table's structure narrows the choice, and the real reader is the one judge of what is left (`trial.py`).
"""
