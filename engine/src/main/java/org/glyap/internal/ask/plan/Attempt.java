package org.glyap.internal.ask.plan;

import java.util.List;
import java.util.function.Function;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Result;

/**
 * One method, ready to run.
 *
 * @param run may throw {@link Inapplicable}; the next attempt then runs, unless the kind is
 *     SAMPLING
 */
record Attempt(String method, Kind kind, Function<Job, List<Result>> run) {
  enum Kind {
    DETERMINISTIC,
    /** The method samples, but first tests whether it suits the model. */
    TRIAL,
    SAMPLING
  }

  static Attempt exact(MethodChoice method, Function<Job, Result> run) {
    return of(method, Kind.DETERMINISTIC, run);
  }

  static Attempt sampling(MethodChoice method, Function<Job, Result> run) {
    return of(method, Kind.SAMPLING, run);
  }

  static Attempt of(MethodChoice method, Kind kind, Function<Job, Result> run) {
    return new Attempt(method.label(), kind, job -> List.of(run.apply(job)));
  }

  boolean samples() {
    return kind != Kind.DETERMINISTIC;
  }
}
