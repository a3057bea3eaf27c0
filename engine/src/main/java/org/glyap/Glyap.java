package org.glyap;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.glyap.internal.ask.Derivatives;
import org.glyap.internal.ask.FiniteChances;
import org.glyap.internal.ask.FiniteMoments;
import org.glyap.internal.ask.Horizon;
import org.glyap.internal.ask.KaplanYorke;
import org.glyap.internal.ask.Moments;
import org.glyap.internal.ask.RateFunction;
import org.glyap.internal.ask.Slopes;
import org.glyap.internal.ask.TailIndex;
import org.glyap.internal.ask.Threshold;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Note;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Require;
import org.glyap.internal.base.Workers;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.model.Driven;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Rounds;
import org.glyap.internal.run.Settings;
import org.glyap.internal.run.Tolerance;

/**
 * The questions that glyap answers. Every method is thread-safe. Each throws an {@link
 * IllegalArgumentException} that names the cause if the start does not fit the ensemble, a run does
 * not fit in memory, or a matrix has an entry that is not finite. A time limit or a cancellation
 * throws nothing.
 *
 * <pre>{@code
 * Estimate decay = Glyap.estimate(Ensemble.sine2d(Math.PI, Math.PI), -1, Options.defaults());
 * }</pre>
 */
public final class Glyap {
  /** With no tolerance, an interval that is within this share of its value is narrow enough. */
  private static final double NEGLIGIBLE = 1e-6;

  private Glyap() {}

  /**
   * {@return ℓ(q), the growth rate of the q-th moment of the length of a vector}
   *
   * @throws IllegalArgumentException if |q| is above 10⁶, if the ensemble is one recorded product,
   *     or if the method that was named cannot serve it
   */
  public static Estimate estimate(Ensemble ensemble, double q, Options options) {
    return estimate(ensemble, new double[] {q}, options).get(0);
  }

  /**
   * {@return ℓ(q), the growth rate of the q-th moment of a vector's length, for each q in order}
   *
   * @throws IllegalArgumentException if some |q| is above 10⁶, if the ensemble is one recorded
   *     product, or if the method that was named cannot serve it
   */
  public static List<Estimate> estimate(Ensemble ensemble, double[] q, Options options) {
    return apart(ensemble, options, q, (run, orders) -> new Moments(run).curve(orders));
  }

  /**
   * Finds the moments of a finite product. The options give the start vector X₀ and the length ‖·‖.
   *
   * @param horizon N, a number of steps; in continuous time, a time
   * @return (1/N) log E(‖X_N‖/‖X₀‖)^q for each q, in order
   * @throws IllegalArgumentException if some |q| is above 10⁶, if the horizon is neither a whole
   *     number from 1 to 10⁷ nor, in continuous time, positive, if the ensemble is one recorded
   *     product, if the method cannot serve it, or if a volume is set
   */
  public static List<Estimate> estimate(
      Ensemble ensemble, double[] q, double horizon, Options options) {
    BiFunction<Job, double[], List<Result>> question =
        (run, orders) -> {
          Tolerance tolerance = new Tolerance(run.settings().tolerance(), 0);
          return FiniteMoments.curve(
              new Horizon(run, options.length(ensemble), tolerance), orders, horizon);
        };
    return apart(ensemble, options, q, question);
  }

  /**
   * Finds the law of the growth rate H = (1/N) log(‖X_N‖/‖X₀‖), far into its tails. The details
   * hold {@code h}, and the chance's logarithms {@code log10}, {@code log10Low} and {@code
   * log10High}, which do not underflow. {@code log10Opposite} is log₁₀ of 1 less the chance.
   *
   * @param horizon N, a number of steps; in continuous time, a time
   * @param h the rates; empty for a grid that reaches far into both tails
   * @param tail whether to find the chance that H is at most each rate, or at least it
   * @return the chance for each rate, in order
   * @throws IllegalArgumentException if a rate is not finite, if the horizon is neither a whole
   *     number from 1 to 10⁷ nor, in continuous time, positive, if the ensemble is one recorded
   *     product, if the method cannot serve it, or if a volume is set
   */
  public static List<Estimate> distribution(
      Ensemble ensemble, double horizon, double[] h, Tail tail, Options options) {
    return distribution(ensemble, new double[] {horizon}, h, tail, options).get(0);
  }

