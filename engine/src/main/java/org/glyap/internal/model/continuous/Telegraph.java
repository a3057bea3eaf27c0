package org.glyap.internal.model.continuous;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.base.Require;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.law.Rule;
import org.glyap.internal.math.linear.Complexes;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Matrices;
import org.glyap.internal.model.Diffusion;
import org.glyap.internal.model.Equation;
import org.glyap.internal.model.Markov;
import org.glyap.internal.model.Model;
import org.glyap.internal.model.Trait;

/** dX = A·X dt, where A jumps among some matrices at random times. The first may be any. */
public final class Telegraph implements Equation {
  private final Matrices drifts;
  private final double[] rates;

  /** Checks the generator, whose row i holds the rates of the jumps from matrix i. */
  public Telegraph(Matrices drifts, double[][] given) {
    this.drifts = drifts;
    int count = drifts.count();
    if (given.length != count || Arrays.stream(given).anyMatch(row -> row.length != count)) {
      throw new IllegalArgumentException(
          "'rates' must be " + count + "×" + count + ", since there are " + count + " drifts");
    }
    rates = new double[count * count];
    for (int from = 0; from < count; from++) {
      double leaving = 0;
      for (int to = 0; to < count; to++) {
        String place = "row " + (from + 1) + ", column " + (to + 1) + " of 'rates'";
        rates[from * count + to] = to == from ? 0 : Require.nonNegative(place, given[from][to]);
        leaving += rates[from * count + to];
      }
      if (!(Math.abs(leaving + given[from][from]) <= 1e-9 * leaving)) {
        throw new IllegalArgumentException(
            ("row %s of 'rates' sums to %s, and must sum to 0: row i holds the rates of the"
                    + " jumps from drift i")
                .formatted(from + 1, Numbers.brief(leaving + given[from][from])));
      }
      rates[from * count + from] = -leaving;
    }
  }

  private List<Diffusion> each() {
    return drifts.list().stream()
        .map(drift -> new Diffusion(new Matrices(drifts.d(), drift), false))
        .toList();
  }

  @Override
  public double timeStep(double q) {
    int d = drifts.d();
    // A difference in trace is no rotation, but it weights the paths.
    double contrast = 0;
    for (double[] drift : drifts.list()) {
      double[] difference = Dense.combine(1, drift, -1, drifts.get(0));
      contrast = Math.max(contrast, StrictMath.exp(Dense.logNorm(difference, d)));
    }
    double fastestState = each().stream().mapToDouble(state -> state.pace(q)).max().orElseThrow();
    double fastest = fastestState + Math.abs(q) * contrast + 4 * Norms.largest(rates);
    return fastest == 0 ? 1 : 1 / fastest;
  }

  /** Flows and jumps take turns, which is a symmetric splitting but for its two ends. */
  @Override
  public boolean hasGridOfLengths() {
    return true;
  }

  @Override
  public Model steps(double dt, Rule increments) {
    Matrices flows = drifts.map(drift -> Dense.exponential(Dense.times(dt, drift), drifts.d()));
    double[] jumps = Dense.exponential(Dense.times(dt, rates), drifts.count());
    Arrays.setAll(jumps, e -> Math.max(0, jumps[e]));
    return new Markov(flows, Dense.rows(jumps, drifts.count()));
  }

  @Override
  public double states(int level) {
    return drifts.count();
  }

  @Override
  public Coupled coupled(int level) {
    return new Coupled(each(), rates);
  }

  @Override
  public int dimension() {
    return drifts.d();
  }

  @Override
  public Set<Trait> traits() {
    return drifts.list().stream().allMatch(drift -> Complexes.isForm(drift, drifts.d()))
        ? EnumSet.of(Trait.RESOLVED, Trait.COMPLEX)
        : EnumSet.of(Trait.RESOLVED);
  }
}
