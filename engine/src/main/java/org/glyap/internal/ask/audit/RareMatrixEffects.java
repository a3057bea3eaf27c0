package org.glyap.internal.ask.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.facts.Features;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.Model;
import org.glyap.internal.rmc.Starts;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;

/**
 * Tries each rare matrix on a typical vector. A rare matrix moves a Lyapunov exponent by its
 * probability times the log growth that the vector loses. That loss has no bound if the vector
 * lands in an invariant subspace of the common matrices (Kifer, 1982).
 */
public final class RareMatrixEffects implements Check {
  private static final int MOST_TRIED = 32;
  private static final double WORK = 2e7;

  /** A vector that falls behind by e to this power has met an invariant subspace, to rounding. */
  private static final double INVARIANT_LAG = 25;

  private record Rare(double probability, double[] matrix) {}

  /** The rare matrices, and a way to draw the others. */
  private record Partition(List<Rare> rare, Function<SplittableRandom, double[]> common) {}

  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    if (source != Source.RUN
        || !(problem.target() instanceof Target.Exponents)
        || !result.isSampled()
        || !Double.isFinite(result.halfWidth())) {
      return result;
    }
    double steps = Math.max(1, result.steps());
    double least = Math.min(Discrete.RARE, 10 / steps);
    Optional<Partition> partition = partition(problem.model(), least);
    if (partition.isEmpty() || partition.get().rare.isEmpty()) {
      return result;
    }
    List<Rare> rare = partition.get().rare;
    int d = problem.model().dimension();
    int length =
        (int) Math.max(64, Math.min(2048, WORK / d / d / Math.min(MOST_TRIED, rare.size())));
    double effect = 0;
    for (Rare candidate : rare.subList(0, Math.min(MOST_TRIED, rare.size()))) {
      double[] effects = effects(candidate.matrix, partition.get().common, d, length);
      if (!(Math.abs(effects[1]) < INVARIANT_LAG)) {
        double above = rank == 0 ? 0 : Double.POSITIVE_INFINITY;
        return result
            .widened(ErrorSource.UNDRAWN, Double.POSITIVE_INFINITY, above)
            .warn(
                Concern.RARE_MATRIX,
                "a matrix of probability "
                    + Numbers.rough(candidate.probability)
                    + " throws a vector into a subspace that the others keep to, so the limit may"
                    + " be far below any run of this length")
            .note(Note.Stage.AUDIT, "open below, since a rare matrix undoes the growth");
      }
      effect +=
          Math.min(candidate.probability, Features.RULE_OF_THREE / result.particleSteps())
              * (1 + Math.abs(effects[0]) + Math.abs(effects[1]));
    }
    Result checked =
        result
            .widened(ErrorSource.UNDRAWN, result.sumsDraws() ? 0 : effect)
            .note(Note.Stage.AUDIT, "no rare matrix upsets a typical vector");
    return rare.size() <= MOST_TRIED
        ? checked
        : checked.note(
            Note.Stage.SKIPPED, "the trial of rare matrices, after the first " + MOST_TRIED);
  }

  /** Returns the rare step's own log stretch, and the log growth that it changes afterwards. */
  private static double[] effects(
      double[] rare, Function<SplittableRandom, double[]> common, int d, int length) {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = Starts.generic(d, 0, true);
    for (int step = 0; step < length; step++) {
      move(common.apply(random), x);
    }
    double[] y = x.clone();
    double[] effects = {move(rare, y), 0};
    for (int step = 0; step < length; step++) {
      double[] matrix = common.apply(random);
      effects[1] += move(matrix, y) - move(matrix, x);
    }
    return effects;
  }

  private static double move(double[] matrix, double[] x) {
    Dense.apply(matrix, 0, x.clone(), x);
    return Norms.normalise(x) * Elementary.LN2;
  }

  private static Optional<Partition> partition(Model model, double least) {
    return Capability.CHOICE
        .of(model)
        .flatMap(choice -> partition(choice.matrices(), choice::first, least))
        .or(() -> Capability.FORMULAS.of(model).map(formulas -> partition(formulas, least)));
  }

  private static Optional<Partition> partition(
      Matrices matrices, IntToDoubleFunction probability, double least) {
    int count = matrices.count();
    // Among very many matrices each is rare, and none is special.
    double cut = Math.min(least, 0.01 / count);
    double[] chances =
        IntStream.range(0, count).mapToDouble(probability).map(p -> p < cut ? 0 : p).toArray();
    List<Rare> rare =
        IntStream.range(0, count)
            .filter(m -> chances[m] == 0)
            .mapToObj(m -> new Rare(probability.applyAsDouble(m), matrices.get(m)))
            .toList();
    if (rare.isEmpty()) {
      return Optional.empty();
    }
    Discrete law = Discrete.ofIndices(Dense.times(1 / Arrays.stream(chances).sum(), chances));
    return Optional.of(new Partition(rare, random -> matrices.get(law.index(random.nextDouble()))));
  }

  private static Partition partition(Formulas formulas, double least) {
    List<Rare> rare = new ArrayList<>();
    for (int i = 0; i < formulas.laws().size(); i++) {
      for (int j = 0; formulas.laws().get(i) instanceof Discrete law && j < law.size(); j++) {
        if (law.probability(j) < Math.min(least, 0.01 / law.size())) {
          double[] values = formulas.typical(new SplittableRandom(1));
          values[i] = law.value(j);
          rare.add(new Rare(law.probability(j), formulas.matrix(values)));
        }
      }
    }
    return new Partition(rare, random -> formulas.matrix(formulas.typical(random)));
  }
}
