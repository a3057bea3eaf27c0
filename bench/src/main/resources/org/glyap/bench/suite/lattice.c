/* The exponents of an Anderson bar in C: a stencil, and LAPACK's Householder QR every few slices.
   Usage: lattice L W SLICES_PER_QR. It answers as rmc.c does, with slices for steps, and ends each
   answer with the smallest positive exponent so far.
   Build: gcc -O3 -march=native lattice.c -o lattice -llapacke -lopenblas -lm */
#include <lapacke.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
static long now(void) { struct timespec t; clock_gettime(CLOCK_MONOTONIC, &t); return t.tv_sec * 1000000000L + t.tv_nsec; }
static uint64_t counter;
static double centred(void) {
  uint64_t z = counter += 0x9e3779b97f4a7c15;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9; z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return (int64_t)(z ^ z >> 31) * 0x1p-64;
}
/* Each site has a row of n amplitudes, one for each vector. The older slice becomes the newer. */
static void slice(int n, const int (*next)[4], double disorder, const double *restrict present, double *restrict older) {
  for (int site = 0; site < n; site++, older += n) {
    const double energy = disorder * centred(), *own = present + site * n;
    const double *a = present + next[site][0], *b = present + next[site][1], *c = present + next[site][2], *d = present + next[site][3];
    for (int j = 0; j < n; j++) older[j] = energy * own[j] - a[j] - b[j] - c[j] - d[j] - older[j];
  }
}
int main(int argc, char **argv) {
  const int L = atoi(argv[1]), n = L * L, spacing = atoi(argv[3]), room = 256 * n;
  const double disorder = atof(argv[2]);
  int (*next)[4] = malloc(sizeof *next * n);
  for (int y = 0; y < L; y++) for (int x = 0; x < L; x++) {
    int *own = next[y * L + x];
    own[0] = n * (y * L + (x + 1) % L); own[1] = n * (y * L + (x + L - 1) % L);
    own[2] = n * ((y + 1) % L * L + x); own[3] = n * ((y + L - 1) % L * L + x);
  }
  double *frame = malloc(16L * n * n), *q = malloc(16L * n * n), *tau = malloc(8L * n), *work = malloc(8L * room), growth = 0;
  double *halves[] = {frame, frame + n * n};
  for (int e = 0; e < 2 * n * n; e++) frame[e] = centred();
  puts("ready"); fflush(stdout);
  for (long wanted, total = 0; scanf("%ld", &wanted) == 1;) {
    long began = now(), elapsed = 0, slices = 0;
    for (; elapsed < wanted; elapsed = now() - began) {
      for (int s = 0; s < spacing; s++, slices++, total++) slice(n, next, disorder, halves[total % 2], halves[1 - total % 2]);
      for (int i = 0; i < 2 * n; i++) for (int j = 0; j < n; j++) q[j * 2 * n + i] = frame[i * n + j];
      LAPACKE_dgeqrf_work(LAPACK_COL_MAJOR, 2 * n, n, q, 2 * n, tau, work, room);
      growth += log(fabs(q[(n - 1) * 2 * n + n - 1]));
      LAPACKE_dorgqr_work(LAPACK_COL_MAJOR, 2 * n, n, n, q, 2 * n, tau, work, room);
      for (int i = 0; i < 2 * n; i++) for (int j = 0; j < n; j++) frame[i * n + j] = q[j * 2 * n + i];
    }
    printf("%ld %ld 0 0 %.6f\n", elapsed, slices, growth / total); fflush(stdout);
  }
}
