"""A solution with one fault, for `electrician stress` to find."""

import sys

count, *numbers = map(int, sys.stdin.read().split())
wires = [numbers[4 * index : 4 * index + 4] for index in range(count)]
order = sorted(range(count), key=lambda index: wires[index][2])  # by reliability, and what of ties?

parent: dict[int, int] = {}


def root(place: int) -> int:
    while parent.setdefault(place, place) != place:
        parent[place] = parent[parent[place]]
        place = parent[place]
    return place


total = 0
for index in reversed(order):
    a, b, _, cost = wires[index]
    if root(a) != root(b):
        parent[root(a)] = root(b)
        total += cost

print(total)
print(*(index + 1 for index in order))
