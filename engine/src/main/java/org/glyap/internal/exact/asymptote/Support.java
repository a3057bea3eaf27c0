package org.glyap.internal.exact.asymptote;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.glyap.internal.base.Clock;
import org.glyap.internal.base.UndefinedEntry;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.math.law.Discrete;
import org.glyap.internal.math.law.Law;
import org.glyap.internal.math.linear.Dense;
import org.glyap.internal.math.linear.Eigenvalues;
import org.glyap.internal.model.Capability;
import org.glyap.internal.model.MatrixModel;
import org.glyap.internal.model.Quadrature;

/**
 * The matrices that a bounded model can give. A position names one of them: it holds a rank (a
 * quantile level from 0 to 1) for each continuous parameter, and an index for each discrete one.
 */
final class Support {
  private static final int MOST_POINTS = 1200;
  private static final int MOST_LISTED = 1 << 24;
  private static final double FINEST_STEP = 1e-8;

  /** One call of {@link #polish} may take this many nominal nanoseconds. */
  private static final double MOST_POLISH = 3e8;

  private static final double POLISH_SHARE = 0.25;

  final int d;
  final Clock clock;
  private final MatrixModel model;
  private final List<Law> laws;
  private final boolean continuous;

  /**
   * The grid's intervals for each continuous parameter: a power of two, so that it has a middle.
   */
  private final int intervals;

  Support(MatrixModel model, Clock clock) {
    this.clock = clock;
    this.model = model;
    d = model.dimension();
    laws = model.laws();
    continuous = Quadrature.continuous(model) > 0;
    int count = 256;
    while (count > 1 && size(count) > MOST_POINTS) {
      count /= 2;
    }
    intervals = count;
  }

  /** Whether the grid holds every matrix. */
  boolean isListed() {
    return !isContinuous()
        && size(intervals) <= (Capability.FORMULAS.isIn(model) ? MOST_POINTS : MOST_LISTED);
  }

  boolean isContinuous() {
    return continuous;
  }

  private double size(int count) {
    return laws.stream()
        .mapToDouble(law -> law instanceof Discrete discrete ? discrete.size() : count + 1)
        .reduce(1, (a, b) -> a * b);
  }

  /**
   * Returns the positions of every discrete value and of a grid over the continuous parameters,
   * ends included. If those are too many, it returns a sample of them.
   */
  List<double[]> grid() {
    boolean whole = isListed() || size(intervals) <= MOST_POINTS;
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> grid = new ArrayList<>();
    for (int point = 0; point < (whole ? size(intervals) : MOST_POINTS); point++) {
      double[] position = new double[laws.size()];
      for (int i = 0, rest = point; i < position.length; i++) {
        int count =
            laws.get(i) instanceof Discrete discrete ? discrete.size() : whole ? intervals + 1 : 5;
        int index =
            whole
                ? rest % count
                : point < 2 ? point * (count - 1) : (int) (random.nextDouble() * count);
        position[i] = index / (laws.get(i) instanceof Discrete ? 1.0 : count - 1);
        rest /= count;
      }
      grid.add(position);
    }
    return grid;
  }

  /** Returns a continuous variable's value at a rank, ends included. */
  static double value(Law law, double rank) {
    return rank <= 0 ? law.low() : rank >= 1 ? law.high() : law.quantile(Math.max(0x1p-53, rank));
  }

  double[] matrix(double[] position) {
    try {
      return matrix(position, 0);
    } catch (UndefinedEntry e) {
      // A formula need have no limit at the end of a range.
      return matrix(position, 0x1p-53);
    }
  }

  private double[] matrix(double[] position, double margin) {
    double[] parameters = new double[position.length];
    for (int i = 0; i < parameters.length; i++) {
      Law law = laws.get(i);
      parameters[i] =
          law instanceof Discrete discrete
              ? discrete.value((int) position[i])
              : value(law, Math.max(margin, Math.min(1 - margin, position[i])));
    }
    return model.matrix(parameters);
  }

  /** Returns the log growth for each step of a product that is repeated for ever. */
  double growth(List<double[]> cycle) {
    double[] product = new double[d * d];
    return (multiply(cycle, product) + Dense.logRadius(product, d)) / cycle.size();
  }

  /** Returns a lower bound on {@link #growth}, which allows for a nearly defective product. */
  double certainGrowth(List<double[]> cycle) {
    double[] product = new double[d * d];
    double logSize = multiply(cycle, product);
    return Eigenvalues.logModuli(product, d)
        .map(all -> (logSize + all.lows()[0]) / cycle.size())
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** Writes a product scaled to Frobenius norm 1, and returns the logarithm of its norm. */
  double multiply(List<double[]> cycle, double[] out) {
    return Dense.logProduct(cycle.stream().map(this::matrix).toList(), d, out);
  }

  /** Moves the continuous parameters of some matrices uphill, by a pattern search. */
  List<double[]> polish(List<double[]> start, ToDoubleFunction<List<double[]>> height) {
    // Polishing gains little at a time, so it leaves most of any time limit to the searches.
    Clock share = clock.turn(POLISH_SHARE);
    List<double[]> best = start;
    double top = height.applyAsDouble(best);
    double step = 0.5 / intervals;
    double sweeps =
        Math.min(
            400, 2 + MOST_POLISH / (100.0 * d * d * d + 2e3) / start.size() / (1 + laws.size()));
    for (int sweep = 0; isContinuous() && step > FINEST_STEP && sweep < sweeps; sweep++) {
      boolean rose = false;
      for (int coordinate = 0; coordinate < 2 * start.size() * laws.size(); coordinate++) {
        if (share.turnIsOver()) {
          return best;
        }
        List<double[]> trial = moved(best, coordinate / 2, coordinate % 2 == 0 ? step : -step);
        double value = height.applyAsDouble(trial);
        if (value > top + 1e-15 * (1 + Math.abs(top))) {
          best = trial;
          top = value;
          rose = true;
        }
      }
      step /= rose ? 1 : 4;
    }
    return best;
  }

  private List<double[]> moved(List<double[]> cycle, int coordinate, double step) {
    int parameter = coordinate % laws.size();
    double[] position = cycle.get(coordinate / laws.size()).clone();
    if (!(laws.get(parameter) instanceof Discrete)) {
      position[parameter] = Math.max(0, Math.min(1, position[parameter] + step));
    }
    List<double[]> copy = new ArrayList<>(cycle);
    copy.set(coordinate / laws.size(), position);
    return copy;
  }

  /**
   * Returns the coefficient of −log q in ℓ(q). By Laplace's method a parameter adds 1/r if the
   * growth falls as the r-th power of its rank's distance from the best: ½ inside its range, often
   * 1 at an end, and nothing if it is discrete.
   */
  double logCoefficient(List<double[]> cycle, Clock limit) {
    double top = growth(cycle);
    double sum = 0;
    for (int coordinate = 0; coordinate < cycle.size() * laws.size(); coordinate++) {
      limit.check();
      double step =
          cycle.get(coordinate / laws.size())[coordinate % laws.size()] > 0.5 ? -2e-4 : 2e-4;
      double near = top - growth(moved(cycle, coordinate, step));
      double far = top - growth(moved(cycle, coordinate, 2 * step));
      if (near > 1e-12 && far > near) {
        sum += Math.rint(20 / Elementary.log2(far / near)) / 20;
      }
    }
    return sum / cycle.size();
  }
}
