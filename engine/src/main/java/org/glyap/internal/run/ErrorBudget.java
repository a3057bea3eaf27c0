package org.glyap.internal.run;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.glyap.internal.base.Caution;
import org.glyap.internal.base.Concern;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.math.linear.Dense;

/**
 * The half-widths of an interval, as a sum of named terms. A term that could not be bounded or
 * measured is infinite, which leaves the interval open on that side. Immutable.
 */
public final class ErrorBudget {
  /** The budget of an exact value, which has no terms. */
  public static final ErrorBudget NONE =
      new ErrorBudget(new EnumMap<>(ErrorSource.class), new double[0]);

  /**
   * The error from the start vector dominates when it is this many times the noise. Below that,
   * more steps shrink the interval about as they should, and a warning would only be a nuisance.
   */
  private static final double DOMINANT = 2;

  /**
   * A bound on the start is itself a difference of rounded sums, so it may be this many roundings.
   */
  private static final double ROUNDINGS_IN_START = 10;

  /** How far the truth may lie below the value, and above it, for one reason. */
  private record Term(double below, double above) {
    Term plus(Term other) {
      return new Term(below + other.below, above + other.above);
    }

    double size() {
      return Math.max(below, above);
    }
  }

  private final EnumMap<ErrorSource, Term> terms;

  /** The value of each independent path, if their scatter is all of the noise; otherwise empty. */
  private final double[] paths;

  private ErrorBudget(EnumMap<ErrorSource, Term> terms, double[] paths) {
    this.terms = terms;
    this.paths = paths;
  }

  /** Returns a copy that records the value of each path, whose scatter gave the noise. */
  public ErrorBudget scatteredAs(double[] values) {
    return new ErrorBudget(terms, values);
  }

  /** Returns a budget of one term, which is alike on both sides. */
  public static ErrorBudget of(ErrorSource source, double halfWidth) {
    return NONE.plus(source, halfWidth);
  }

  public ErrorBudget plus(ErrorSource source, double halfWidth) {
    return plus(source, halfWidth, halfWidth);
  }

  /**
   * Adds a term by which the truth may lie below the value, or above it.
   *
   * @throws IllegalStateException if it is negative or NaN, which is a fault of the method
   */
  public ErrorBudget plus(ErrorSource source, double below, double above) {
    if (!(below >= 0 && above >= 0)) {
      throw new IllegalStateException(source + " is " + below + " below and " + above + " above");
    }
    if (below == 0 && above == 0) {
      return this;
    }
    EnumMap<ErrorSource, Term> more = new EnumMap<>(terms);
    more.merge(source, new Term(below, above), Term::plus);
    return new ErrorBudget(more, source == ErrorSource.NOISE ? NONE.paths : paths);
  }

  /** Returns the budget of a sum of two values, however their errors are related. */
  public ErrorBudget plus(ErrorBudget other) {
    EnumMap<ErrorSource, Term> sum = new EnumMap<>(terms);
    other.terms.forEach((source, term) -> sum.merge(source, term, Term::plus));
    if (other.size(ErrorSource.NOISE) == 0) {
      return new ErrorBudget(sum, paths);
    }
    return new ErrorBudget(sum, size(ErrorSource.NOISE) == 0 ? other.paths : NONE.paths);
  }

  /**
   * Returns the budget of a sum of two values from the same random numbers. Where both have the
   * same paths, the noise is the scatter of each path's own sum.
   */
  public ErrorBudget plusPaired(ErrorBudget other) {
    ErrorBudget sum = plus(other);
    if (paths.length != other.paths.length || !(Dense.variance(paths) > 0)) {
      return sum;
    }
    double[] sums = Dense.combine(1, paths, 1, other.paths);
    double noise =
        size(ErrorSource.NOISE) * Math.sqrt(Dense.variance(sums) / Dense.variance(paths));
    sum.terms.put(ErrorSource.NOISE, new Term(noise, noise));
    return sum.scatteredAs(sums);
  }

