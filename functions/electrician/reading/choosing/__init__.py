"""What a file leaves open: its separator, its sheet, its columns.

The table's structure narrows the choice, and the real reader is the one judge of what is left (`trial.py`).
"""
