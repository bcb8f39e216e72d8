"""The reader's revision, which is stored with each answer."""

REVISION = 5
"""Raise this when a change gives some file another answer or other notes: stored ones are then redone."""
