"""The replay of an order: its steps, the wires to draw, and the sentences that explain them."""
