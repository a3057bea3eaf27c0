package org.glyap.internal.ask.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Stopped;
import org.glyap.internal.facts.NearBlocks;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Regimes;
import org.glyap.internal.model.Switching;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tuning;
import org.glyap.internal.run.VectorLength;

/**
 * Bounds an answer by those of a model's parts. A moment is at least that of the paths that stay in
 * one regime. With no negative entry, a vector is also at least as long as what a principal
 * submatrix alone makes of it, on every path and at every horizon.
 */
final class PartBounds {
  /** The diagonal entries that are tried. Those of a list are sums, and the others integrals. */
  private static final int MOST_SUMS = 64;

  private static final int MOST_INTEGRALS = 4;

  /** The entries of a chain each take the cube of its states, and at most this much together. */
  private static final double MOST_WORK = 1e6;

  private PartBounds() {}

  /**
   * Returns the bounds.
   *
   * @throws Stopped if there was no time for a block that may carry a positive moment
   */
  static Bounds of(Problem problem, Solver solver) {
    Bounds bounds = ofRegimes(problem, solver);
    Model model = problem.model();
    if (model.dimension() == 1
        || !Trait.NON_NEGATIVE.isIn(model)
        || !Dense.isNonNegative(problem.job().start())
        || problem.target() instanceof Target.Fastest) {
      return bounds;
    }
    NearBlocks search = problem.job().nearBlocks();
    List<NearBlocks.Block> blocks = new ArrayList<>(search.diagonal(affordable(model)));
    search.all().stream()
        .filter(
            block ->
                block.basis().size() > 1
                    || blocks.stream()
                        .noneMatch(
                            single -> Arrays.equals(single.basis().get(0), block.basis().get(0))))
        .limit(MOST_SUMS)
        .toList()
        .forEach(blocks::add);
    for (NearBlocks.Block block : blocks) {
      Result alone = alone(problem, block, solver);
      if (alone.isStopped() && problem.order() > 0 && !search.all().isEmpty()) {
        throw new Stopped();
      }
      // A sampled answer has only a 95% interval, so it is widened before it serves as a bound.
      double slack =
          alone.isSampled()
              ? Math.min(alone.value() - alone.low(), alone.high() - alone.value())
              : 0;
      bounds =
          problem.order() < 0
              ? bounds.and(Double.NaN, alone.high() + slack)
              : bounds.and(alone.low() - slack, Double.NaN);
    }
    return bounds;
  }

  private static int affordable(Model model) {
    int states = Regimes.of(model).map(Regimes::count).orElse(1);
    return (int)
        Math.min(
            Capability.LIST.isIn(model) ? MOST_SUMS : MOST_INTEGRALS,
            MOST_WORK / Math.pow(states, 3));
  }

  private static Bounds ofRegimes(Problem problem, Solver solver) {
    Switching model = Capability.REGIMES.of(problem.model()).orElse(null);
    if (model == null || problem.order() == 0 || problem.finite().isPresent()) {
      return Bounds.NONE;
    }
    Bounds bounds = Bounds.NONE;
    for (int m = 0; m < model.regimes().size(); m++) {
      Problem regime =
          problem
              .aside(new Target.Moment(problem.order()), Effort.QUICK)
              .with(model.regimes().get(m));
      bounds =
          bounds.and(
              solver.solve(regime).get(0).low() + StrictMath.log(model.chain().weight(m, m)),
              Double.NaN);
    }
    return bounds;
  }

  /** Returns the problem's answer if the vector had only its part in a block. */
  private static Result alone(Problem problem, NearBlocks.Block block, Solver solver) {
    Target.FiniteMoment finite = problem.finite().orElse(null);
    if (finite == null) {
      Target target =
          problem.order() == 0 ? new Target.Exponents(1) : new Target.Moment(problem.order());
      return problem.order() > 0 && block.basis().size() > 1
          ? solver.roughMoment(problem, block.model())
          : solver.solve(problem.aside(target, Effort.QUICK).inSpaceOf(block.model())).get(0);
    }
    double[] start = block.part(problem.job().start());
    VectorLength length =
        finite.length().isEuclidean()
            ? finite.length()
            : new VectorLength(block.part(finite.length().weights()), false);
    double share =
        finite.length().complex()
            ? 0
            : length.of(start) / finite.length().of(problem.job().start());
    if (share == 0) {
      return problem.unknown().get(0);
    }
    Problem side =
        problem
            .aside(new Target.FiniteMoment(finite.q(), finite.horizon(), length), Effort.QUICK)
            .with(block.model());
    Result part =
        solver.solve(side.with(side.job().with(side.settings().forLengthsFrom(start)))).get(0);
    double shift = finite.q() * StrictMath.log(share) / finite.horizon();
    return part.with(
        part.value() + shift,
        part.budget().plus(ErrorSource.ROUNDING, Tuning.ROUNDING * Math.abs(shift)));
  }
}
