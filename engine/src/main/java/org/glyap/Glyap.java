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
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.glyap.internal.kernel.KernelChoice;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.Monitor;
import org.glyap.internal.method.Result;
import org.glyap.internal.method.Settings;
import org.glyap.internal.method.Workers;
import org.glyap.internal.question.Derivatives;
import org.glyap.internal.question.Moments;
import org.glyap.internal.question.RateFunction;
import org.glyap.internal.question.Relative;
import org.glyap.internal.question.Slopes;
import org.glyap.internal.question.TailIndex;
import org.glyap.internal.text.Note;
import org.glyap.internal.text.Numbers;
import org.glyap.internal.text.Require;

/**
 * The questions that glyap answers. Every method is thread-safe, and refuses bad input with an
 * {@link IllegalArgumentException} that names the cause.
 *
 * <pre>{@code
 * Estimate decay = Glyap.estimate(Ensemble.sine2d(Math.PI, Math.PI), -1, Options.defaults());
 * }</pre>
 */
public final class Glyap {
  private Glyap() {}

  /** {@return ℓ(q), the growth rate of the q-th moment of the length of a vector} */
  public static Estimate estimate(Ensemble ensemble, double q, Options options) {
    return estimate(ensemble, new double[] {q}, options).get(0);
  }

  /** {@return ℓ(q) for each q, in order} */
  public static List<Estimate> estimate(Ensemble ensemble, double[] q, Options options) {
    return run(
        ensemble,
        options,
        job ->
            options
                .relative()
                .apart(job, q.clone(), (own, orders) -> new Moments(own).curve(orders)));
  }

  /** {@return the rate function g(h) for each h, in order; infinite outside the range of h} */
  public static List<Estimate> rate(Ensemble ensemble, double[] h, Options options) {
    return run(
        ensemble,
        options,
        job ->
            options
                .relative()
                .apart(job, h.clone(), (own, rates) -> new RateFunction(own).at(rates)));
  }

  /**
   * Finds the largest Lyapunov exponents. The details {@code variance}, {@code varianceLow} and
   * {@code varianceHigh} give each one's variance for a step, which for the first is ℓ″(0).
   *
   * @return the exponents, largest first
   */
  public static List<Estimate> lyapunov(Ensemble ensemble, int count, Options options) {
    return exponents(ensemble, count, 0, options);
  }

  /**
   * Finds one Lyapunov exponent, with the same details. Only it must meet a tolerance.
   *
   * @param index 1 for the largest
   * @return the exponent
   */
  public static Estimate exponent(Ensemble ensemble, int index, Options options) {
    Require.whole("the index of an exponent", index, 1, ensemble.dimension());
    return exponents(ensemble, index, index - 1, options).get(0);
  }

  private static List<Estimate> exponents(
      Ensemble ensemble, int count, int first, Options options) {
    if (options.settings(ensemble).volume() > 1) {
      throw new IllegalArgumentException(
          "the Lyapunov exponent of a k-volume is the sum of the k largest; ask for those, with no"
              + " volume");
    }
    return together(
        ensemble, options, job -> Slopes.exponents(job, count, first).subList(first, count));
  }

  /**
   * Finds κ in ℓ(q) ~ κq − c log q: the fastest growth of any product, and for a finite set the
   * logarithm of the joint spectral radius. The details hold c as {@code logCoefficient}, and the
   * bounds {@code lowerBound} and {@code upperBound}, which is log sup‖A‖. If the options give a
   * number of steps, the iteration for w takes just so many.
   *
   * @return κ, between the tightest bounds that were found
   */
  public static Estimate asymptote(Ensemble ensemble, Options options) {
    // The outcomes of formulas are a list too, but not one that the user has numbered.
    boolean numbered = !ensemble.name().equals("formula");
    return together(
            ensemble,
            options,
            job -> {
              Result kappa = Slopes.fastest(job);
              return List.of(numbered ? kappa : kappa.withProduct(List.of()));
            })
        .get(0);
  }

  /**
   * Finds the positive root of ℓ(q) = 0, the index of the stationary law's power tail.
   *
   * @return the root; with the warning {@code no-root}, 0 if the Lyapunov exponent is not negative
   *     and infinity if ℓ stays negative
   */
  public static Estimate tailIndex(Ensemble ensemble, Options options) {
    return together(ensemble, options, job -> List.of(new TailIndex(job).find())).get(0);
  }

  /**
   * Differentiates by each entry of a finite set, changed alike in every matrix.
   *
   * @param q the order of ℓ; 0 for the largest Lyapunov exponent
   * @param elasticity whether to differentiate by the logarithm
   * @return the derivatives, row after row
   */
  public static List<Estimate> sensitivity(
      Ensemble ensemble, double q, boolean elasticity, Options options) {
    return run(
        ensemble,
        options,
        job -> new Derivatives(job, q, elasticity, options.relative()).byEntries());
  }

  /**
   * Differentiates in the same way by each of some parameters.
   *
   * @param parameters their values in this ensemble
   * @param changed makes the ensemble in which one of them has another value
   * @return the derivatives, in the order of the parameters
   */
  public static List<Estimate> sensitivity(
      Ensemble ensemble,
      Map<String, Double> parameters,
      BiFunction<String, Double, Ensemble> changed,
      double q,
      boolean elasticity,
      Options options) {
    return run(
        ensemble,
        options,
        job ->
            new Derivatives(job, q, elasticity, options.relative())
                .byParameters(
                    parameters,
                    (name, value) -> {
                      Ensemble other = changed.apply(name, value);
                      return job.with(other.model()).with(options.settings(other));
                    }));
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
    Monitor monitor = options.monitor();
    List<Estimate> estimates = new ArrayList<>();
    try (Workers workers = new Workers(settings.threads(), monitor, options.remote())) {
      for (Result result : question.apply(new Job(ensemble.model(), settings, monitor, workers))) {
        estimates.add(
            new Estimate(
                countSkipped(checkTolerance(result, settings.tolerance(), options.relative()))
                    .warn(ensemble.cautions())));
      }
    }
    monitor.finish();
    return List.copyOf(estimates);
  }

  /** A detail outlives the explanation, in a sweep's records. */
  private static Result countSkipped(Result result) {
    Set<String> skipped = new HashSet<>();
    for (Note note : result.notes()) {
      if (note.stage() == Note.Stage.SKIPPED) {
        skipped.add(note.text());
      }
    }
    return skipped.isEmpty() ? result : result.detail("skippedChecks", skipped.size());
  }

  private static Result checkTolerance(Result result, double tolerance, Relative relative) {
    return (tolerance == 0 && relative.share() == 0) || relative.isMet(result, tolerance)
        ? result
        : result.warn(
            "tolerance-not-reached",
            "the interval's half-width is "
                + Numbers.rough(result.halfWidth())
                + ", not "
                + (relative.share() == 0
                    ? Numbers.brief(tolerance)
                    : Numbers.brief(relative.share()) + " of the value")
                + "; allow more time, loosen the tolerance, or try another method");
  }
}
