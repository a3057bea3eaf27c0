package org.glyap.internal.method.asymptotic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.glyap.internal.ensemble.MatrixModel;
import org.glyap.internal.ensemble.Quadrature;
import org.glyap.internal.kernel.Elementary;
import org.glyap.internal.law.Discrete;
import org.glyap.internal.law.Law;
import org.glyap.internal.numeric.Dense;
import org.glyap.internal.text.Inapplicable;

/**
 * The matrices that a bounded model can give. A position holds a rank from 0 to 1 for each
 * continuous parameter, and an index for each discrete one.
 */
final class Support {
  private static final int MOST_POINTS = 1200;
  private static final int MOST_CORNERS = 1 << 18;
  private static final double FINEST_STEP = 1e-8;

  final int d;
  private final MatrixModel model;
  private final List<Law> laws;

  /**
   * The grid's intervals for each continuous parameter: a power of two, so that it has a middle.
   */
  private final int intervals;

  Support(MatrixModel model) {
    this.model = model;
    d = model.dimension();
    laws = model.laws();
    int count = 256;
    while (count > 1 && size(count) > MOST_POINTS) {
      count /= 2;
    }
    intervals = count;
    if (size(intervals) > (isContinuous() ? MOST_CORNERS : 1 << 24)) {
      throw new Inapplicable(
          "the asymptotic method cannot search over "
              + laws.size()
              + " random variables; use the method guided");
    }
  }

  boolean isContinuous() {
    return Quadrature.continuous(model) > 0;
  }

  private double size(int count) {
    return laws.stream()
        .mapToDouble(law -> law instanceof Discrete discrete ? discrete.size() : count + 1)
        .reduce(1, (a, b) -> a * b);
  }

  /** Every discrete value, and a grid with both ends for the rest. */
  List<double[]> grid() {
    return IntStream.range(0, (int) size(intervals))
        .mapToObj(
            point -> {
              double[] position = new double[laws.size()];
              int rest = point;
              for (int i = 0; i < position.length; i++) {
                int count =
                    laws.get(i) instanceof Discrete discrete ? discrete.size() : intervals + 1;
                position[i] = rest % count / (laws.get(i) instanceof Discrete ? 1.0 : intervals);
                rest /= count;
              }
              return position;
            })
        .collect(Collectors.toCollection(ArrayList::new));
  }

  double[] matrix(double[] position) {
    double[] parameters = new double[position.length];
    for (int i = 0; i < parameters.length; i++) {
      Law law = laws.get(i);
      parameters[i] =
          law instanceof Discrete discrete
              ? discrete.value((int) position[i])
              : position[i] <= 0
                  ? law.low()
                  : position[i] >= 1 ? law.high() : law.quantile(position[i]);
    }
    double[] matrix = new double[d * d];
    model.matrix(parameters, matrix);
    return matrix;
  }

  /** The growth for each step of a product that is repeated for ever. */
  double growth(List<double[]> cycle) {
    double[] product = Dense.identity(d);
    double logSize = 0;
    for (double[] position : cycle) {
      product = Dense.product(matrix(position), product, d);
      logSize += Dense.normalise(product) * Elementary.LN2;
    }
    return (logSize + Dense.logRadius(product, d)) / cycle.size();
  }

  /** Moves the continuous parameters of some matrices uphill, by a pattern search. */
  List<double[]> polish(List<double[]> start, ToDoubleFunction<List<double[]>> height) {
    List<double[]> best = start;
    double top = height.applyAsDouble(best);
    double step = 0.5 / intervals;
    for (int sweep = 0; isContinuous() && step > FINEST_STEP && sweep < 400; sweep++) {
      boolean rose = false;
      for (int coordinate = 0; coordinate < 2 * start.size() * laws.size(); coordinate++) {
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
   * The coefficient of −log q. By Laplace's method a parameter adds 1/r if the growth falls as the
   * r-th power of its rank's distance from the best: ½ inside its range, often 1 at an end, and
   * nothing if it is discrete.
   */
  double logCoefficient(List<double[]> cycle) {
    double top = growth(cycle);
    double sum = 0;
    for (int coordinate = 0; coordinate < cycle.size() * laws.size(); coordinate++) {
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
