package org.glyap.cli.question;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.glyap.Estimate;
import org.glyap.Options;

/**
 * The runs that a picture makes after the answer. They have the time that the answer left, and the
 * call's cancellation, threads and kernel. Not thread-safe.
 */
public final class FurtherRuns {
  /** A run with less time than this would hardly have begun. */
  private static final double LEAST_SECONDS = 0.05;

  private final Options asked;
  private final UnaryOperator<Options.Builder> resources;
  private final DoubleSupplier secondsLeft;
  private final BooleanSupplier cancelled;
  private boolean cutShort;

  /**
   * Shares a call's clock.
   *
   * @param asked the options of the answer
   * @param resources gives a builder the call's threads and kernel
   * @param secondsLeft of the call's limit; infinite if it has none
   */
  public FurtherRuns(
      Options asked,
      UnaryOperator<Options.Builder> resources,
      DoubleSupplier secondsLeft,
      BooleanSupplier cancelled) {
    this.asked = asked;
    this.resources = resources;
    this.secondsLeft = secondsLeft;
    this.cancelled = cancelled;
  }

  /** The user's method and sizes, for a run that is like the answer's. */
  Options.Builder asAsked() {
    return asked.toBuilder();
  }

  /**
   * Makes a run, or gives no estimates if the call is over.
   *
   * @param mostSeconds what the run may take even in a call with no limit
   * @param runsLeft the runs that share the time that is left, with this one
   */
  List<Estimate> run(
      Options.Builder how,
      double mostSeconds,
      int runsLeft,
      Function<Options, List<Estimate>> question) {
    double left = secondsLeft.getAsDouble();
    if (left < LEAST_SECONDS || cancelled.getAsBoolean()) {
      cutShort = true;
      return List.of();
    }
    double share = Math.max(LEAST_SECONDS, left / runsLeft);
    List<Estimate> found =
        question.apply(
            resources
                .apply(how)
                .seed(asked.seed())
                .progress(done -> {})
                .cancelWhen(cancelled)
                .maxSeconds(Math.min(mostSeconds, share))
                .build());
    cutShort |=
        (share < mostSeconds || cancelled.getAsBoolean())
            && found.stream().anyMatch(FurtherRuns::wasStopped);
    return found;
  }

  /** Whether a time limit or a cancellation ended an estimate. */
  public static boolean wasStopped(Estimate estimate) {
    return estimate.warnings().stream().anyMatch(warning -> warning.code().equals("stopped"));
  }

  /** Whether the call's limit or its cancellation took something from a run. */
  public boolean wereCutShort() {
    return cutShort;
  }
}