  /**
   * Finds the chance that ‖Xₙ‖/‖X₀‖ has reached a level: from above if the level is below 1, and
   * otherwise from below. The details {@code log10}, {@code log10Low} and {@code log10High} hold
   * the chance's logarithms, which do not underflow.
   *
   * @param horizons numbers of steps; in continuous time, times
   * @return the chance by each horizon, in order
   * @throws IllegalArgumentException if the level is 1 or is not positive, if a horizon is neither
   *     a whole number from 1 to 10⁷ nor, in continuous time, positive, if the ensemble is one
   *     recorded product, if the method cannot serve it, or if a volume is set
   */
  public static List<Estimate> passage(
      Ensemble ensemble, double[] horizons, double level, Options options) {
    return run(
        ensemble, options, job -> chances(job, ensemble, options).passage(horizons.clone(), level));
  }

  /**
   * Finds the law of the growth rate H = (1/N) log(‖X_N‖/‖X₀‖) at several horizons, which share any
   * time limit. The details hold {@code h}, and the chance's logarithms {@code log10}, {@code
   * log10Low} and {@code log10High}, which do not underflow. {@code log10Opposite} is log₁₀ of 1
   * less the chance.
   *
   * @param horizons the values of N, as numbers of steps; in continuous time, times
   * @param h the rates; empty for a grid that reaches far into both tails
   * @param tail whether to find the chance that H is at most each rate, or at least it
   * @return a list for each horizon, with the chance for each rate, in order
   * @throws IllegalArgumentException if a rate is not finite, if a horizon is neither a whole
   *     number from 1 to 10⁷ nor, in continuous time, positive, if the ensemble is one recorded
   *     product, if the method cannot serve it, or if a volume is set
   */
  public static List<List<Estimate>> distribution(
      Ensemble ensemble, double[] horizons, double[] h, Tail tail, Options options) {
    int[] ends = new int[horizons.length + 1];
    Function<Job, List<Result>> question =
        job -> {
          List<Result> results = new ArrayList<>();
          for (int i = 0; i < horizons.length; i++) {
            FiniteChances law = chances(job.turn(1.0 / (horizons.length - i)), ensemble, options);
            results.addAll(law.distribution(horizons[i], h.clone(), tail == Tail.UPPER));
            ends[i + 1] = results.size();
          }
          return results;
        };
    List<Estimate> all = run(ensemble, options, question);
    return IntStream.range(0, horizons.length)
        .mapToObj(i -> all.subList(ends[i], ends[i + 1]))
        .toList();
  }

  private static FiniteChances chances(Job job, Ensemble ensemble, Options options) {
    return new FiniteChances(new Horizon(job, options.length(ensemble), options.tolerance()));
  }

  /**
   * Finds the value of a parameter, from {@code low} to {@code high}, at which an exponent equals
   * {@code target}. Crossings are looked for among nine evenly spaced values. The detail {@code
   * direction} is 1 if the exponent rises at the crossing.
   *
   * @param family makes the ensemble at each value of the parameter
   * @param q the order of the moment exponent ℓ(q); 0 for the largest Lyapunov exponent
   * @return the first crossing, with the warning {@code several-roots} if there are more; infinity,
   *     with {@code no-root}, if there is none
   * @throws IllegalArgumentException if the range is empty or infinite, if the target is not
   *     finite, if a volume is set at q = 0, or if the exponent is refused within the range
   */
  public static Estimate threshold(
      DoubleFunction<Ensemble> family,
      double low,
      double high,
      double q,
      double target,
      Options options) {
    Threshold.requireRange(low, high);
    Function<Job, Threshold> search =
        job ->
            new Threshold(job, x -> changed(job, family.apply(x), options), low, high, q, target);
    return single(family.apply(low), options, search.andThen(Threshold::find));
  }

  private static Job changed(Job job, Ensemble other, Options options) {
    return job.with(other.model()).with(options.settings(other));
  }

  /**
   * Finds the rate function g(h) = sup (qh − ℓ(q)) over q. The chance that N steps have a growth
   * rate near h falls as exp(−N g(h)).
   *
   * @return g(h) for each h, in order; infinite outside the range of possible growth rates
   * @throws IllegalArgumentException if an h is not finite, or the method cannot give ℓ(q) at every
   *     order
   */
  public static List<Estimate> rate(Ensemble ensemble, double[] h, Options options) {
    return apart(ensemble, options, h, (run, rates) -> new RateFunction(run).at(rates));
  }

  /**
   * Finds the {@code count} largest Lyapunov exponents. The details {@code variance}, {@code
   * varianceLow} and {@code varianceHigh} give each one's variance for a step, which for the first
   * is ℓ″(0).
   *
   * @return the exponents, largest first
   * @throws IllegalArgumentException if the count is not from 1 to the dimension, a volume is set,
   *     or the method cannot give exponents
   */
  public static List<Estimate> lyapunov(Ensemble ensemble, int count, Options options) {
    return exponents(ensemble, count, 0, options);
  }

