package org.glyap.bench.generated;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The exponents of nearly reducible sets and chains. */
final class WeakLinks {
  static final double WEAKEST_LINK = 1e-12;

  /** A rotation rounds every entry at the size of the largest, which would drown a weaker link. */
  private static final double WEAKEST_ROTATED_LINK = 1e-6;

  /** What a rotation may add to an entry, as a share of the largest. */
  private static final double ROTATION_ROUNDING = 1e-14;

  /** A problem whose iteration left more doubt is drawn again. */
  private static final double MOST_DOUBT = 1e-11;

  private enum Basis {
    PLAIN(""),
    UNITS(", in other units"),
    SIGNS(", with both signs"),
    ROTATED(", rotated");

    private final String label;

    Basis(String label) {
      this.label = label;
    }

    /** At q < 0 the start matters, and only a positive basis keeps it in the matrices' cone. */
    static Basis draw(double q, SplittableRandom random) {
      return Draws.oneOf(
          q < 0 ? List.of(PLAIN, UNITS) : List.of(PLAIN, PLAIN, PLAIN, UNITS, SIGNS, ROTATED),
          random);
    }

    double weakestLink() {
      return this == ROTATED ? WEAKEST_ROTATED_LINK : WEAKEST_LINK;
    }
  }

  private WeakLinks() {}

  static Optional<Claim> twoPatches(SplittableRandom random) {
    return fromTwoPatches("", model -> model, random);
  }

  /** Two patches again, in d = 3 to 6. */
  static Optional<Claim> stagedPatches(SplittableRandom random) {
    return random.nextInt(3) == 0
        ? fromTwoPatches(
            "Kronecker ", model -> model.timesConstant(random.nextInt(2, 4), random), random)
        : fromTwoPatches("staged ", model -> model.inStages(random.nextInt(3, 7), random), random);
  }

  private static Optional<Claim> fromTwoPatches(
      String name, UnaryOperator<Patches> enlarged, SplittableRandom random) {
    double q =
        switch (random.nextInt(8)) {
          case 0 -> 0;
          case 1 -> -Draws.uniform(0.2, 1.5, random);
          default -> Draws.order(random);
        };
    Basis basis = Basis.draw(q, random);
    Patches model = patches(2, q, basis, random);
    if (random.nextInt(4) == 0) {
      model = model.withRandomFactor(Draws.uniform(0.02, 0.2, random));
    }
    return claim(
        name, enlarged.apply(model), q, LogRatioOperator.exponent(model, q), basis, random);
  }

  /** Up to six patches, each with a growth of its own. */
  static Optional<Claim> wholeOrder(SplittableRandom random) {
    int d = random.nextInt(2, 7);
    if (random.nextInt(4) == 0) {
      return signedLinks(Patches.draw(d, WEAKEST_LINK, random), random);
    }
    int q = random.nextInt(1, d > 3 ? 4 : 6);
    Basis basis = Basis.draw(q, random);
    Patches model = patches(d, q, basis, random);
    return claim("whole order, ", model, q, wholeMoment(model, q), basis, random);
  }

  /** Links whose signs no basis removes, in an independent set. Only the mean square is known. */
  private static Optional<Claim> signedLinks(Patches positive, SplittableRandom random) {
    int d = positive.dimension();
    List<RealMatrix> matrices = positive.fixed().stream().map(RealMatrix::copy).toList();
    for (RealMatrix matrix : matrices) {
      for (int e = 0; e < d * d; e++) {
        matrix.multiplyEntry(e / d, e % d, e / d == e % d ? 1 : Draws.sign(random));
      }
    }
    double[] chances = positive.chances()[0];
    double truth =
        Linear.logMeanSquare(matrices, MatrixUtils.createRealDiagonalMatrix(chances).getData());
    Patches model = Patches.constant(matrices, new double[][] {chances});
    return Double.isNaN(truth)
        ? Optional.empty()
        : claim("signed links, ", model, 2, new Truth(truth, MOST_DOUBT), Basis.PLAIN, random);
  }

  private static Patches patches(int d, double q, Basis basis, SplittableRandom random) {
    Patches model = Patches.draw(d, basis.weakestLink(), random);
    return random.nextBoolean()
        ? model
        : model.nearlyTied(q, Draws.sign(random) * Gain.between(2e-3, 0.2, random));
  }

  /** ℓ(q) of constant positive matrices, from the mean of their q-th Kronecker powers. */
  static Truth wholeMoment(Patches model, int q) {
    int d = model.dimension();
    int size = (int) Math.pow(d, q);
    double[][][] matrices =
        model.fixed().stream().map(RealMatrix::getData).toArray(double[][][]::new);
    return new PowerIteration(
            model.chances(),
            (regime, form) -> pulledBack(form, matrices[regime], q),
            (long) q * d * size)
        .logEigenvalue(size);
  }

  /**
   * The form of degree q after a matrix. Each pass acts on the last index and makes it the first.
   */
  private static double[] pulledBack(double[] form, double[][] matrix, int q) {
    int d = matrix.length;
    int rest = form.length / d;
    double[] result = form;
    for (int pass = 0; pass < q; pass++) {
      double[] next = new double[form.length];
      for (int k = 0; k < rest; k++) {
        for (int i = 0; i < d; i++) {
          for (int j = 0; j < d; j++) {
            next[j * rest + k] += result[k * d + i] * matrix[i][j];
          }
        }
      }
      result = next;
    }
    return result;
  }

  private static Optional<Claim> claim(
      String name, Patches model, double q, Truth truth, Basis basis, SplittableRandom random) {
    if (Double.isNaN(truth.doubt()) || truth.doubt() > MOST_DOUBT) {
      return Optional.empty();
    }
    Patches written =
        switch (basis) {
          case PLAIN -> model;
          case UNITS -> model.disguised(draft -> draft.inOtherUnits(random));
          case SIGNS -> model.disguised(Draft::withBothSigns);
          case ROTATED -> model.disguised(draft -> draft.inOtherBasis(random));
        };
    // A positive product changes by no greater share, for each step, than its entries do.
    double rounding =
        basis == Basis.ROTATED ? Math.max(1, q) * ROTATION_ROUNDING * model.entryRatio() : 0;
    String method = random.nextInt(3) == 0 ? namedMethod(model, random) : "auto";
    return Optional.of(
        new Claim.Known(
            "weak links: " + name + model + basis.label,
            Request.exponent(written.keys(), q).with("method", method),
            truth.doubting(rounding)));
  }

  /** A method other than auto; the operator serves only up to three dimensions. */
  static String namedMethod(Patches model, SplittableRandom random) {
    return Draws.oneOf(
        model.dimension() <= 3
            ? List.of("local", "guided", "operator")
            : List.of("local", "guided"),
        random);
  }
}
