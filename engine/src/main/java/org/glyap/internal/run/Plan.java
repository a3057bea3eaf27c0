package org.glyap.internal.run;

import java.io.Serializable;
import org.glyap.internal.base.Memory;
import org.glyap.internal.kernel.Kernels;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.Model;

/**
 * The size of a run before any extension. A length counts whatever a replicate adds to its record:
 * steps, tours or tiles of paths.
 *
 * @param burnIn the length that is discarded
 * @param length the length that is measured after that
 * @param roughLength the measured length from which there is an error bar of some use
 * @param cost what one unit of length costs one replicate
 */
public record Plan(int replicates, long burnIn, long length, long roughLength, Cost cost)
    implements Serializable {
  /**
   * The time and memory that a replicate takes.
   *
   * @param work nominal nanoseconds for each unit of length
   * @param bytes the memory that it holds between two extensions
   * @param longRun the work from which the vector loops repay their warm-up
   */
  public record Cost(double work, double bytes, double longRun) implements Serializable {
    /** A cost whose work the usual vector loops can shorten, or cannot. */
    public Cost(double work, double bytes, boolean vectorised) {
      this(work, bytes, vectorised ? Tuning.LONG_RUN : Double.POSITIVE_INFINITY);
    }

    /** The cost of a model's steps. Those of a state use more loops, which take longer to warm. */
    public static Cost of(Model model, double work, double bytes) {
      return new Cost(
          work, bytes, Capability.STATE.isIn(model) ? Tuning.LONG_RUN_OF_STATE : Tuning.LONG_RUN);
    }
  }

  /** Returns the nominal nanoseconds of a run whose length the user left open. */
  public static double usualWork(Settings settings) {
    return Tuning.DEFAULT_WORK * (settings.tolerance() > 0 ? Tuning.FIRST_SHARE : 1);
  }

  /** Whether replicates of this size in bytes should run one at a time, sharing the threads. */
  public static boolean isLarge(double bytes, int threads) {
    return bytes > Tuning.LARGE_REPLICATE || bytes * threads > Memory.available();
  }

  /** Starts warming the vector loops if {@code count} replicates of this length will repay it. */
  void warmUpFor(int count, long total) {
    if (cost.work * total * count > cost.longRun) {
      Kernels.expectLongRun();
    }
  }
}
