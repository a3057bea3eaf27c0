package org.glyap.bench.generated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Gamma;

/**
 * A model with its answers; NaN stands for one that is not known.
 *
 * @param logMoment ℓ(q)
 * @param fastest κ
 */
public record Solved(
    String kind, Draft draft, DoubleUnaryOperator logMoment, double lyapunov, double fastest) {
  private static final double[][] NONE = {};

  /** One of every family, in a dimension from 1 to 20. */
  public static Solved draw(SplittableRandom random) {
    int d = random.nextInt(4) == 0 ? random.nextInt(5, 21) : random.nextInt(2, 5);
    return switch (random.nextInt(12)) {
      case 0, 1 -> scalar(Scalar.draw(random));
      case 2 -> turning(Scalar.draw(random), random);
      case 3 -> affine(Scalar.draw(random), Math.min(d, 8), random);
      case 4, 5 -> rankOne(d, random);
      case 6 -> conformal(d - 1, random);
      case 7 -> triangular(d, random);
      case 8 -> cyclic(d, random);
      case 9 -> constant(d, random);
      case 10 -> dense(d, random);
      default ->
          random.nextBoolean()
              ? ginibre(Math.min(d, 4))
              : lloyd(random.nextDouble(-2, 2), random.nextDouble(0.05, 3));
    };
  }

  /** The scalars themselves. */
  public static Solved scalar(Scalar a) {
    RealMatrix one = MatrixUtils.createRealIdentityMatrix(1);
    Draft draft =
        new Draft(List.of(one.scalarMultiply(0), one), NONE, List.of("1", a.formula()), a.laws());
    return new Solved("scalar " + a.kind(), draft, a.logMoment(), a.meanLog(), a.fastest());
  }

  /** A scalar times a rotation of the plane. */
  private static Solved turning(Scalar a, SplittableRandom random) {
    Map<String, String> laws = new TreeMap<>(a.laws());
    laws.put("t", random.nextBoolean() ? "uniform(0, 2*pi)" : "normal(1, 0.5)");
    List<RealMatrix> terms =
        List.of(
            MatrixUtils.createRealMatrix(2, 2),
            MatrixUtils.createRealIdentityMatrix(2),
            MatrixUtils.createRealMatrix(new double[][] {{0, -1}, {1, 0}}));
    List<String> coefficients =
        List.of("1", "(" + a.formula() + ")*cos(t)", "(" + a.formula() + ")*sin(t)");
    return new Solved(
        "rotation by " + a.kind(),
        new Draft(terms, NONE, coefficients, laws),
        a.logMoment(),
        a.meanLog(),
        a.fastest());
  }

  /** M₀ + aM₁, of which the mean square alone is known. */
  private static Solved affine(Scalar a, int d, SplittableRandom random) {
    List<RealMatrix> terms =
        List.of(Linear.random(d, d, -1, 1, random), Linear.random(d, d, -1, 1, random));
    double mean = Math.exp(a.logMoment().applyAsDouble(1));
    double square = Math.exp(a.logMoment().applyAsDouble(2));
    double truth =
        Double.isInfinite(square)
            ? square
            : Linear.logMeanSquare(terms, new double[][] {{1, mean}, {mean, square}});
    Draft draft = new Draft(terms, NONE, List.of("1", a.formula()), a.laws());
    return new Solved(
        "affine in " + a.kind(), draft, q -> q == 2 ? truth : Double.NaN, Double.NaN, Double.NaN);
  }

  /** The chances of a set or a chain, which may have a rare matrix or long stays. */
  private static double[][] chances(int count, boolean chain, SplittableRandom random) {
    double[][] rows = Linear.random(chain ? count : 1, count, 0.2, 1, random).getData();
    int trap = random.nextInt(3);
    double rarity = Math.pow(10, random.nextDouble(-9, -2));
    for (int i = 0; i < rows.length; i++) {
      rows[i][0] *= trap == 1 ? rarity : 1;
      rows[i][i] /= trap == 2 && chain ? Math.sqrt(rarity) : 1;
      double sum = Arrays.stream(rows[i]).sum();
      rows[i] = Arrays.stream(rows[i]).map(p -> p / sum).toArray();
    }
    return rows;
  }

  /** Sizes near 1, but for a first matrix that is rare. */
  private static double[] sizes(double[][] chances, SplittableRandom random) {
    double[] sizes = random.doubles(chances[0].length, 0.5, 2).toArray();
    sizes[0] *= chances[chances.length - 1][0] < 0.01 ? Math.pow(10, random.nextDouble(-4, 4)) : 1;
    return sizes;
  }

  private static Solved ofGains(
      String kind,
      List<RealMatrix> matrices,
      double[][] chances,
      ToDoubleBiFunction<Integer, Integer> gain,
      double fastest) {
    return new Solved(
        kind + (chances.length > 1 ? " chain" : " set"),
        Draft.listed(matrices, chances),
        q -> Linear.logMoment(chances, gain, q),
        Linear.meanLog(chances, gain),
        chances.length > 1 ? Double.NaN : fastest);
  }

  /** The matrices uvᵀ, whose product is a product of numbers v·u. */
  private static Solved rankOne(int d, SplittableRandom random) {
    int count = random.nextInt(2, 7);
    double[][] chances = chances(count, random.nextBoolean(), random);
    RealMatrix images =
        Linear.random(d, count, 0.05, 1, random)
            .multiply(MatrixUtils.createRealDiagonalMatrix(sizes(chances, random)));
    RealMatrix forms = Linear.random(count, d, 0.05, 1, random);
    RealMatrix gains = forms.multiply(images);
    List<RealMatrix> matrices =
        IntStream.range(0, count)
            .mapToObj(m -> images.getColumnMatrix(m).multiply(forms.getRowMatrix(m)))
            .toList();
    return ofGains(
        "rank-one", matrices, chances, (from, to) -> gains.getEntry(to, from), Double.NaN);
  }

  /** Multiples of orthogonal matrices, all of whose exponents tie. */
  private static Solved conformal(int d, SplittableRandom random) {
    double[][] chances = chances(random.nextInt(2, 6), random.nextBoolean(), random);
    double[] sizes = sizes(chances, random);
    List<RealMatrix> matrices =
        Arrays.stream(sizes)
            .mapToObj(size -> Linear.orthogonal(d, random).scalarMultiply(size))
            .toList();
    return ofGains(
        "conformal",
        matrices,
        chances,
        (from, to) -> sizes[to],
        Math.log(Arrays.stream(sizes).max().orElseThrow()));
  }

  /** Triangular matrices, whose diagonal entries may tie in law or be equal. */
  private static Solved triangular(int d, SplittableRandom random) {
    int count = random.nextInt(2, 4);
    int tie = random.nextInt(3);
    double[][] chances = {DoubleStream.generate(() -> 1.0 / count).limit(count).toArray()};
    double[][] diagonals = Linear.random(d, count, 0.2, 2, random).getData();
    for (int i = 1; tie > 0 && i < Math.min(d, 3); i++) {
      int shift = tie == 1 ? i : 0;
      Arrays.setAll(diagonals[i], m -> diagonals[0][(m + shift) % count]);
    }
    List<RealMatrix> matrices = new ArrayList<>();
    for (int m = 0; m < count; m++) {
      RealMatrix matrix = Linear.random(d, d, -1.0 / d, 1.0 / d, random);
      for (int e = 0; e < d * d; e++) {
        matrix.setEntry(
            e / d,
            e % d,
            e / d == e % d
                ? diagonals[e / d][m]
                : e / d < e % d ? matrix.getEntry(e / d, e % d) : 0);
      }
      matrices.add(matrix);
    }
    ToDoubleFunction<ToDoubleFunction<double[]>> best =
        rate -> Arrays.stream(diagonals).mapToDouble(rate).max().orElseThrow();
    return new Solved(
        List.of("triangular", "tied triangular", "Jordan-like").get(tie),
        Draft.listed(matrices, chances),
        q ->
            q < 0
                ? Double.NaN
                : best.applyAsDouble(
                    sizes -> Linear.logMoment(chances, (from, to) -> sizes[to], q)),
        best.applyAsDouble(sizes -> Linear.meanLog(chances, (from, to) -> sizes[to])),
        best.applyAsDouble(sizes -> Math.log(Arrays.stream(sizes).max().orElseThrow())));
  }

  /** Cohorts that go round a cycle and never mix. */
  private static Solved cyclic(int d, SplittableRandom random) {
    double[][] rates = Linear.random(d, 2, 0.3, 2, random).getData();
    List<RealMatrix> matrices =
        List.of(MatrixUtils.createRealMatrix(d, d), MatrixUtils.createRealMatrix(d, d));
    for (int e = 0; e < 2 * d; e++) {
      matrices.get(e % 2).setEntry((e / 2 + 1) % d, e / 2, rates[e / 2][e % 2]);
    }
    ToDoubleFunction<DoubleBinaryOperator> mean =
        rate ->
            Arrays.stream(rates)
                .mapToDouble(pair -> rate.applyAsDouble(pair[0], pair[1]))
                .average()
                .orElseThrow();
    return new Solved(
        "cyclic",
        Draft.listed(matrices, new double[][] {{0.5, 0.5}}),
        q ->
            q < 0
                ? Double.NaN
                : mean.applyAsDouble((a, b) -> Math.log((Math.pow(a, q) + Math.pow(b, q)) / 2)),
        mean.applyAsDouble((a, b) -> Math.log(a * b) / 2),
        mean.applyAsDouble((a, b) -> Math.log(Math.max(a, b))));
  }

  /** One matrix, whose second eigenvalue may be far from the first, very near it, or equal. */
  public static Solved constant(int d, SplittableRandom random) {
    RealMatrix matrix = Linear.random(d, d, -0.5, 0.5, random);
    double top = random.nextDouble(0.6, 2);
    for (int e = 0; e < d * d; e++) {
      matrix.multiplyEntry(e / d, e % d, e / d <= e % d ? 1 : 0);
    }
    matrix.setEntry(0, 0, top);
    matrix.setEntry(1, 1, top * (1 - Math.pow(10, -random.nextInt(5)) * random.nextInt(2)));
    return new Solved(
        "constant",
        Draft.listed(List.of(matrix), new double[][] {{1}}),
        q -> q * Math.log(top),
        Math.log(top),
        Math.log(top));
  }

  /** A set with no structure, of which the mean square alone is known. */
  public static Solved dense(int d, SplittableRandom random) {
    double[][] chances = chances(random.nextInt(2, 6), false, random);
    double low = random.nextBoolean() ? 0 : -1;
    List<RealMatrix> matrices =
        Arrays.stream(sizes(chances, random))
            .mapToObj(size -> Linear.random(d, d, low * size, size, random))
            .toList();
    double truth =
        Linear.logMeanSquare(matrices, MatrixUtils.createRealDiagonalMatrix(chances[0]).getData());
    return new Solved(
        "dense set",
        Draft.listed(matrices, chances),
        q -> q == 2 ? truth : Double.NaN,
        Double.NaN,
        Double.NaN);
  }

  private static Solved ginibre(int d) {
    List<RealMatrix> terms = new ArrayList<>(List.of(MatrixUtils.createRealMatrix(d, d)));
    List<String> coefficients = new ArrayList<>(List.of("1"));
    Map<String, String> laws = new TreeMap<>();
    for (int e = 0; e < d * d; e++) {
      terms.add(MatrixUtils.createRealMatrix(d, d));
      terms.get(e + 1).setEntry(e / d, e % d, 1);
      coefficients.add("g" + e);
      laws.put("g" + e, "normal(0, 1)");
    }
    DoubleUnaryOperator logMoment =
        q ->
            q <= -d
                ? Double.POSITIVE_INFINITY
                : q / 2 * Math.log(2) + Gamma.logGamma((q + d) / 2) - Gamma.logGamma(d / 2.0);
    double lyapunov = (logMoment.applyAsDouble(1e-5) - logMoment.applyAsDouble(-1e-5)) / 2e-5;
    return new Solved(
        "Ginibre",
        new Draft(terms, NONE, coefficients, laws),
        logMoment,
        lyapunov,
        Double.POSITIVE_INFINITY);
  }

  private static Solved lloyd(double energy, double width) {
    List<RealMatrix> terms =
        List.of(
            MatrixUtils.createRealMatrix(new double[][] {{energy, -1}, {1, 0}}),
            MatrixUtils.createRealMatrix(new double[][] {{-1, 0}, {0, 0}}));
    double cosh = (Math.hypot(2 + energy, width) + Math.hypot(2 - energy, width)) / 4;
    return new Solved(
        "Lloyd",
        new Draft(terms, NONE, List.of("1", "x"), Map.of("x", "cauchy(0, " + width + ")")),
        q -> q >= 1 ? Double.POSITIVE_INFINITY : Double.NaN,
        Math.log(cosh + Math.sqrt(cosh * cosh - 1)),
        Double.POSITIVE_INFINITY);
  }
}
