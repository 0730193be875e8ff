// normaliz_hilbert TOP prints how many simple 3-cones have a sine up to TOP, and how
// many points their Hilbert bases have together, by libnormaliz on one thread.
#include <libnormaliz/libnormaliz.h>

#include <iostream>
#include <numeric>
#include <string>
#include <vector>

using namespace libnormaliz;

static size_t basis_size(long long first, long long second, long long sine) {
    const std::vector<std::vector<long long>> rays = {{1, 0, 0}, {0, 1, 0}, {first, second, sine}};
    Cone<long long> cone(Type::cone, rays);
    // Machine integers, and the algorithm that suits a simplicial cone.
    cone.compute(ConeProperty::HilbertBasis, ConeProperty::PrimalMode);
    return cone.getNrHilbertBasis();
}

int main(int argc, char **argv) {
    if (argc != 2) {
        std::cerr << "usage: normaliz_hilbert TOP\n";
        return 2;
    }
    set_thread_limit(1);
    size_t cones = 0, points = 0;
    for (long long sine = 1, top = std::stoll(argv[1]); sine <= top; sine++) {
        std::vector<long long> units;
        for (long long residue = 0; residue < sine; residue++)
            if (std::gcd(residue, sine) == 1) units.push_back(residue);
        cones += units.size() * units.size();
        for (long long first : units)
            for (long long second : units) points += basis_size(first, second, sine);
    }
    std::cout << cones << ' ' << points << '\n';
}
