// empty_simplices TOP prints how many empty 4-simplices there are to volume TOP, and how many have width above 2.
// It assumes two theorems that sweep does not: the group of such a simplex is cyclic, and one of its facets is
// unimodular. So one of volume n is five weights modulo n that add up to 0, of which the first is 1.
#include <stdio.h>
#include <stdlib.h>

enum { VERTICES = 5 };

static int has_no_point(int n, const int *weight) {
    int point[VERTICES] = {0};
    for (int height = 1; height < n; height++) {
        int total = 0;
        for (int v = 0; v < VERTICES; v++) {
            point[v] += weight[v];
            point[v] -= point[v] >= n ? n : 0;
            total += point[v];
        }
        if (total == n) return 0;
    }
    return 1;
}

// Any unit among the weights can be made the 1. Of those descriptions, we count the first in order.
static int is_first(int n, const int *weight, const int *inverse) {
    for (int unit = 1; unit < VERTICES; unit++) {
        int scale = inverse[weight[unit]], others[VERTICES - 1], size = 0;
        for (int v = 0; scale && v < VERTICES; v++) {
            if (v == unit) continue;
            int scaled = weight[v] * scale % n, at = size++;
            for (; at > 0 && others[at - 1] > scaled; at--) others[at] = others[at - 1];
            others[at] = scaled;
        }
        for (int v = 0; v < size && others[v] <= weight[v + 1]; v++)
            if (others[v] < weight[v + 1]) return 0;
    }
    return 1;
}

// Whether an affine form takes values from 0 to 2, not all the same, on the vertices from this one on.
static int is_thin(int n, const int *weight, int vertex, int total, int values_used) {
    if (vertex == VERTICES) return (values_used & (values_used - 1)) && total % n == 0;
    for (int value = 0; value <= 2; value++)
        if (is_thin(n, weight, vertex + 1, total + value * weight[vertex], values_used | 1 << value)) return 1;
    return 0;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int top = atoi(argv[1]), *inverse = malloc(top * sizeof *inverse), w[VERTICES] = {1};
    long all = 1, wide = 0;  // the unimodular simplex
    for (int n = 2; n <= top; n++) {
        for (int a = 0; a < n; a++) {
            inverse[a] = 0;
            for (int b = 1; b < n; b++)
                if (a * b % n == 1) inverse[a] = b;
        }
        for (w[1] = 0; w[1] < n; w[1]++)
            for (w[2] = w[1]; w[2] < n; w[2]++)
                for (w[3] = w[2]; w[3] < n; w[3]++) {
                    w[4] = n - 1 - (w[1] + w[2] + w[3]) % n;
                    if (w[4] < w[3] || !has_no_point(n, w) || !is_first(n, w, inverse)) continue;
                    all++;
                    wide += !is_thin(n, w, 0, 0, 0);
                }
    }
    printf("%ld %ld\n", all, wide);
    free(inverse);
}