  /**
   * Finds one Lyapunov exponent. The details {@code variance}, {@code varianceLow} and {@code
   * varianceHigh} give its variance for a step. The larger exponents need not meet the tolerance.
   *
   * @param index 1 for the largest
   * @return the exponent
   * @throws IllegalArgumentException if the index is not from 1 to d, a volume is set, or the
   *     method cannot give exponents
   */
  public static Estimate exponent(Ensemble ensemble, int index, Options options) {
    Require.whole("the index of an exponent", index, 1, ensemble.dimension());
    return exponents(ensemble, index, index - 1, options).get(0);
  }

  /**
   * Finds the Kaplan–Yorke dimension, j + (λ₁ + … + λⱼ)/|λⱼ₊₁| for the largest j whose sum is not
   * negative. Its interval spans those of the exponents, and one that may be 0 counts as 0 in its
   * value.
   *
   * @param exponents the largest ones, from {@link #lyapunov}
   * @return the dimension; empty unless the exponents reach a sum that is plainly negative
   */
  public static Optional<Estimate> kaplanYorke(List<Estimate> exponents) {
    return KaplanYorke.of(exponents.stream().map(Estimate::result).toList())
        .map(dimension -> new Estimate(dimension, List.of()));
  }

  /**
   * Asks a question, and then asks it again with ever shorter runs of the same kind, to show how a
   * sampled answer converges. All the runs share any time limit, and the detail {@code steps} holds
   * the length of each.
   *
   * @param question such as {@code each -> Glyap.lyapunov(ensemble, 3, each)}
   * @return the answers, shortest first. The last is the question's own, and the only one unless it
   *     was sampled.
   */
  public static List<List<Estimate>> convergence(
      Function<Options, List<Estimate>> question, Options options) {
    return Convergence.of(question, options);
  }

  private static List<Estimate> exponents(
      Ensemble ensemble, int count, int first, Options options) {
    if (options.settings(ensemble).volume() > 1) {
      throw new IllegalArgumentException(
          "the Lyapunov exponent of a k-volume is the sum of the k largest; ask for those, with no"
              + " Options.volume");
    }
    return together(
        ensemble, options, job -> Slopes.exponents(job, count, first).subList(first, count));
  }

  /**
   * Finds κ in ℓ(q) ~ κq − c log q: the fastest growth of any product, and for a finite set the
   * logarithm of the joint spectral radius. The details hold c as {@code logCoefficient}, and the
   * bounds {@code lowerBound} and {@code upperBound}, which is log sup‖A‖. If the options give a
   * number of steps, the iteration for the {@link Estimate#eigenfunction eigenfunction} takes
   * exactly that many.
   *
   * @return κ, between the tightest bounds that were found
   * @throws IllegalArgumentException unless the matrices are independent or a Markov chain, and
   *     small enough for the search
   */
  public static Estimate asymptote(Ensemble ensemble, Options options) {
    // The outcomes of formulas are a list too, but not one that the user has numbered.
    boolean numbered = !ensemble.name().equals("formula");
    UnaryOperator<Result> shown = kappa -> numbered ? kappa : kappa.withProduct(List.of());
    return single(ensemble, options, job -> shown.apply(Slopes.fastest(job)));
  }

  /**
   * Finds the positive root of ℓ(q) = 0, the index of the stationary law's power tail.
   *
   * @return the root. If there is none, the result has the warning {@code no-root}, and is 0 if the
   *     Lyapunov exponent is not negative, or infinity if ℓ stays negative.
   * @throws IllegalArgumentException if the ensemble has no moments, or the method cannot give ℓ(q)
   *     at every order
   */
  public static Estimate tailIndex(Ensemble ensemble, Options options) {
    return single(ensemble, options, job -> new TailIndex(job).find());
  }

  /**
   * Differentiates an exponent by each entry of a finite set or a Markov chain, changed alike in
   * every matrix.
   *
   * @param q the order of the moment exponent ℓ(q); 0 for the largest Lyapunov exponent
   * @param elasticity whether to differentiate by the logarithm of each entry
   * @return the d² derivatives, row after row
   * @throws IllegalArgumentException if the ensemble is not a list of real matrices, if |q| is
   *     above 10⁶, or if a volume is set
   */
  public static List<Estimate> sensitivity(
      Ensemble ensemble, double q, boolean elasticity, Options options) {
    return run(
        ensemble,
        options,
        job -> new Derivatives(job, q, elasticity, options.relative()).byEntries());
  }

