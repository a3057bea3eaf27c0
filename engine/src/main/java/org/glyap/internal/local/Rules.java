package org.glyap.internal.local;

import java.util.List;
import java.util.Optional;
import org.glyap.internal.base.Clock;
import org.glyap.internal.facts.Features;
import org.glyap.internal.kernel.Arithmetic;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Quadrature;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.model.mover.ParameterTile;
import org.glyap.internal.rmc.TileDraws;
import org.glyap.internal.run.Job;
import org.glyap.internal.sampled.moments.guided.Lattice;

/**
 * The quadrature rules of a model's regimes, at any fineness. Those of constant matrices are exact.
 *
 * @param error what the rules may lack even when they have converged
 */
record Rules(Regimes regimes, double error) {
  /** Each regime costs every particle a chart and a polynomial. */
  static final int MOST_REGIMES = 256;

  /** With more continuous variables than this, a product rule is too large. */
  private static final int MOST_VARIABLES = 3;

  /** The coarsest rule's nodes along each variable, for 0 to 3 variables. */
  private static final int[] FIRST_NODES = {1, 12, 6, 4};

  /** The matrices of a {@link #sample}. Their mean is then within about 1% of a draw's spread. */
  static final int SAMPLE = 256;

  /** Returns a model's rules, if a quadrature can be trusted to miss nothing at order q. */
  static Optional<Rules> of(Job job, double q) {
    Features features = job.facts().features(q);
    return features
        .forRules()
        .flatMap(Regimes::of)
        .filter(regimes -> regimes.variables() <= MOST_VARIABLES)
        .filter(
            regimes -> regimes.chain() != null && regimes.variables() == 0 || !features.escapes())
        .map(regimes -> new Rules(regimes, features.ruleError()));
  }

  /** Equally likely matrices at the points of a lattice, which stand in for a model in the fit. */
  static Branches sample(MatrixModel model) {
    TileDraws draws = new Lattice(SAMPLE, model.laws().size()).draws(false);
    draws.seek(0, 0, SAMPLE);
    ParameterTile parameters = new ParameterTile(model.laws(), Arithmetic.DOUBLE.tile(SAMPLE));
    parameters.draw(Kernels.SCALAR, draws, SAMPLE);
    Matrices matrices =
        Matrices.tabulate(model.dimension(), SAMPLE, point -> model.matrix(parameters.lane(point)));
    double[] logWeights = Dense.filled(SAMPLE, -Elementary.log2(SAMPLE));
    return Branches.of(new Quadrature(matrices, logWeights));
  }

  boolean isExact() {
    return regimes.variables() == 0;
  }

  /** Two levels double the nodes along each variable. */
  private int nodes(int level) {
    return (int) Math.round(FIRST_NODES[regimes.variables()] * Elementary.exp2(level / 2.0));
  }

  /** Returns the number of matrices at a level of fineness, where 0 is the coarsest. */
  double size(int level) {
    return regimes.laws().stream()
        .mapToDouble(regime -> Quadrature.size(regime, nodes(level)))
        .sum();
  }

  Branches branches(int level, Clock clock) {
    List<Quadrature> rules =
        regimes.laws().stream().map(regime -> Quadrature.of(regime, nodes(level), clock)).toList();
    Markov chain = regimes.chain();
    return chain == null ? Branches.of(rules.get(0)) : Branches.of(rules, chain);
  }
}
