"""What only the page needs: its files, and the data for its table, drawing and replay."""
