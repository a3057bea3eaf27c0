package org.glyap.internal.local;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.RowMatrix;
import org.glyap.internal.model.FiniteSet;

/** The branches of a model at one order, seen in the charts of its regimes. Immutable. */
final class ChartedBranches implements Serializable {
  /** This share of the draws is spread evenly over the branches, so that all are taken. */
  private static final double EVEN_SHARE = 0.1;

  /** A branch is rare when it has less than this share of an even part of the moment. */
  private static final double RARE = 0.01;

  /** The number of powers of two that each level of rarity spans. */
  private static final double BITS_OF_A_LEVEL = 13;

  private static final int MOST_CORNERS = 8;

  final Branches branches;
  final double q;
  final List<Chart> charts;

  /** The map of each regime's chart, and for each branch that map times its unit matrix. */
  final RowMatrix[] maps;

  final RowMatrix[] images;

  /** Moves vectors by the unit matrices. */
  final FiniteSet products;

  /** How a population draws the next branch, after each regime. */
  final BranchLaw[] branchLaws;

  /**
   * The law by which a particle in one regime draws its next branch.
   *
   * @param shares each branch's share of the moment
   * @param logFactors log₂ of each branch's importance weight
   * @param rarities 0 for a common branch, and more for each level of rarity
   */
  record BranchLaw(double[] shares, Discrete law, double[] logFactors, double[] rarities)
      implements Serializable {}

  /** Judges what each branch weighs by its stretch of some typical vectors. */
  ChartedBranches(Branches branches, double q, List<Chart> charts, List<double[]> typical) {
    this.branches = branches;
    this.q = q;
    this.charts = List.copyOf(charts);
    maps =
        charts.stream()
            .map(chart -> new RowMatrix(chart.d(), chart.map()))
            .toArray(RowMatrix[]::new);
    images = new RowMatrix[branches.count()];
    Arrays.setAll(
        images,
        branch -> charts.get(branches.regimes()[branch]).after(branches.units().get(branch)));
    products = FiniteSet.of(branches.units());
    double[] logStretches = Lengths.logStretches(branches, charts, typical);
    branchLaws = new BranchLaw[branches.regimeCount()];
    Arrays.setAll(branchLaws, from -> branchLaw(from, branches.shares(from, logStretches, q)));
  }

  /**
   * Returns how particles far from the bulk draw the next branch, after each regime. What is of
   * little use in the bulk may be what makes another component grow, so the corners of the cone
   * decide.
   */
  BranchLaw[] farLaws() {
    int corners = Math.min(branches.dimension(), MOST_CORNERS);
    List<double[]> logStretches =
        Workers.inTurn(
            corners,
            corner ->
                Lengths.logStretches(branches, charts, List.of(shape().corner(corner, corners))));
    BranchLaw[] laws = new BranchLaw[branchLaws.length];
    for (int from = 0; from < laws.length; from++) {
      double[] shares = Dense.times(1.0 / (corners + 1), branchLaws[from].shares);
      for (double[] logs : logStretches) {
        shares = Dense.combine(1, shares, 1.0 / (corners + 1), branches.shares(from, logs, q));
      }
      laws[from] = branchLaw(from, shares);
    }
    return laws;
  }

  private BranchLaw branchLaw(int from, double[] shares) {
    double[] after = branches.transition()[from];
    int[] possible =
        IntStream.range(0, shares.length)
            .filter(branch -> after[branches.regimes()[branch]] > 0)
            .toArray();
    double[] chances = new double[possible.length];
    double[] logFactors = new double[shares.length];
    double[] rarities = new double[shares.length];
    for (int i = 0; i < possible.length; i++) {
      int branch = possible[i];
      chances[i] = (1 - EVEN_SHARE) * shares[branch] + EVEN_SHARE / possible.length;
      logFactors[branch] =
          branches.logFactor(branch, q)
              + Elementary.log2(after[branches.regimes()[branch]] / chances[i]);
      double bits = Elementary.log2(RARE / possible.length / shares[branch]);
      rarities[branch] =
          bits > 0 ? Math.min(Strata.RARITIES - 1, Math.ceil(bits / BITS_OF_A_LEVEL)) : 0;
    }
    return new BranchLaw(
        shares,
        new Discrete(Arrays.stream(possible).asDoubleStream().toArray(), chances),
        logFactors,
        rarities);
  }

  /** One of the charts, which all have the same shape. */
  Chart shape() {
    return charts.get(0);
  }

  /** Roughly the nanoseconds of a population's step, for each particle. */
  double stepCost() {
    return particleCost(branches.dimension())
        + products.cost()
        + Projector.cost(shape(), charts.size());
  }

  /** Returns roughly the nanoseconds to resample a particle and draw its branch. */
  static double particleCost(int d) {
    return 16 + 1.5 * d;
  }

  /** Returns roughly the nanoseconds for each particle to sum a polynomial over all branches. */
  double expectationCost(int terms) {
    return branches.count() * Projector.cost(shape())
        + (branches.count() + charts.size()) * Basis.cost(terms);
  }
}
