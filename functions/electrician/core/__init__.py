"""The pure part: wires, the solver and the replay of an order. It needs numpy and nothing else."""
