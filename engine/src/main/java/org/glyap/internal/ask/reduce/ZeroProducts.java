package org.glyap.internal.ask.reduce;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.facts.Annihilation;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.linear.Digraph;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.MatrixChoice;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.Result;

/** Answers ℓ(0) = 0, and the infinite exponents of products that send the start to zero. */
public final class ZeroProducts implements Reduction {
  private enum Fate {
    SURVIVES,
    MAY_VANISH,
    MUST_VANISH
  }

  private static final Fact<Fate> FATE = new Fact<>();

  @Override
  public Optional<Split> apply(Problem problem) {
    double[] start = problem.job().start();
    boolean moment = problem.target() instanceof Target.Moment;
    if (moment && problem.order() == 0) {
      return Split.answered(
          "l(0) is 0 for every model", List.of(Result.exactly(problem.exactName(), 0)));
    }
    Model model = problem.model();
    if (Capability.CONTINUOUS_TIME.isIn(model)
        || Trait.UNIT_DETERMINANT.isIn(model)
        || !problem.facts().isWritten()
        || (problem.count() > 1 && problem.job().isConfined())) {
      return Optional.empty();
    }
    // One zero in many products changes no positive moment, and no fastest growth.
    boolean sensitive = problem.order() < 0 || problem.target() instanceof Target.Exponents;
    List<Object> key = List.of(sensitive, DoubleArrayList.wrap(start));
    Fate fate = problem.facts().once(FATE, key, () -> fate(problem, start, sensitive));
    if (fate == Fate.SURVIVES) {
      return Optional.empty();
    }
    String zero = "a product of these matrices sends the start vector to zero";
    Result result;
    if (problem.order() < 0) {
      result =
          Result.exactly(problem.exactName(), Double.POSITIVE_INFINITY)
              .warn(Concern.ZERO_STRETCH, zero + ", so every negative moment is infinite");
    } else if (sensitive) {
      result = Answers.vanishing(problem).warn(Concern.ZERO_STRETCH, zero);
    } else {
      String always = "every long product of these matrices sends the start vector to zero";
      result = Answers.vanishing(problem).warn(Concern.NILPOTENT, always);
    }
    return Split.answered(
        "a product sends the start vector to zero", Collections.nCopies(problem.count(), result));
  }

  private static Fate fate(Problem problem, double[] start, boolean sensitive) {
    Model model = problem.model();
    MatrixChoice choice = Capability.CHOICE.of(model).orElse(null);
    Markov chain = Capability.CHAIN.of(model).orElse(null);
    List<double[]> generators = problem.facts().generators();
    Matrices matrices =
        choice != null
            ? choice.matrices()
            : Matrices.tabulate(model.dimension(), generators.size(), generators::get);
    if (!Double.isFinite(Norms.largest(matrices.entries()))) {
      return Fate.SURVIVES;
    }
    if (chain != null
        ? Annihilation.isCertain(chain, start)
        : Annihilation.isCertain(matrices, start)) {
      return Fate.MUST_VANISH;
    }
    if (!sensitive || choice == null) {
      return Fate.SURVIVES;
    }
    // A chain may leave for good the states that give zero. Its exponents are then the others'.
    boolean recurrent =
        problem.order() < 0 || chain == null || chain.graph().components().size() == 1;
    Digraph.Edges succession = (from, to) -> choice.weight(from, to) > 0;
    return recurrent && Annihilation.isPossible(matrices, succession, start)
        ? Fate.MAY_VANISH
        : Fate.SURVIVES;
  }
}
