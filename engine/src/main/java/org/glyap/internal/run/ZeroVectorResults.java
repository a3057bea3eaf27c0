package org.glyap.internal.run;

import java.util.List;
import org.glyap.internal.base.Concern;

/** The results of runs in which a vector went to zero. A sample cannot tell that from underflow. */
public final class ZeroVectorResults {
  private ZeroVectorResults() {}

  /** Returns an infinite value with an open interval, since the zero may be an underflow. */
  public static Result zeroStretch(String method, double value) {
    return Result.exactly(method, value)
        .open(ErrorSource.ROUNDING)
        .warn(
            Concern.ZERO_STRETCH,
            "a product of these matrices sent a vector to zero. If that is exact, and no underflow,"
                + " the Lyapunov exponent is -Infinity and every negative moment is infinite");
  }

  /** Returns the exponent of a frame's vector that a matrix sent to zero, given those above it. */
  public static Result flattened(String method, List<Result> above) {
    double none = Double.NEGATIVE_INFINITY;
    Result result =
        above.isEmpty()
            ? zeroStretch(method, none)
            : Result.exactly(method, none)
                .within(ErrorSource.ROUNDING, none, none, above.get(above.size() - 1).high())
                .warn(
                    Concern.RANK_LOST,
                    "a matrix flattened a frame to within rounding, so this exponent is -Infinity"
                        + " or too far below the others for doubles");
    return result.withVariance(Variance.UNKNOWN);
  }
}