  /**
   * Differentiates an exponent by each of the given parameters.
   *
   * @param parameters the name of each parameter, with its value in {@code ensemble}
   * @param changed makes the ensemble in which the named parameter has the given value
   * @param q the order of the moment exponent ℓ(q); 0 for the largest Lyapunov exponent
   * @param elasticity whether to differentiate by the logarithm of each parameter
   * @return the derivatives, in the order of the parameters
   * @throws IllegalArgumentException if a volume is set, or the exponent is refused at the given
   *     values. A nearby value that is refused only shortens the step.
   */
  public static List<Estimate> sensitivity(
      Ensemble ensemble,
      Map<String, Double> parameters,
      BiFunction<String, Double, Ensemble> changed,
      double q,
      boolean elasticity,
      Options options) {
    Function<Job, List<Result>> question =
        job ->
            new Derivatives(job, q, elasticity, options.relative())
                .byParameters(
                    parameters, (name, x) -> changed(job, changed.apply(name, x), options));
    return run(ensemble, options, question);
  }

  /** {@return the version of this library} */
  public static String version() {
    try (InputStream text =
        Objects.requireNonNull(Glyap.class.getResourceAsStream("version.txt"))) {
      return new String(text.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Answers a question at several points, each of which meets a relative tolerance by itself. */
  private static List<Estimate> apart(
      Ensemble ensemble,
      Options options,
      double[] points,
      BiFunction<Job, double[], List<Result>> question) {
    return run(ensemble, options, job -> options.relative().apart(job, points.clone(), question));
  }

  private static Estimate single(
      Ensemble ensemble, Options options, Function<Job, Result> question) {
    return together(ensemble, options, job -> List.of(question.apply(job))).get(0);
  }

  /** Answers a question whose results all come from one run. */
  private static List<Estimate> together(
      Ensemble ensemble, Options options, Function<Job, List<Result>> question) {
    return run(ensemble, options, job -> options.relative().together(job, question));
  }

  private static List<Estimate> run(
      Ensemble ensemble, Options options, Function<Job, List<Result>> question) {
    Settings settings = options.settings(ensemble);
    if (settings.kernel() == KernelChoice.SIMD) {
      Kernels.simd();
    }
    Clock clock = options.clock();
    List<Estimate> estimates = new ArrayList<>();
    Workers workers = new Workers(settings.threads(), options.remote(), options.helpers(), clock);
    Job job = new Job(Driven.probed(ensemble.model(), clock), settings, clock, workers);
    // Rounds tries an answer again if it stopped with time to spare.
    for (Result result : Rounds.ofParts(job, 1, (part, turn) -> question.apply(turn)).get(0)) {
      Result judged = countSkipped(checkTolerance(result, options.tolerance()));
      // A call that was stopped may not have come to the work that needed an option.
      Result noted = judged.isStopped() ? judged : judged.note(Option.unused(job, result.method()));
      estimates.add(new Estimate(noted, ensemble.warnings()));
    }
    clock.progress().advance(1);
    return List.copyOf(estimates);
  }

  /** Counts the skipped checks in a detail, since a sweep's records keep no explanation. */
  private static Result countSkipped(Result result) {
    Set<String> skipped = new HashSet<>();
    for (Note note : result.notes()) {
      if (note.stage() == Note.Stage.SKIPPED) {
        skipped.add(note.text());
      }
    }
    return skipped.isEmpty() ? result : result.detail("skippedChecks", skipped.size());
  }

  /** Drops the warnings that only explain a width, from an interval that is narrow enough. */
  private static Result withoutWidenings(Result result) {
    return result.without(Concern.START_NOT_FORGOTTEN).without(Concern.STIFF);
  }

  private static Result checkTolerance(Result result, Tolerance tolerance) {
    if (tolerance.isMet(result)) {
      return withoutWidenings(result.without(Concern.STOPPED));
    }
    if (!tolerance.isGiven()) {
      return result.halfWidth() < NEGLIGIBLE * Math.abs(result.value())
          ? withoutWidenings(result)
          : result;
    }
    String wanted =
        tolerance.relative() == 0
            ? Numbers.brief(tolerance.absolute())
            : Numbers.brief(tolerance.relative()) + " of the value";
    return result.warn(
        Concern.TOLERANCE_NOT_REACHED,
        ("the interval's half-width is %s, not %s; allow more time, loosen the tolerance,"
                + " or try another method")
            .formatted(Numbers.rough(result.halfWidth()), wanted));
  }
}
