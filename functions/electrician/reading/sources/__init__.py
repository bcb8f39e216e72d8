"""Each source turns one format of input into a table of cells."""
