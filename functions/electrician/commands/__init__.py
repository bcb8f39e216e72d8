"""Parts of the command: console I/O, and the subcommands that have their own exit codes."""
