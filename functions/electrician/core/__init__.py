"""The algorithms: the solver, the rivals, the replay and the verdict. They do no I/O, and need only numpy."""
