package org.glyap.internal.pipeline.plan;

import java.util.List;
import java.util.function.Function;
import org.glyap.internal.method.Job;
import org.glyap.internal.method.MethodChoice;
import org.glyap.internal.method.Result;

/**
 * One method, ready to run.
 *
 * @param run may throw {@link Inapplicable}, which in an automatic plan only passes the turn
 */
record Attempt(String method, boolean samples, Function<Job, List<Result>> run) {
  static Attempt exact(MethodChoice method, Function<Job, Result> run) {
    return new Attempt(method.label(), false, job -> List.of(run.apply(job)));
  }

  static Attempt sampling(MethodChoice method, Function<Job, Result> run) {
    return new Attempt(method.label(), true, job -> List.of(run.apply(job)));
  }
}
