package org.glyap.internal.ask;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.glyap.internal.run.Result;

/** The dimension of an attractor, from its exponents (Kaplan and Yorke, 1979). */
public final class KaplanYorke {
  private KaplanYorke() {}

  /** The dimension, from the largest exponents; none unless their sum is plainly negative. */
  public static Optional<Result> of(List<Result> exponents) {
    if (!(exponents.stream().mapToDouble(Result::high).sum() < 0)) {
      return Optional.empty();
    }
    // A limit cycle has the dimension 1, on whichever side of 0 its first exponent was measured.
    double value =
        dimension(
            exponents,
            each -> each.low() <= 0 && each.high() >= 0 && each.isBounded() ? 0 : each.value());
    // The dimension rises with every exponent, so the ends of their intervals give its own.
    Result dimension =
        Result.between(
            exponents.get(0).method(),
            value,
            dimension(exponents, Result::low),
            dimension(exponents, Result::high));
    return Optional.of(
        dimension.warn(exponents.stream().flatMap(each -> each.cautions().stream()).toList()));
  }

  private static double dimension(List<Result> exponents, ToDoubleFunction<Result> part) {
    double[] ascending = exponents.stream().mapToDouble(part).sorted().toArray();
    double sum = 0;
    for (int j = 0; ; j++) {
      double next = ascending[ascending.length - 1 - j];
      if (sum + next < 0) {
        return j + sum / -next;
      }
      sum += next;
    }
  }
}
