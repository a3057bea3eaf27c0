package org.glyap;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.glyap.internal.base.Clock;

/** An answer against the length of its run. */
final class Convergence {
  /**
   * The answer's own share of a time limit. The shorter runs together take as many steps as it
   * does.
   */
  private static final double ANSWER_SHARE = 0.5;

  /** The runs halve in length this often at most, and keep enough steps for an error bar. */
  private static final int MOST_HALVINGS = 10;

  private static final long LEAST_STEPS = 64;

  private Convergence() {}

  static List<List<Estimate>> of(Function<Options, List<Estimate>> question, Options options) {
    Clock clock = options.toBuilder().progress(done -> {}).build().clock();
    Options.Builder whole = options.toBuilder();
    List<Estimate> answer =
        question.apply(
            (clock.hasDeadline() ? whole.maxSeconds(ANSWER_SHARE * options.maxSeconds()) : whole)
                .build());
    Estimate sampled =
        answer.stream()
            .filter(row -> row.details().containsKey("steps") && row.particleSteps() > 0)
            .findFirst()
            .orElse(null);
    List<List<Estimate>> answers = new ArrayList<>();
    for (int halvings = MOST_HALVINGS;
        sampled != null && halvings > 0 && !clock.mustStop();
        halvings--) {
      long steps = sampled.result().steps() >> halvings;
      if (steps >= LEAST_STEPS) {
        List<Estimate> shorter = question.apply(shortened(options, sampled, steps, clock));
        if (shorter.stream().noneMatch(row -> row.result().isStopped())) {
          answers.add(shorter);
        }
      }
    }
    answers.add(answer);
    return List.copyOf(answers);
  }

  private static Options shortened(Options options, Estimate sampled, long steps, Clock clock) {
    Map<String, Double> sizes = sampled.details();
    Options.Builder builder =
        options
            .withoutTolerance()
            .progress(done -> {})
            .method(Method.valueOf(sampled.method().toUpperCase(Locale.ROOT)))
            .particles(sizes.getOrDefault("particles", 1.0).intValue())
            .replicates(sizes.getOrDefault("replicates", 1.0).intValue())
            .steps(steps);
    return (clock.hasDeadline()
            ? builder.maxSeconds(Math.max(Double.MIN_NORMAL, clock.secondsLeft()))
            : builder)
        .build();
  }
}