  /**
   * Returns the budget of a sum of two independent values. Noise adds in squares, but biases may
   * share a sign.
   */
  public ErrorBudget plusIndependent(ErrorBudget other) {
    ErrorBudget sum = plus(other);
    double noise = Math.hypot(size(ErrorSource.NOISE), other.size(ErrorSource.NOISE));
    sum.terms.computeIfPresent(ErrorSource.NOISE, (source, term) -> new Term(noise, noise));
    return paths.length > 0 && paths.length == other.paths.length
        ? sum.scatteredAs(Dense.combine(1, paths, 1, other.paths))
        : sum;
  }

  /** Returns the budget of the value times a factor. */
  public ErrorBudget times(double factor) {
    if (factor == 0) {
      return NONE;
    }
    EnumMap<ErrorSource, Term> scaled = new EnumMap<>(terms);
    scaled.replaceAll(
        (source, term) ->
            factor > 0
                ? new Term(factor * term.below, factor * term.above)
                : new Term(-factor * term.above, -factor * term.below));
    return new ErrorBudget(scaled, Dense.times(factor, paths));
  }

  /**
   * Returns the budget of this value times a negative factor, as a correction to a similar value.
   * What one run may have missed the other may have missed too, so a side that is open above stays
   * so.
   */
  public ErrorBudget asCorrection(double factor) {
    ErrorBudget scaled = times(factor);
    scaled.terms.replaceAll(
        (source, term) -> Double.isInfinite(term.below) ? new Term(term.above, term.below) : term);
    return scaled;
  }

  public double below() {
    double sum = 0;
    for (Term term : terms.values()) {
      sum += term.below;
    }
    return sum;
  }

  public double above() {
    return times(-1).below();
  }

  /** The larger side of one term; 0 if there is none. */
  public double size(ErrorSource source) {
    Term term = terms.get(source);
    return term == null ? 0 : term.size();
  }

  /** Predicts the half-width of a run that is longer by this factor, which may be infinite. */
  public double after(double lengthening) {
    double sum = 0;
    for (Map.Entry<ErrorSource, Term> entry : terms.entrySet()) {
      sum += entry.getValue().size() / StrictMath.pow(lengthening, entry.getKey().decay());
    }
    return sum;
  }

  /** Whether the start, and not the noise, sets the width. */
  public boolean isStartDominant() {
    return size(ErrorSource.START)
        > DOMINANT * (size(ErrorSource.NOISE) + size(ErrorSource.SINGLE_PRECISION))
            + ROUNDINGS_IN_START * size(ErrorSource.ROUNDING);
  }

  /** The warnings that the sizes of the terms call for, in a run with this burn-in. */
  List<Caution> cautions(long burnIn) {
    List<Caution> cautions = new ArrayList<>();
    if (size(ErrorSource.ROUNDING_BIAS) > size(ErrorSource.NOISE)) {
      String text =
          "two exponents tie, or nearly do, so the value depends on the rounding of the entries and"
              + " the interval is widened for that; write the model in a basis whose zeros show the"
              + " tie";
      cautions.add(new Caution(Concern.TIED_EXPONENTS, text));
    }
    if (isStartDominant()) {
      double start = size(ErrorSource.START);
      String text =
          Double.isInfinite(start)
              ? "the state remembers more than the burn-in of %s steps; raise the burn-in"
                  .formatted(burnIn)
              : ("the run may still depend on its start vector, and the interval is widened"
                      + " by %s for that; raise the burn-in (now %s) or N")
                  .formatted(Numbers.rough(start), burnIn);
      cautions.add(new Caution(Concern.START_NOT_FORGOTTEN, text));
    }
    return cautions;
  }

  /** A sentence for each term. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    terms.forEach((source, term) -> lines.add(source.meaning() + ", " + describe(term)));
    return lines.isEmpty() ? List.of("none, since the value is exact") : lines;
  }

  private static String describe(Term term) {
    if (term.below == term.above) {
      return Double.isInfinite(term.below) ? "unbounded" : "± " + Numbers.rough(term.below);
    }
    return term.below == 0
        ? side(term.above, "above")
        : side(term.below, "below") + (term.above == 0 ? "" : " and " + side(term.above, "above"));
  }

  private static String side(double size, String side) {
    return (Double.isInfinite(size) ? "unbounded" : Numbers.rough(size)) + " " + side;
  }
}
