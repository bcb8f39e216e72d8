"""A solution, with the fault that its argument names. With none, it is right."""

import struct
import sys


def answer(text, fault=None):
    count, *numbers = map(int, text.split())
    wires = [numbers[4 * index : 4 * index + 4] for index in range(count)]
    parent = {}

    def key(index):
        _, _, reliability, cost = wires[index]
        if fault == "floats":
            reliability = struct.unpack("f", struct.pack("f", reliability))[0]
        return reliability, -index if fault == "ties" else cost

    def root(place):
        if fault == "array" and place >= 100_000:
            raise IndexError(place)
        if fault == "recursion" and parent.setdefault(place, place) != place:
            parent[place] = root(parent[place])
        while parent.setdefault(place, place) != place:
            parent[place] = parent[parent[place]]
            place = parent[place]
        return place

    order = sorted(range(count), key=key)
    kept = []
    for index in reversed(order):
        a, b = root(wires[index][0]), root(wires[index][1])
        if a != b:
            parent[a] = b
            kept.append(index)
    total = sum(wires[index][3] for index in kept)

    if fault == "overflow":
        total = (total + 2**31) % 2**32 - 2**31
    if fault == "one group" and len(kept) != len(parent) - 1:
        total = 0
    if fault == "few places" and len(parent) == 60_000:
        raise MemoryError
    printed = {"reversed": order[::-1], "survivors": kept}.get(fault, order)
    return f"{total}\n{' '.join(str(index + 1) for index in printed)}\n"


if __name__ == "__main__":
    print(answer(sys.stdin.read(), *sys.argv[1:]), end="")
