package org.glyap.internal.facts;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.Numbers;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.kernel.Norms;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Samples;

/**
 * Probes a Java function for the orders from which the moments of its size look infinite, which no
 * sample can show. It follows one variable at a time into its tails, poles and zeros, and looks for
 * a power law.
 */
public final class TailProbe {
  private static final int BACKGROUNDS = 3;
  private static final int GRID = 128;
  private static final int MOST_EXTREMES = 6;
  private static final int MOST_WORK = 2048;

  private final MatrixModel model;
  private final Clock clock;
  private boolean complete = true;

  /** The least |q| at which a moment looks infinite, for positive and for negative q. */
  private double positive = Double.POSITIVE_INFINITY;

  private double negative = Double.POSITIVE_INFINITY;

  /**
   * Probes every variable.
   *
   * @throws Stopped if the clock runs out first
   */
  TailProbe(MatrixModel model, Clock clock) {
    this.clock = clock;
    this.model = model;
    probe();
  }

  /** Whether the moment of this order looks infinite. */
  public boolean diverges(double q) {
    return Math.abs(q) >= (q > 0 ? positive : negative) * (1 - 1e-9);
  }

  /** Whether the poles were looked for too, and not only the tails. */
  public boolean isComplete() {
    return complete;
  }

  private void probe() {
    List<Law> laws = model.laws();
    SplittableRandom random = new SplittableRandom(1);
    boolean small = (long) laws.size() * model.dimension() * model.dimension() <= MOST_WORK;
    complete = small;
    double[] matrix = new double[model.dimension() * model.dimension()];
    for (int round = 0; round < (small ? BACKGROUNDS : 1); round++) {
      double[] background = Samples.parameters(model, random);
      for (int i = 0; i < laws.size(); i++) {
        Law law = laws.get(i);
        DoubleUnaryOperator size = along(background.clone(), i, matrix);
        if (Double.isFinite(law.tailIndex())) {
          note(k -> size.applyAsDouble(Math.scalb(1.0, 40 + 10 * k)), 10 * law.tailIndex());
          note(k -> size.applyAsDouble(Math.scalb(-1.0, 40 + 10 * k)), 10 * law.tailIndex());
        }
        if (small && !(law instanceof Discrete)) {
          scan(u -> size.applyAsDouble(law.quantile(u)), !Double.isFinite(law.tailIndex()));
        }
      }
    }
  }

  /** Returns log₂ of the largest entry as a function of one variable; NaN where it is undefined. */
  private DoubleUnaryOperator along(double[] parameters, int variable, double[] matrix) {
    return value -> {
      clock.check();
      parameters[variable] = value;
      try {
        model.matrix(parameters, matrix);
        return Elementary.log2(Norms.largest(matrix));
      } catch (IllegalArgumentException e) {
        return Double.NaN;
      }
    };
  }

  private void scan(DoubleUnaryOperator size, boolean ends) {
    if (ends) {
      note(k -> size.applyAsDouble(Math.scalb(1.0, -24 - 6 * k)), 6);
      note(k -> size.applyAsDouble(1 - Math.scalb(1.0, -24 - 6 * k)), 6);
    }
    double[] ranks =
        Dense.tabulate(GRID, i -> 1 / (1 + StrictMath.exp(12 - 24 * (i + 0.37) / GRID)));
    double[] sizes = Arrays.stream(ranks).map(size).toArray();
    int extremes = 0;
    for (int i = 1; i + 1 < GRID && extremes < MOST_EXTREMES; i++) {
      if (sizes[i] == Double.NEGATIVE_INFINITY && sizes[i + 1] == sizes[i]) {
        negative = 0;
      } else if ((sizes[i] - sizes[i - 1]) * (sizes[i] - sizes[i + 1]) > 1e-6) {
        extremes++;
        double point =
            extreme(size, Math.signum(sizes[i] - sizes[i - 1]), ranks[i - 1], ranks[i + 1]);
        double room = Math.min(point, 1 - point);
        note(k -> size.applyAsDouble(point + Math.scalb(room, -16 - 5 * k)), 5);
        note(k -> size.applyAsDouble(point - Math.scalb(room, -16 - 5 * k)), 5);
      }
    }
  }

  private static double extreme(DoubleUnaryOperator size, double sign, double from, double to) {
    double low = from;
    double high = to;
    for (int i = 0; i < 90; i++) {
      double third = (high - low) / 3;
      if (sign * size.applyAsDouble(low + third) < sign * size.applyAsDouble(high - third)) {
        low += third;
      } else {
        high -= third;
      }
    }
    return (low + high) / 2;
  }

  /** Records a power law, if three log sizes rise equally. Each is 2^bits rarer than the last. */
  private void note(IntToDoubleFunction size, double bits) {
    double middle = size.applyAsDouble(1);
    double first = middle - size.applyAsDouble(0);
    double rise = size.applyAsDouble(2) - middle;
    double mismatch = Math.abs(first / rise - 1);
    if (!(mismatch < 0.02) || Math.abs(rise) < 0.05) {
      return;
    }
    // A law that is only nearly a power gets a margin, so that no finite moment is called infinite.
    double order =
        mismatch < 2e-4
            ? Double.parseDouble(Numbers.rounded(bits / Math.abs(rise), 4))
            : 1.2 * bits / Math.abs(rise);
    if (rise > 0) {
      positive = Math.min(positive, order);
    } else {
      negative = Math.min(negative, order);
    }
  }
}
