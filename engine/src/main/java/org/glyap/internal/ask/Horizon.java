package org.glyap.internal.ask;

import java.util.EnumSet;
import java.util.List;
import org.glyap.internal.ask.reduce.HorizonSteps;
import org.glyap.internal.base.Inapplicable;
import org.glyap.internal.base.Require;
import org.glyap.internal.model.Capability;
import org.glyap.internal.run.Job;
import org.glyap.internal.run.MethodChoice;
import org.glyap.internal.run.Option;
import org.glyap.internal.run.Tolerance;
import org.glyap.internal.run.VectorLength;

/**
 * Holds what the questions about a finite product share.
 *
 * @param job its tolerance is the same as {@code tolerance}
 */
public record Horizon(Job job, VectorLength length, Tolerance tolerance) {

  /** Refuses a recorded product, a volume, and weights that do not fit the model or the start. */
  public Horizon {
    Moments.requireRandom(job);
    if (job.settings().volume() > 1) {
      throw new IllegalArgumentException("a horizon is for lengths; leave Options.volume out");
    }
    if (!length.isEuclidean() && length.weights().length != job.dimension()) {
      throw new IllegalArgumentException(
          "the length has %s weights, but the model's dimension is %s"
              .formatted(length.weights().length, job.dimension()));
    }
    if (length.of(job.start()) == 0) {
      throw new IllegalArgumentException("the start vector has length zero with these weights");
    }
  }

  /** Refuses any method but auto, rmc, brute and the given others. */
  void requireSampler(MethodChoice... others) {
    MethodChoice method = job.settings().method();
    if (!EnumSet.of(MethodChoice.AUTO, MethodChoice.RMC, MethodChoice.BRUTE).contains(method)
        && !List.of(others).contains(method)) {
      throw new Inapplicable(
          "the "
              + method.label()
              + " method cannot answer this about a finite product; use the method auto");
    }
    job.uses(Option.METHOD);
  }

  /** Checks a horizon, which is a number of steps, or for a differential equation a time. */
  double checked(double horizon) {
    return Capability.CONTINUOUS_TIME.isIn(job.model())
        ? Require.positive("the horizon", horizon)
        : Require.whole("the horizon", horizon, 1, HorizonSteps.MOST_STEPS);
  }
}
