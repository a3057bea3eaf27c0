package org.glyap.internal.ask;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.glyap.internal.ask.problem.Effort;
import org.glyap.internal.ask.problem.Problem;
import org.glyap.internal.ask.problem.Target;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.UndefinedEntry;
import org.glyap.internal.exact.asymptote.Asymptote;
import org.glyap.internal.facts.Fact;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.FiniteSet;
import org.glyap.internal.model.Listed;
import org.glyap.internal.model.Model;
import org.glyap.internal.run.Goal;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Sizes;

/** Finds the slope of ℓ at zero (the Lyapunov exponents) and at infinity (the fastest growth). */
public final class Slopes {
  private static final Fact<ToDoubleFunction<double[]>> POTENTIAL = new Fact<>();

  private Slopes() {}

  /** Returns the largest Lyapunov exponents, each with its variance. */
  public static List<Result> exponents(Job job, int count) {
    return exponents(job, count, 0);
  }

  /** Returns the largest Lyapunov exponents. A tolerance applies from rank {@code first} on. */
  public static List<Result> exponents(Job job, int count, int first) {
    Require.whole("the number of exponents", count, 1, job.dimension());
    job.uses(Option.METHOD);
    Job lengths =
        job.with(job.settings().forLengthsFrom(job.settings().sampling().start()).withoutDuality());
    return new Pipeline(job.settings().seed()).answer(lengths, new Target.Exponents(count, first));
  }

  /** Returns κ for lengths or volumes. Its bounds and its function w are the unreduced model's. */
  public static Result fastest(Job job) {
    try {
      return bracketed(job);
    } catch (Inapplicable e) {
      // No other method finds κ.
      throw e.advising(
          "l(q)/q at a large q, from Glyap.estimate, is a lower bound on that growth, which is"
              + " infinite if the entries have no largest size");
    }
  }

  private static Result bracketed(Job job) {
    Job free = job.with(unconstrained(job.model()));
    Moments.requireRandom(job);
    if (!Capability.INDEPENDENT.isIn(free.model())) {
      throw new Inapplicable(
          "the search for the fastest growth needs independent matrices, or a Markov chain of"
              + " constant ones");
    }
    Require.whole("the dimension of a volume", job.settings().volume(), 1, job.dimension());
    // Of the options for sampling, only a number of steps means anything here.
    boolean counted = job.settings().sizes().steps() != Sizes.AUTOMATIC;
    Job asked = counted ? job : job.automatic(job.settings().tolerance());
    if (job.settings().method() == MethodChoice.ASYMPTOTIC) {
      job.uses(Option.METHOD);
    }
    Result kappa = new Pipeline(job.settings().seed()).answer(asked, new Target.Fastest()).get(0);
    boolean reduced =
        kappa.notes().stream().anyMatch(note -> note.stage() == Note.Stage.REDUCTIONS);
    double upper = kappa.details().getOrDefault("upperBound", kappa.high());
    if (reduced && job.settings().volume() == 1 && Double.isFinite(kappa.value())) {
      Job whole = asked.with(free.model()).with(asked.clock().forChecks());
      upper = Asymptote.normBound(whole);
      if (kappa.function() == null
          && Capability.INDEPENDENT.isIn(job.model())
          && job.model().dimension() <= 3
          && Double.isFinite(upper)) {
        kappa = kappa.withFunction(x -> potential(asked).applyAsDouble(x));
      }
    }
    return kappa
        .withProduct(product(job, kappa))
        .detail("lowerBound", kappa.low())
        .detail("upperBound", Math.max(upper, kappa.high()));
  }

  /** Returns the product that attains κ. It is verified, as a reduction may change the matrices. */
  private static List<Integer> product(Job job, Result kappa) {
    Listed listed = Capability.LIST.of(job.model()).orElse(null);
    if (listed == null || !Double.isFinite(kappa.value())) {
      return List.of();
    }
    Matrices matrices = listed.matrices();
    int d = matrices.d();
    List<Integer> word =
        kappa.product().isEmpty() && matrices.count() == 1 ? List.of(0) : kappa.product();
    if (word.isEmpty() || Collections.max(word) >= matrices.count()) {
      return List.of();
    }
    double[] product = new double[d * d];
    double logSize = Dense.logProduct(word.stream().map(matrices::get).toList(), d, product);
    boolean attains =
        Math.abs((logSize + Dense.logRadius(product, d)) / word.size() - kappa.value()) < 1e-7;
    return attains ? word.stream().map(listed::number).toList() : List.of();
  }

  /** Returns the set of a Markov chain's matrices, in any order; any other model stays as it is. */
  private static Model unconstrained(Model model) {
    return Capability.CHAIN
        .of(model)
        .<Model>map(chain -> FiniteSet.of(chain.matrices()))
        .orElse(model);
  }

  /** Finds the whole model's function w, since the blocks of a reduction have none in common. */
  private static ToDoubleFunction<double[]> potential(Job job) {
    Goal goal = new Goal(Asymptote.USUAL_TOLERANCE, 1e9);
    Job unhurried = new Job(job.model(), job.settings(), Clock.UNLIMITED, job.workers());
    Supplier<Result> kappa = () -> Asymptote.of(unhurried, goal, Sizes.AUTOMATIC);
    return job.facts().once(POTENTIAL, () -> Objects.requireNonNull(kappa.get().function()));
  }

  /** Returns an upper bound on the growth rate of every product; infinite if none is found. */
  static double ceiling(Job job) {
    Model model = unconstrained(job.model());
    if (!Capability.INDEPENDENT.isIn(model)) {
      return Double.POSITIVE_INFINITY;
    }
    Job side = job.with(job.clock().part(0.1).turn(0.5)).with(model).automatic(0);
    try {
      Problem fastest = new Problem(side, new Target.Fastest(), Effort.QUICK);
      return new Pipeline(job.settings().seed()).solve(fastest).get(0).high();
    } catch (Inapplicable | UndefinedEntry e) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
