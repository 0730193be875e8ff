/* fmpz_mat_hnf on COUNT random K x K matrices with entries from -1000 to 1000: the same ones as bench/forms.go draws.
   usage: flint_hnf K COUNT [sum]
   With "sum" it prints a checksum of the nonsingular matrices' forms, which is left out when timing. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <flint/fmpz_mat.h>

int main(int argc, char **argv) {
  if (argc < 3) return fputs("usage: flint_hnf K COUNT [sum]\n", stderr), 2;
  int k = atoi(argv[1]);
  uint64_t state = 1, sum = 0;
  fmpz_mat_t A, H;
  fmpz_mat_init(A, k, k);
  fmpz_mat_init(H, k, k);
  for (long left = atol(argv[2]); left > 0; left--) {
    for (int i = 0; i < k * k; i++) {
      state = state * 6364136223846793005u + 1442695040888963407u;
      fmpz_set_si(fmpz_mat_entry(A, i / k, i % k), (long)((state >> 33) % 2001) - 1000);
    }
    fmpz_mat_hnf(H, A);
    if (argc > 3 && !fmpz_is_zero(fmpz_mat_entry(H, k - 1, k - 1)))
      for (int i = 0; i < k * k; i++) sum = sum * 31 + fmpz_fdiv_ui(fmpz_mat_entry(H, i / k, i % k), 1000000007);
  }
  printf("%llu\n", (unsigned long long)sum);
}
