// A right solution, as a contest programmer would write it.
#include <algorithm>
#include <iostream>
#include <map>
#include <vector>

struct Wire {
    int a, b, reliability, cost, number;
};

std::map<int, int> parent;

int root(int place) {
    parent.emplace(place, place);
    while (parent[place] != place) {
        parent[place] = parent[parent[place]];
        place = parent[place];
    }
    return place;
}

int main() {
    std::ios::sync_with_stdio(false);
    int count;
    std::cin >> count;
    std::vector<Wire> wires(count);
    int number = 0;
    for (Wire &wire : wires) {
        std::cin >> wire.a >> wire.b >> wire.reliability >> wire.cost;
        wire.number = ++number;
    }
    std::sort(wires.begin(), wires.end(), [](const Wire &x, const Wire &y) {
        return std::make_pair(x.reliability, x.cost) < std::make_pair(y.reliability, y.cost);
    });

    long long total = 0;
    for (auto wire = wires.rbegin(); wire != wires.rend(); ++wire) {
        int a = root(wire->a), b = root(wire->b);
        if (a != b) {
            parent[a] = b;
            total += wire->cost;
        }
    }
    std::cout << total << '\n';
    for (const Wire &wire : wires) std::cout << wire.number << ' ';
    std::cout << '\n';
}
