// normaliz_ehrhart PASSES reads tetrahedra from standard input, each as the four edges of the cone over it. It goes through
// them so many times, and prints how many were IDP and the total of each entry of h*, by libnormaliz on one thread.
#include <libnormaliz/libnormaliz.h>

#include <iostream>
#include <string>
#include <vector>

using namespace libnormaliz;

using Edges = std::vector<std::vector<long long>>;

static bool read_edges(Edges &edges) {
    for (auto &edge : edges)
        for (auto &coordinate : edge) std::cin >> coordinate;
    return bool(std::cin);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        std::cerr << "usage: normaliz_ehrhart PASSES < TETRAHEDRA\n";
        return 2;
    }
    set_thread_limit(1);
    std::vector<Edges> tetrahedra;
    for (Edges edges(4, std::vector<long long>(4)); read_edges(edges);) tetrahedra.push_back(edges);

    const Edges grading = {{0, 0, 0, 1}};
    size_t idp = 0;
    std::vector<mpz_class> totals(4);
    for (int passes = std::stoi(argv[1]); passes > 0; passes--) {
        for (const Edges &edges : tetrahedra) {
            Cone<long long> cone(Type::cone, edges, Type::grading, grading);
            // Machine integers, and the algorithm that suits a simplicial cone.
            cone.compute(ConeProperty::HilbertSeries, ConeProperty::HilbertBasis, ConeProperty::PrimalMode);
            idp += cone.isDeg1HilbertBasis();
            const auto &h_star = cone.getHilbertSeries().getNum();
            for (size_t age = 0; age < h_star.size(); age++) totals.at(age) += h_star[age];
        }
    }
    std::cout << idp;
    for (const auto &total : totals) std::cout << ' ' << total;
    std::cout << '\n';
}
