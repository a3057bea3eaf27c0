/* Every exponent of the Lorenz-96 flow at F = 8: one path, classical Runge-Kutta on the state and all tangent vectors,
   and LAPACK's QR at every 20th step. It goes on until batch means put each exponent within the tolerance, at 95%.
   Usage: lorenz96 TOLERANCE TIME_STEP. It answers as lorenz.c does, with the first exponent alone.
   Build: gcc -O3 -march=native -DSITES=40 lorenz96.c -o lorenz96 -llapacke -lopenblas -lm */
#include <lapacke.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
enum { D = SITES, SPACING = 20, BATCHES = 32 };
static const double FORCING = 8, SETTLING = 50, FIRST_BATCH = 5, STUDENT = 2.04;
/* Row i of v holds component i of every vector, so the inner loops run across the vectors. */
typedef struct { double x[D], v[D][D]; } Frame;

/* Adds weight times the slope at `at` to total, and writes from + ahead times that slope. */
static void stage(const Frame *restrict from, const Frame *at, double weight, Frame *restrict total, double ahead, Frame *restrict next) {
  for (int i = 0; i < D; i++) {
    const int after = (i + 1) % D, before = (i + D - 1) % D, second = (i + D - 2) % D;
    const double gap = at->x[after] - at->x[second], left = at->x[before], rate = gap * left - at->x[i] + FORCING;
    total->x[i] += weight * rate;
    next->x[i] = from->x[i] + ahead * rate;
    for (int k = 0; k < D; k++) {
      const double slope = (at->v[after][k] - at->v[second][k]) * left + gap * at->v[before][k] - at->v[i][k];
      total->v[i][k] += weight * slope;
      next->v[i][k] = from->v[i][k] + ahead * slope;
    }
  }
}

static void advance(Frame *frame, double dt, long rounds, double *logs) {
  static Frame total, a, b;
  double tau[D];
  for (long round = 0; round < rounds; round++) {
    for (int step = 0; step < SPACING; step++) {
      total = *frame;
      stage(frame, frame, dt / 6, &total, dt / 2, &a);
      stage(frame, &a, dt / 3, &total, dt / 2, &b);
      stage(frame, &b, dt / 3, &total, dt, &a);
      stage(frame, &a, dt / 6, &total, 0, &b);
      *frame = total;
    }
    LAPACKE_dgeqrf(LAPACK_ROW_MAJOR, D, D, frame->v[0], D, tau);
    for (int k = 0; k < D; k++) logs[k] += log(fabs(frame->v[k][k]));
    LAPACKE_dorgqr(LAPACK_ROW_MAJOR, D, D, D, frame->v[0], D, tau);
  }
}

static long now(void) { struct timespec t; clock_gettime(CLOCK_MONOTONIC, &t); return t.tv_sec * 1000000000L + t.tv_nsec; }

/* Each pass doubles the run: it merges the batches in pairs, and fills the second half again. */
static double exponents(double tolerance, double dt, double start, double *means) {
  static Frame frame;
  static double batches[BATCHES][D], discarded[D];
  memset(&frame, 0, sizeof frame);
  memset(batches, 0, sizeof batches);
  for (int i = 0; i < D; i++) frame.x[i] = FORCING + sin(i * i + start), frame.v[i][i] = 1;
  advance(&frame, dt, SETTLING / dt / SPACING, discarded);
  for (long rounds = ceil(FIRST_BATCH / dt / SPACING), filled = 0;; rounds *= 2, filled = BATCHES / 2) {
    for (int b = filled; b < BATCHES; b++) advance(&frame, dt, rounds, batches[b]);
    const double span = rounds * SPACING * dt;
    double widest = 0;
    for (int k = 0; k < D; k++) {
      double sum = 0, squares = 0;
      for (int b = 0; b < BATCHES; b++) sum += batches[b][k] / span;
      means[k] = sum / BATCHES;
      for (int b = 0; b < BATCHES; b++) squares += pow(batches[b][k] / span - means[k], 2);
      widest = fmax(widest, STUDENT * sqrt(squares / (BATCHES - 1) / BATCHES));
    }
    if (widest <= tolerance) return BATCHES * span;
    for (int b = 0; b < BATCHES; b++)
      for (int k = 0; k < D; k++) batches[b][k] = b < BATCHES / 2 ? batches[2 * b][k] + batches[2 * b + 1][k] : 0;
  }
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  const double tolerance = atof(argv[1]), dt = atof(argv[2]);
  puts("ready"); fflush(stdout);
  for (long wanted, total = 0; scanf("%ld", &wanted) == 1;) {
    long began = now(), elapsed = 0, calls = 0;
    double means[D] = {0}, length = 0;
    for (; elapsed < wanted; elapsed = now() - began, calls++) length = exponents(tolerance, dt, 1 + 1e-3 * (total++ % 1000), means);
    printf("%ld %ld 0 0 %.4f %g\n", elapsed, calls, means[0], length); fflush(stdout);
  }
}
