package org.glyap.bench.generated;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.linear.RealMatrix;

/**
 * The transfer operator of positive 2×2 matrices, on an even mesh in log(x₁/x₂). Its eigenfunction
 * is smooth in that variable however weak the links. It spans many decades, so the interpolation is
 * local.
 */
final class LogRatioOperator {
  private static final int STENCIL = 16;

  private static final double WIDEST_SPACING = 0.15;

  /** The most that the eigenfunction's logarithm may change between nodes; its slope is below q. */
  private static final double STEEPEST = 0.35;

  private static final double REFINEMENT = 0.75;

  /** The points of Gauss's rule for the random factor, on the coarser mesh. */
  private static final int FACTOR_POINTS = 6;

  /** What one node takes from the stencil that begins at another. */
  private record Move(int node, int first, double[] weights) {}

  private final List<List<Move>> moves = new ArrayList<>();
  private final double[][] meanLogGrowth;
  private final double origin;
  private final double spacing;
  private final int nodes;

  /** ℓ(q), or λ at q = 0. The doubt includes the change between two meshes. */
  static Truth exponent(Patches model, double q) {
    double spacing = Math.min(WIDEST_SPACING, STEEPEST / Math.abs(q));
    Truth coarse = new LogRatioOperator(model, q, spacing, FACTOR_POINTS).solve(model, q);
    Truth fine =
        new LogRatioOperator(model, q, REFINEMENT * spacing, FACTOR_POINTS + 2).solve(model, q);
    return fine.doubting(Math.abs(fine.value() - coarse.value()));
  }

  private LogRatioOperator(Patches model, double q, double spacing, int factorPoints) {
    DoubleSummaryStatistics images = logRatiosOfColumns(model);
    this.spacing = spacing;
    origin = images.getMin() - spacing * STENCIL / 2;
    nodes = (int) ((images.getMax() - origin) / spacing) + STENCIL / 2 + 2;
    meanLogGrowth = new double[model.regimes()][nodes];
    GaussIntegrator rule =
        new GaussIntegratorFactory().legendre(model.spread() > 0 ? factorPoints : 1);
    for (int m = 0; m < model.regimes(); m++) {
      moves.add(new ArrayList<>());
      for (int point = 0; point < rule.getNumberOfPoints(); point++) {
        RealMatrix matrix = model.matrix(m, 1 + model.spread() * rule.getPoint(point));
        double chance = rule.getWeight(point) / 2;
        for (int node = 0; node < nodes; node++) {
          double ratio = Math.exp(origin + node * spacing);
          double[] image = matrix.operate(new double[] {ratio, 1});
          double growth = (image[0] + image[1]) / (ratio + 1);
          meanLogGrowth[m][node] += chance * Math.log(growth);
          moves.get(m).add(move(node, Math.log(image[0] / image[1]), chance * Math.pow(growth, q)));
        }
      }
    }
  }

  /** Every image of a positive vector lies between the columns. */
  private static DoubleSummaryStatistics logRatiosOfColumns(Patches model) {
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (int m = 0; m < model.regimes(); m++) {
      for (double u : new double[] {1 - model.spread(), 1 + model.spread()}) {
        for (double[] column : model.matrix(m, u).transpose().getData()) {
          ratios.accept(Math.log(column[0] / column[1]));
        }
      }
    }
    return ratios;
  }

  /** Lagrange's interpolation at an image, times a weight. */
  private Move move(int node, double image, double weight) {
    double place = (image - origin) / spacing;
    int first = (int) place - STENCIL / 2 + 1;
    double[] weights = new double[STENCIL];
    for (int j = 0; j < STENCIL; j++) {
      double numerator = weight;
      double denominator = 1;
      for (int k = 0; k < STENCIL; k++) {
        numerator *= k == j ? 1 : place - first - k;
        denominator *= k == j ? 1 : j - k;
      }
      weights[j] = numerator / denominator;
    }
    return new Move(node, first, weights);
  }

  private Truth solve(Patches model, double q) {
    PowerIteration iteration =
        new PowerIteration(model.chances(), this::apply, (long) STENCIL * moves.get(0).size());
    return q == 0 ? iteration.stationaryMean(meanLogGrowth) : iteration.logEigenvalue(nodes);
  }

  private double[] apply(int regime, double[] h) {
    double[] result = new double[nodes];
    for (Move move : moves.get(regime)) {
      double sum = 0;
      for (int j = 0; j < STENCIL; j++) {
        sum += move.weights[j] * h[move.first + j];
      }
      result[move.node] += sum;
    }
    return result;
  }
}
