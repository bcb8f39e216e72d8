"""Serve the page's built files, and the data for its table, drawing, replay and editor."""
