package org.glyap;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.glyap.internal.base.Note;
import org.glyap.internal.run.Result;
import org.glyap.internal.run.Variance;

/** A computed number with its 95% interval. It may be infinite, but is never NaN. Immutable. */
public final class Estimate {
  private final Result result;
  private final List<Warning> warnings;

  /** Wraps a result, and adds the warnings that every result of its ensemble has. */
  Estimate(Result result, List<Warning> standing) {
    this.result = result.inPlainUnits();
    Map<String, Warning> byCode = new LinkedHashMap<>();
    for (List<Warning> list : List.of(Warning.of(result.cautions()), standing)) {
      list.forEach(warning -> byCode.putIfAbsent(warning.code(), warning));
    }
    warnings = List.copyOf(byCode.values());
  }

  Result result() {
    return result;
  }

  /** {@return the best estimate} */
  public double value() {
    return result.value();
  }

  /** {@return the lower end of the 95% interval, or of a deterministic method's error range} */
  public double low() {
    return result.low();
  }

  /** {@return the upper end of the 95% interval, or of a deterministic method's error range} */
  public double high() {
    return result.high();
  }

  /** {@return the greater distance from the value to an end of its 95% interval or error range} */
  public double halfWidth() {
    return result.halfWidth();
  }

  /** {@return the name of the method that gave the value, such as {@code rmc}} */
  public String method() {
    return result.method();
  }

  /**
   * Returns {@link Precision#SINGLE} if the value came from particles in floats, and otherwise
   * {@link Precision#DOUBLE}. With floats, the detail {@code rounding} holds what they added to the
   * half-width of ℓ or λ.
   */
  public Precision precision() {
    return result.rounding() > 0 ? Precision.SINGLE : Precision.DOUBLE;
  }

  /** {@return the number of matrix–vector products of a Monte Carlo method, burn-in included} */
  public long particleSteps() {
    return result.particleSteps();
  }

  /** {@return the time taken, in seconds} */
  public double seconds() {
    return result.seconds();
  }

  /** {@return the reasons to read this result with care; usually none} */
  public List<Warning> warnings() {
    return warnings;
  }

  /** {@return the numbers that the method chose or found, by name, such as {@code burnIn}} */
  public Map<String, Double> details() {
    Map<String, Double> details = new LinkedHashMap<>(result.details());
    Variance variance = result.variance().orElse(null);
    if (variance != null) {
      details.put("variance", variance.value());
      details.put("varianceLow", variance.low());
      details.put("varianceHigh", variance.high());
    }
    if (result.rounding() > 0) {
      details.put("rounding", result.rounding());
    }
    return Collections.unmodifiableMap(details);
  }

  /**
   * Explains how the value was found and checked, in sentences whose words may change.
   *
   * @return the lists {@code facts}, {@code reductions}, {@code attempts}, {@code audit}, and
   *     {@code skipped} for the safeguards that were too costly to run and the options that were
   *     not used; in that order. The audit ends with the terms of the error budget, and the other
   *     lists may be empty.
   */
  public Map<String, List<String>> explanation() {
    Map<String, List<String>> parts = new LinkedHashMap<>();
    for (Note.Stage stage : Note.Stage.values()) {
      Set<String> lines = new LinkedHashSet<>();
      for (Note note : result.notes()) {
        if (note.stage() == stage) {
          lines.add(note.text());
        }
      }
      if (stage == Note.Stage.AUDIT) {
        result.budget().describe().forEach(term -> lines.add("error budget: " + term));
      }
      parts.put(stage.name().toLowerCase(Locale.ROOT), List.copyOf(lines));
    }
    return Collections.unmodifiableMap(parts);
  }

  /**
   * Returns the function of a direction that came with the value. The operator method gives the
   * leading eigenfunction v, scaled so that its maximum is about 1. The asymptote, for d up to 3,
   * gives the max-plus eigenfunction w, with mean about 0.
   *
   * @return the function; empty for other methods, and for a value found through duality
   */
  public Optional<ToDoubleFunction<double[]>> eigenfunction() {
    return Optional.ofNullable(result.function());
  }

  /**
   * Returns the fastest-growing product that {@link Glyap#asymptote} found for a list of matrices.
   *
   * @return the numbers of its matrices, from 1, in the order that they act; empty for any other
   *     result
   */
  public List<Integer> product() {
    return result.product().stream().map(index -> index + 1).toList();
  }

  @Override
  public String toString() {
    return "%s in [%s, %s] by %s%s"
        .formatted(value(), low(), high(), method(), warnings.isEmpty() ? "" : " " + warnings());
  }
}
