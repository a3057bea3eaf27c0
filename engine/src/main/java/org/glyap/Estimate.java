package org.glyap;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.glyap.internal.method.Result;

/** A computed number with its 95% interval. It may be infinite, but is never NaN. Immutable. */
public final class Estimate {
  private final Result result;

  Estimate(Result result) {
    this.result = result;
  }

  /** {@return the best estimate} */
  public double value() {
    return result.value();
  }

  /** {@return the lower end of the 95% interval, or of a deterministic method's error range} */
  public double low() {
    return result.low();
  }

  /** {@return the upper end of the interval} */
  public double high() {
    return result.high();
  }

  /** {@return the greater distance from the value to an end of the interval} */
  public double halfWidth() {
    return result.halfWidth();
  }

  /** {@return the name of the method that gave the value, such as {@code rmc}} */
  public String method() {
    return result.method();
  }

  /** {@return the number of matrix–vector products of a Monte Carlo method, burn-in included} */
  public long particleSteps() {
    return result.particleSteps();
  }

  /** {@return the time taken} */
  public double seconds() {
    return result.seconds();
  }

  /** {@return the reasons to read this result with care; usually none} */
  public List<Warning> warnings() {
    return Warning.of(result.cautions());
  }

  /** {@return what else the method chose or found, by name, such as {@code burnIn}} */
  public Map<String, Double> details() {
    return result.details();
  }

  /**
   * The function of a direction that came with the value: v from the operator method, scaled so
   * that its maximum is about 1, or w from the asymptote for d up to 3, with mean about 0.
   *
   * @return empty for other methods, and through duality
   */
  public Optional<ToDoubleFunction<double[]>> eigenfunction() {
    return Optional.ofNullable(result.function());
  }

  @Override
  public String toString() {
    return value()
        + " in ["
        + low()
        + ", "
        + high()
        + "] by "
        + method()
        + (result.cautions().isEmpty() ? "" : " " + warnings());
  }
}
