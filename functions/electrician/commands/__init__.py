"""What `cli.py` calls on: the console, and the subcommands that have exit codes of their own."""
