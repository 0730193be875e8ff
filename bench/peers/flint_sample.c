/* The peer at every size: four checks on COUNT random simple k-cones whose sines have BITS bits, in C on FLINT.
   Per cone: the Hermite forms of its k rotations, k-1 transposes and k adjacents, and the checks
   transpose, adjacent, cycle_product and special_det. There is no tree and no file.
   It draws a sine once and each cosine until it is a unit, which is less work than our uniform sample.

   usage: flint_sample K BITS COUNT [list]
   Prints: cones, and checks that held. With "list" it prints a line for each cone instead: the sine,
   the cosines of each rotation, the cycle products and the special determinant. */
#include <stdio.h>
#include <stdlib.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_vec.h>

static slong k, last;
static fmpz *column, *sine;      /* (a; n), and its n */
static fmpz *related, *products; /* a related cone's last column; the cycle products */
static fmpz_mat_t edges, form, rotations, special;
static fmpz_t value, determinant;

static void draw(flint_rand_t random, slong bits) {
  fmpz_randbits(sine, random, bits);
  fmpz_abs(sine, sine);
  for (slong x = 0; x < last; x++) {
    do {
      fmpz_randm(column + x, random, sine);
      fmpz_gcd(value, column + x, sine);
    } while (!fmpz_is_one(value));
  }
}

/* Makes edge `place` of the related cone our edge `source`. */
static void set_edge(slong place, slong source) {
  for (slong row = 0; row < k; row++) {
    fmpz *entry = fmpz_mat_entry(edges, row, place);
    if (source == last) fmpz_set(entry, column + row);
    else fmpz_set_ui(entry, row == source);
  }
}

static void take_form(fmpz *last_column) {
  fmpz_mat_hnf(form, edges);
  for (slong row = 0; row < k; row++) fmpz_set(last_column + row, fmpz_mat_entry(form, row, last));
}

static int value_vanishes(void) { return fmpz_divisible(value, sine); }

static void take_rotations(void) {
  for (slong j = 0; j < k; j++) {
    for (slong x = 0; x < k; x++) set_edge(x, (x + j) % k);
    take_form(fmpz_mat_entry(rotations, j, 0));
  }
}

static int cycle_product_holds(void) {
  int holds = 1;
  for (slong x = 0; x < last; x++) {
    fmpz_one(products + x);
    for (slong j = 0; j < k; j++) fmpz_mul(products + x, products + x, fmpz_mat_entry(rotations, j, x));
    fmpz_sub_si(value, products + x, k % 2 == 0 ? 1 : -1);
    holds &= value_vanishes();
  }
  return holds;
}

static int special_det_holds(void) {
  for (slong j = 0; j < k; j++)
    for (slong x = 0; x < last; x++)
      fmpz_set(fmpz_mat_entry(special, j, (j + x + 1) % k), fmpz_mat_entry(rotations, j, x));
  fmpz_mat_det(determinant, special);
  fmpz_add_ui(value, determinant, last);
  return value_vanishes();
}

static int transpose_holds(void) {
  int holds = 1;
  for (slong i = 0; i < last; i++) {
    for (slong x = 0; x < last; x++) set_edge(x, x == i ? last : x);
    set_edge(last, i);
    take_form(related);
    for (slong x = 0; x < last; x++) {
      fmpz_mul(value, related + x, column + i);
      if (x == i) fmpz_sub_ui(value, value, 1);
      else fmpz_add(value, value, column + x);
      holds &= value_vanishes();
    }
  }
  return holds;
}

static int adjacent_holds(void) {
  int holds = 1;
  for (slong i = 0; i < k; i++) {
    for (slong x = 0; x < k; x++) set_edge(x, x);
    for (slong row = 0; row < k; row++) fmpz_neg(fmpz_mat_entry(edges, row, i), fmpz_mat_entry(edges, row, i));
    take_form(related);
    for (slong x = 0; x < last; x++) {
      if (x == i || i == last) fmpz_add(value, related + x, column + x);
      else fmpz_sub(value, related + x, column + x);
      holds &= value_vanishes();
    }
  }
  return holds;
}

static void print_residues(const fmpz *values, slong count) {
  for (slong i = 0; i < count; i++) {
    fmpz_mod(value, values + i, sine);
    putchar(' ');
    fmpz_print(value);
  }
}

static void print_cone(void) {
  fmpz_print(sine);
  for (slong j = 0; j < k; j++) print_residues(fmpz_mat_entry(rotations, j, 0), last);
  print_residues(products, last);
  print_residues(determinant, 1);
  putchar('\n');
}

int main(int argc, char **argv) {
  if (argc < 4 || argc > 5 || atol(argv[1]) < 2 || atol(argv[2]) < 2) {
    fputs("usage: flint_sample K BITS COUNT [list]\n", stderr);
    return 2;
  }
  k = atol(argv[1]);
  last = k - 1;
  slong bits = atol(argv[2]), count = atol(argv[3]), held = 0;
  int lists = argc == 5;
  column = _fmpz_vec_init(k);
  sine = column + last;
  related = _fmpz_vec_init(k);
  products = _fmpz_vec_init(last);
  fmpz_mat_init(edges, k, k);
  fmpz_mat_init(form, k, k);
  fmpz_mat_init(rotations, k, k);
  fmpz_mat_init(special, k, k);
  flint_rand_t random;
  flint_randinit(random);

  for (slong cone = 0; cone < count; cone++) {
    draw(random, bits);
    take_rotations();
    held += cycle_product_holds();
    held += special_det_holds();
    held += transpose_holds();
    held += adjacent_holds();
    if (lists) print_cone();
  }
  if (!lists) printf("%ld %ld\n", count, held);
  return 0;
}
