// normaliz_ehrhart reads tetrahedra from standard input, each as the 16 coordinates of the four edges of the cone over it.
// It prints how many there are, how many are IDP, and the totals of h*_1, h*_2 and h*_3, by libnormaliz on one thread.
#include <libnormaliz/libnormaliz.h>

#include <iostream>
#include <vector>

using namespace libnormaliz;

using Edges = std::vector<std::vector<long long>>;

static bool read_edges(Edges &edges) {
    for (auto &edge : edges)
        for (auto &coordinate : edge) std::cin >> coordinate;
    return bool(std::cin);
}

int main() {
    set_thread_limit(1);
    const Edges grading = {{0, 0, 0, 1}};
    size_t tetrahedra = 0, idp = 0;
    std::vector<mpz_class> totals(4);
    for (Edges edges(4, std::vector<long long>(4)); read_edges(edges); tetrahedra++) {
        Cone<long long> cone(Type::cone, edges, Type::grading, grading);
        // Machine integers, and the algorithm that suits a simplicial cone.
        cone.compute(ConeProperty::HilbertSeries, ConeProperty::HilbertBasis, ConeProperty::PrimalMode);
        idp += cone.isDeg1HilbertBasis();
        const auto &h_star = cone.getHilbertSeries().getNum();
        for (size_t age = 0; age < h_star.size(); age++) totals.at(age) += h_star[age];
    }
    std::cout << tetrahedra << ' ' << idp << ' ' << totals[1] << ' ' << totals[2] << ' ' << totals[3] << '\n';
}
