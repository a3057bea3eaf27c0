package org.glyap.internal.ask.audit;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Solver;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.facts.Facts;
import org.glyap.internal.facts.TailProbe;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Formulas;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;
import org.glyap.internal.run.ErrorSource;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Tuning;

/** Opens the interval of a moment that may be infinite, where there is no proof either way. */
public final class HeavyTails implements Check {
  private static final int SAMPLES = 32;
  private static final int LARGEST = 200;

  /** The mean of weights with no moment of this order settles too slowly for any interval. */
  private static final double HEAVY = Tuning.DIVERGENT_TAIL_INDEX;

  @Override
  public void prepare(Problem problem) {
    Facts facts = problem.facts();
    if (needsProbe(problem)) {
      facts.tailProbe();
    }
    if (Capability.FORMULAS.isIn(problem.model()) && mayDiverge(problem)) {
      facts.features(problem.order());
      if (problem.order() != 0) {
        facts.leadingTerms();
      }
    }
  }

  private static boolean needsProbe(Problem problem) {
    Set<Trait> traits = problem.model().traits();
    return problem.facts().function().isPresent()
        && problem.order() != 0
        && !traits.contains(Trait.BOUNDED)
        && !traits.contains(Trait.REGULAR);
  }

  private static boolean mayDiverge(Problem problem) {
    return problem.order() < 0 || !Trait.BOUNDED.isIn(problem.model());
  }

  @Override
  public Result audit(Problem problem, Source source, int rank, Result result, Solver solver) {
    double q = problem.order();
    Model model = problem.model();
    // The blocks of a reduction do not hold the entries that couple them.
    boolean coupled =
        source == Source.PARTS
            && q > 0
            && model.dimension() > 1
            && problem.settings().volume() == 1;
    boolean integrated =
        model.dimension() == 1 && !result.isSampled() && problem.settings().isAutomatic();
    if (!(source == Source.RUN || coupled)
        || integrated
        || result.isUnknown()
        || Double.isInfinite(result.value())
        || problem.target() instanceof Target.Fastest) {
      return result;
    }
    if (needsProbe(problem)) {
      TailProbe probe = problem.facts().tailProbe().orElse(null);
      if (probe == null) {
        return result;
      }
      Result noted =
          probe.isComplete()
              ? result
              : result.note(Note.Stage.SKIPPED, "the probe for poles: the function is too large");
      return probe.diverges(q)
          ? OpenAbove.mayBeInfinite(
              noted, "the matrix's size follows a power law that has no such moment")
          : noted;
    }
    boolean formulas = Capability.FORMULAS.isIn(model);
    if (formulas && mayDiverge(problem) && problem.facts().features(q).escapes()) {
      String noMean = "the logarithm of the matrix's size seems to have no mean";
      return q != 0
          ? OpenAbove.mayBeInfinite(result, "its integral over one step was seen not to converge")
          : result.open(ErrorSource.HEAVY_TAIL).warn(Concern.MAY_BE_INFINITE, noMean);
    }
    if (q < 0 && Capability.LIST.isIn(model) && problem.facts().features(q).escapes()) {
      return OpenAbove.mayBeInfinite(result, "a matrix sends some directions to zero");
    }
    if (q <= -1 && formulas && result.isSampled() && isNearlySingular(problem)) {
      return OpenAbove.mayBeInfinite(
          result, "the matrices come arbitrarily close to singular ones");
    }
    if (formulas && result.isSampled() && isTooHeavyToSample(problem, result)) {
      return result
          .openAbove(ErrorSource.HEAVY_TAIL)
          .warn(
              Concern.HEAVY_TAIL,
              "the weights are proved to have no moment of order "
                  + HEAVY
                  + ", so the value is likely to be too low; choose q nearer 0")
          .note(Note.Stage.AUDIT, "open above, since the weights have too heavy a tail");
    }
    boolean cut =
        formulas
            && q > 0
            && !Trait.BOUNDED.isIn(model)
            && problem.facts().leadingTerms().filter(terms -> !terms.isComplete()).isPresent();
    String skipped = "the proof of an infinite moment, for some variables: there are too many";
    return cut ? result.note(Note.Stage.SKIPPED, skipped) : result;
  }

  /** Whether the weights are proved heavy-tailed, which lattice sampling can hide from a run. */
  private static boolean isTooHeavyToSample(Problem problem, Result result) {
    double q = problem.order();
    return q != 0
        && mayDiverge(problem)
        && !result.favoursRareDraws()
        && !result.sumsDraws()
        && problem.facts().diverges(HEAVY * q);
  }

  /**
   * Whether the determinant takes both signs, so that a moment of order −d or below may diverge. An
   * image then has a density at zero, unless a cone keeps it away.
   */
  private static boolean isNearlySingular(Problem problem) {
    Model model = problem.model();
    int d = model.dimension();
    if (d == 1
        || d > LARGEST
        || Trait.UNIT_DETERMINANT.isIn(model)
        || Trait.NON_NEGATIVE.isIn(model)
        || problem.order() > 1 - d) {
      return false;
    }
    Formulas formulas = Formulas.of(model).orElseThrow();
    SplittableRandom random = new SplittableRandom(1);
    double[] fixed = formulas.typical(random);
    Set<Double> signs = new HashSet<>();
    for (int sample = 0; sample < SAMPLES; sample++) {
      double[] values = fixed.clone();
      for (int i = 0; i < values.length; i++) {
        Law law = formulas.laws().get(i);
        if (!(law instanceof Discrete)) {
          values[i] = law.quantile(1 / (1 + StrictMath.exp(20 * random.nextDouble() - 10)));
        }
      }
      double[] matrix = formulas.matrix(values);
      Norms.normalise(matrix);
      signs.add(Math.signum(Dense.determinant(Dense.times(Math.sqrt(d), matrix), d)) + 0.0);
    }
    boolean crosses = signs.contains(1.0) && signs.contains(-1.0);
    return crosses && problem.order() <= -d && problem.facts().components().size() == 1;
  }
}
